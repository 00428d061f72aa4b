/* SPDX-License-Identifier: GPL-2.0 */
#ifndef INPUT_H
#define INPUT_H

#include "util.h"

#define MAX_FILE_MIB	64

/* A file, or standard input, and what has been read of it. */
struct input {
	const char *name;
	int fd;
	uint8_t *data;
	size_t size;
};

void input_open(struct input *input, const char *path);
bool input_read_some(struct input *input, size_t size);
bool input_fill(struct input *input, size_t size);
void input_read_picture(struct input *input);
void input_release(const struct input *input, size_t end);
void input_drop(struct input *input, size_t size);
bool input_starts_with(const struct input *input, const char *prefix);

#endif
