/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BITMAP_FONT_H
#define BITMAP_FONT_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "text/glyph.h"

/* A font that was drawn dot by dot, and so comes only in certain sizes. */
struct bitmap_font;

/* One of those sizes, perhaps enlarged. All measures are in pixels. */
struct strike {
	FT_Face face;
	int zoom;
	int size, ascent, descent;
};

struct bitmap_font *bitmap_font_open(char *const *paths);
const struct bitmap_font *bitmap_font_spleen(void);
struct strike bitmap_font_strike(const struct bitmap_font *font, int size);

const struct glyph *strike_glyph(const struct strike *strike, gunichar character);

static inline bool strike_has(const struct strike *strike, gunichar character)
{
	return strike_glyph(strike, character);
}

#endif
