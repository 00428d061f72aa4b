/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PICTURE_H
#define PICTURE_H

#include "util.h"

#define LIT	255

/* How many levels a panel has. They are evenly spaced, from 0 to LIT. */
#define MONO_LEVELS	2
#define GREY_LEVELS	16

/* Grey, a byte a pixel, row by row. */
struct picture {
	int width, height;
	uint8_t pixels[];
};

struct picture *picture_new(int width, int height);
struct picture *picture_copy(const struct picture *picture);
void picture_fill(struct picture *picture, int x, int y, int width, int height, uint8_t grey);
struct picture *picture_turn(struct picture *picture, int clockwise);
void picture_mirror(struct picture *picture);
void picture_invert(struct picture *picture);
bool picture_is_dark(const struct picture *picture);
bool picture_has_greys(const struct picture *picture);

static inline size_t picture_area(const struct picture *picture)
{
	return (size_t)picture->width * picture->height;
}

static inline int level_step(int levels)
{
	return LIT / (levels - 1);
}

/* The nearest grey that a panel of so many @levels can show. */
static inline uint8_t nearest_grey(int grey, int levels)
{
	int step = level_step(levels);

	return (CLAMP(grey, 0, LIT) + step / 2) / step * step;
}

/* By the weights of ITU-R BT.601. */
static inline uint8_t grey_of(int red, int green, int blue)
{
	return (299 * red + 587 * green + 114 * blue + 500) / 1000;
}

#endif
