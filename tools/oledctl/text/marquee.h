/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MARQUEE_H
#define MARQUEE_H

#include "picture.h"

/* A line moves by one pixel in this time. */
#define MARQUEE_STEP_MS	30

/* Lines of text that are wider than the display, and move across it. */
struct marquee {
	GSList *lines;		/* NULL if there are none */
};

void marquee_add(struct marquee *marquee, struct picture *strip, int top, bool right_to_left);
void marquee_draw(const struct marquee *marquee, struct picture *picture, int64_t ms);

#endif
