// SPDX-License-Identifier: GPL-2.0
/* Accented letters for a bitmap font that lacks them: its plain letter, and our own accent. */

#include "text/accents.h"

#define ACCENT_WIDTH	4
#define ACCENT_ROWS	2
/* An accent's dots are doubled for a letter that is twice as wide as this. */
#define LETTER_WIDTH	6

static const struct accent {
	gunichar mark;
	const char *rows;
} accents[] = {
	{ 0x300, ".#.. ..#." },	/* grave */
	{ 0x301, "..#. .#.." },	/* acute */
	{ 0x302, ".##. #..#" },	/* circumflex */
	{ 0x303, ".#.# #.#." },	/* tilde */
	{ 0x304, ".... ####" },	/* macron */
	{ 0x306, "#..# .##." },	/* breve */
	{ 0x307, ".... ..#." },	/* dot */
	{ 0x308, ".... #..#" },	/* diaeresis */
	{ 0x30a, ".##. .##." },	/* ring */
	{ 0x30b, ".#.# .#.#" },	/* double acute */
	{ 0x30c, ".#.# ..#." },	/* caron */
	{ 0x323, ".... ..#." },	/* dot below */
	{ 0x326, ".... .##." },	/* comma below */
	{ 0x327, "..#. .#.." },	/* cedilla */
	{ 0x328, "..#. ...#" },	/* ogonek */
};

bool accent_is_above(gunichar mark)
{
	const int above = 230;	/* the class that Unicode gives such marks */

	return g_unichar_combining_class(mark) == above;
}

static struct glyph compose(const struct glyph *letter, const struct accent *accent)
{
	const struct glyph_box *ink = &letter->ink;
	int zoom = MAX(ink->advance / LETTER_WIDTH, 1), rows = ACCENT_ROWS * zoom;
	struct glyph mark = glyph_from_rows(accent->rows, ACCENT_ROWS, 0);
	int y = accent_is_above(accent->mark) ? ink->y - zoom - rows : ink->y + ink->height;
	/* There is a blank row above an accent, to keep lines apart. */
	int top = MIN(y + mark.ink.y * zoom, ink->y) - 1;
	struct picture *dots = picture_new(ink->advance, MAX(y + rows, ink->y + ink->height) - top);

	glyph_draw(letter, 1, dots, 0, -top, LIT);
	glyph_draw(&mark, zoom, dots, (ink->advance - ACCENT_WIDTH * zoom) / 2, y - top, LIT);
	g_free(mark.dots);
	return glyph_new(dots, 0, top, ink->advance);
}

/* The result has no dots if @mark is not one of our accents. */
struct glyph accent_add(const struct glyph *letter, gunichar mark)
{
	for (size_t i = 0; i < G_N_ELEMENTS(accents); i++)
		if (accents[i].mark == mark)
			return compose(letter, &accents[i]);
	return (struct glyph){ 0 };
}
