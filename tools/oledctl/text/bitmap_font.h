/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BITMAP_FONT_H
#define BITMAP_FONT_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "picture.h"

/* A font that was drawn dot by dot, and so comes only in certain sizes. */
struct bitmap_font;

/* One of those sizes, perhaps enlarged. All measures are in pixels. */
struct strike {
	FT_Face face;
	int zoom;
	int size, ascent, descent;
};

/* From the pen, with y growing downwards. */
struct glyph_box {
	int x, y, width, height, advance;
};

struct bitmap_font *bitmap_font_open(char *const *paths);
const struct bitmap_font *bitmap_font_spleen(void);
struct strike bitmap_font_strike(const struct bitmap_font *font, int size);

bool strike_measure(const struct strike *strike, gunichar character, struct glyph_box *box);
bool strike_has(const struct strike *strike, gunichar character);
void strike_draw(const struct strike *strike, gunichar character, struct picture *picture, int x,
		 int baseline, uint8_t ink);

#endif
