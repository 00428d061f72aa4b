// SPDX-License-Identifier: GPL-2.0
/* Characters that are made of dots. */

#include "text/glyph.h"

/* The glyph takes @dots, whose top left corner is at @x and @y from the pen. */
struct glyph glyph_new(struct picture *dots, int x, int y, int advance)
{
	struct glyph glyph = { { x, y, dots->width, dots->height, advance }, .dots = dots };
	int left = dots->width, top = dots->height, right = 0, bottom = 0;

	for (int row = 0; row < dots->height; row++) {
		for (int column = 0; column < dots->width; column++) {
			if (!dots->pixels[row * dots->width + column])
				continue;
			left = MIN(left, column);
			right = MAX(right, column + 1);
			top = MIN(top, row);
			bottom = row + 1;
		}
	}
	if (right)
		glyph.ink = (struct glyph_box){ x + left, y + top, right - left, bottom - top, 0 };
	glyph.ink.advance = advance;
	return glyph;
}

/* @rows are like ".#. #.#", from the top. So many of them are @below the baseline. */
struct glyph glyph_from_rows(const char *rows, int below, int advance)
{
	int width = strcspn(rows, " "), height = (strlen(rows) + 1) / (width + 1);
	struct picture *dots = picture_new(width, height);

	for (int i = 0; i < width * height; i++)
		dots->pixels[i] = rows[i + i / width] == '#' ? LIT : 0;
	return glyph_new(dots, 0, below - height, advance);
}

void glyph_draw(const struct glyph *glyph, int zoom, struct picture *picture, int x, int baseline,
		uint8_t grey)
{
	const struct glyph_box *box = &glyph->box;

	for (int row = 0; row < box->height; row++)
		for (int column = 0; column < box->width; column++)
			if (glyph->dots->pixels[row * box->width + column])
				picture_fill(picture, x + (box->x + column) * zoom,
					     baseline + (box->y + row) * zoom, zoom, zoom, grey);
}
