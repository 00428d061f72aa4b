/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GLYPH_H
#define GLYPH_H

#include "picture.h"

/* From the pen, with y growing downwards. */
struct glyph_box {
	int x, y, width, height, advance;
};

/* The dots of one character, and where they go. */
struct glyph {
	struct glyph_box box;
	struct glyph_box ink;	/* the part of the box that is lit; it has no width if none is */
	struct picture *dots;	/* NULL if there is no such glyph */
};

struct glyph glyph_new(struct picture *dots, int x, int y, int advance);
struct glyph glyph_from_rows(const char *rows, int below, int advance);
void glyph_draw(const struct glyph *glyph, int zoom, struct picture *picture, int x, int baseline,
		uint8_t grey);

#endif
