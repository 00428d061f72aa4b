/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EMULATOR_FILE_H
#define EMULATOR_FILE_H

#include "emulator/frames.h"
#include "emulator/twin.h"

/* A file that takes the place of a panel, and the module that the program is offered instead. */
struct frame_file {
	const char *path;
	void (*save)(const struct picture *picture, const char *path);
	const struct ssd1306_chip *facts;
	struct glass glass;
	struct twin *twin;	/* the module that the program may turn out to mean; or NULL */

	/* The rest is file.c's own. Each picture is NULL at first. */
	struct picture *current;	/* what the chip shows now */
	struct picture *drawn;		/* the last that was no part of a clean-up */
	struct picture *saved;		/* what the file holds */
	int64_t changed;		/* when current did, in monotonic microseconds */
	int64_t dark_due;		/* when a dark frame is to be saved; 0 if none waits */
};

void file_follow(struct frame_file *file, const struct chip *chip, bool ends_sweep);
void file_show(struct frame_file *file);
void file_finish(struct frame_file *file);

#endif
