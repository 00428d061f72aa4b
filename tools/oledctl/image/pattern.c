// SPDX-License-Identifier: GPL-2.0
/* The test pattern. Each wrong setting spoils it in a way of its own. */

#include "image/pattern.h"

#define TICK_SPACING	8
#define TICK_LENGTH	3
#define LEAST_STEP	4	/* pixels for each level of a full-sized scale */

const char pattern_legend[] =
	"You should see a whole border, an upright F at the left, a smooth solid triangle\n"
	"at the lower right, and a tick every 8 pixels along the top and the left.\n";

const char pattern_pi_remedies[] =
	"\n"
	"If you see                      Change in the overlay's line\n"
	"dark stripes, or half the rows  the preset: 128x32 or 128x64\n"
	"a combed triangle               sequential, remapped\n"
	"the F mirrored left to right    normal\n"
	"the F mirrored top to bottom    inverted\n"
	"the F turned                    rotation\n"
	"no left or right border         col_offset, width\n"
	"the top or bottom moved         com_offset, offset\n"
	"noise at the right              the preset, to sh1106\n"
	"\n"
	"Documentation/troubleshooting.md has pictures, and the lines for config.txt.\n";

const char pattern_levels_legend[] =
	"The framed scale should have 16 steps of grey, from dark to fully lit.\n";

/* The thickness of the F's strokes. It is 5 of them wide, and 7 high. */
static int bar_of(const struct picture *picture)
{
	return MAX(MIN(picture->width, picture->height) / 10, 1);
}

static int margin_of(const struct picture *picture)
{
	return TICK_LENGTH + 1 + bar_of(picture);
}

static int triangle_of(const struct picture *picture)
{
	return MIN(picture->height - 2 * TICK_LENGTH - 1, picture->width / 2);
}

void pattern_draw(struct picture *picture)
{
	int width = picture->width, height = picture->height;
	int bar = bar_of(picture), margin = margin_of(picture), triangle = triangle_of(picture);

	picture_fill(picture, 0, 0, width, height, LIT);
	picture_fill(picture, 1, 1, width - 2, height - 2, 0);
	for (int x = 0; x < width; x += TICK_SPACING)
		picture_fill(picture, x, 0, 1, TICK_LENGTH, LIT);
	for (int y = 0; y < height; y += TICK_SPACING)
		picture_fill(picture, 0, y, TICK_LENGTH, 1, LIT);

	picture_fill(picture, margin, margin, bar, 7 * bar, LIT);
	picture_fill(picture, margin, margin, 5 * bar, bar, LIT);
	picture_fill(picture, margin, margin + 3 * bar, 4 * bar, bar, LIT);

	/* No two of its rows are alike, so any shuffle of the COM pins shows. */
	for (int length = 1; length <= triangle; length++)
		picture_fill(picture, width - 3 - length, height - 4 - triangle + length, length, 1,
			     LIT);
}

/* Along its longer side. The frame shows where the darkest step begins. */
static void draw_scale(struct picture *picture, int x, int y, int width, int height)
{
	bool down = height > width;
	int step = MAX(MAX(width, height) / GREY_LEVELS, 1);

	picture_fill(picture, x - 1, y - 1, 2 + (down ? width : GREY_LEVELS * step),
		     2 + (down ? GREY_LEVELS * step : height), LIT);
	for (int level = 0; level < GREY_LEVELS; level++)
		picture_fill(picture, down ? x : x + level * step, down ? y + level * step : y,
			     down ? width : step, down ? step : height,
			     level * level_step(GREY_LEVELS));
}

/* Between the F and the triangle if there is room, and otherwise above the F. */
void pattern_add_levels(struct picture *picture)
{
	int bar = bar_of(picture), margin = margin_of(picture), triangle = triangle_of(picture);
	int left = 2 * margin + 5 * bar, across = picture->width - triangle - margin - left;
	int top = 2 * margin + 7 * bar, down = picture->height - triangle - margin - top;

	if (across >= GREY_LEVELS * LEAST_STEP)
		draw_scale(picture, left, margin + 1, across, 7 * bar - 2);
	else if (down >= GREY_LEVELS * LEAST_STEP)
		draw_scale(picture, margin + 1, top, picture->width - 2 * margin - 2, down);
	else
		draw_scale(picture, margin + 1, TICK_LENGTH + 2, picture->width - 2 * margin,
			   MAX(bar - 4, 1));
}
