/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TAIL_H
#define TAIL_H

#include "input.h"

/* The end of an endless stream of text. */
struct tail {
	GString *text;		/* UTF-8 */
	struct input input;	/* holds the start of a character whose end is yet to come */
	const char *encoding;
	GIConv converter;
};

void tail_open(struct tail *tail, const char *encoding);
bool tail_read(struct tail *tail);
bool tail_is_blank(const struct tail *tail);

#endif
