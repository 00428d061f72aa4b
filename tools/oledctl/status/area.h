/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AREA_H
#define AREA_H

#include "picture.h"

/* The sizes of Spleen: the height of a cell. */
#define SMALL	8
#define MEDIUM	12
#define LARGE	16
#define HUGE	24
#define GIANT	32
#define LARGEST	64

/* The top rows of a two-colour module are yellow, and nothing should lie across their edge. */
#define BAND	16

/* On one bit, each of these but the first is fully lit. */
enum shade {
	SHADE_DARK = 0,
	SHADE_TRACK = 3 * 17,
	SHADE_RULE = 6 * 17,
	SHADE_LABEL = 9 * 17,
	SHADE_FULL = LIT,
};

/* A part of the status screen. Positions are counted from its top left corner. */
struct area {
	struct picture *picture;
	int levels;
	int left, top, width, height;
};

/* How many rows some text lights above its baseline, and below it. */
struct ink {
	int above, below;
};

static inline struct ink ink_union(struct ink a, struct ink b)
{
	return (struct ink){ MAX(a.above, b.above), MAX(a.below, b.below) };
}

int size_below(int size);
int text_width(const char *text, int size);
struct ink text_ink(const char *text, int size);
void area_fill(const struct area *area, int x, int y, int width, int height, enum shade shade);
void area_track(const struct area *area, int y, int height);
void area_print(const struct area *area, int x, int baseline, int size, const char *text,
		enum shade shade);

#endif
