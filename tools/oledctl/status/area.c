// SPDX-License-Identifier: GPL-2.0
/* The status screen's means of drawing: boxes, and text. */

#include "status/area.h"
#include "text/phrase.h"

/* The next size down: 64, 48, 32, 24, 16, 12 and 8. */
int size_below(int size)
{
	return size - (size > GIANT ? 16 : size > LARGE ? 8 : 4);
}

/* This counts the blank column that ends the last cell, which may hang over an edge. */
int text_width(const char *text, int size)
{
	return phrase_measure(text, size).width;
}

struct ink text_ink(const char *text, int size)
{
	struct extent extent = phrase_measure(text, size);

	return (struct ink){ extent.above, extent.below };
}

static uint8_t grey_for(const struct area *area, enum shade shade)
{
	return area->levels == MONO_LEVELS && shade != SHADE_DARK ? LIT : shade;
}

void area_fill(const struct area *area, int x, int y, int width, int height, enum shade shade)
{
	picture_fill(area->picture, area->left + x, area->top + y, width, height,
		     grey_for(area, shade));
}

/* What a bar or a plot stands on, across the @area. With no grey for it, it is a dotted line. */
void area_track(const struct area *area, int y, int height)
{
	if (area->levels > MONO_LEVELS)
		area_fill(area, 0, y, area->width, height, SHADE_TRACK);
	else
		for (int dot = 0; dot < area->width; dot += 2)
			area_fill(area, dot, y + height - 1, 1, 1, SHADE_FULL);
}

void area_print(const struct area *area, int x, int baseline, int size, const char *text,
		enum shade shade)
{
	phrase_draw(text, size, area->picture, area->left + x, area->top + baseline,
		    grey_for(area, shade));
}
