/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FRAMES_H
#define FRAMES_H

#include "emulator/chip.h"

#define NEVER	INT64_MAX

/* Times are in monotonic microseconds. */
struct frames {
	struct range pages, columns;	/* on the glass; the caller keeps these true */
	int swept;			/* bytes of that written in order, from the first */
	unsigned int sweeps;		/* that have been completed, so far */
	int sweeps_to_trust;		/* 0 if the program seems to send only whole frames */
	bool whole;			/* a frame has just ended */
	int64_t oldest, newest;		/* messages not yet shown; 0 if there is none */
};

void frames_note_byte(struct frames *frames, int page, int column);
void frames_note_message(struct frames *frames);
void frames_note_shown(struct frames *frames);
int64_t frames_due(const struct frames *frames);

#endif
