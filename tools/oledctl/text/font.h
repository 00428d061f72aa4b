/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FONT_H
#define FONT_H

#include <pango/pango.h>

#include "text/bitmap_font.h"

/* A font to set text in. */
struct font {
	const struct bitmap_font *bitmap;	/* NULL if it has outlines */
	PangoFontDescription *outline;		/* otherwise, for what the bitmaps lack */
};

void font_load_configuration(void);
PangoContext *font_open_context(bool smooth);
struct font font_find(const char *name);
struct font font_usual(bool fixed_width, const struct bitmap_font *bitmap);
const struct bitmap_font *font_as_bitmap(PangoFont *font);

#endif
