// SPDX-License-Identifier: GPL-2.0
/* Accented letters for a font of 8 pixels that has none: its plain letter, and our own accent. */

#include "text/accents.h"

#define FONT_SIZE	8
#define X_HEIGHT	5
#define ACCENT_ROWS	2

/* A letter is put together in a cell that has room above and below it. */
#define CELL_WIDTH	8
#define CELL_HEIGHT	16
#define CELL_BASELINE	12

static const struct accent {
	gunichar mark;
	bool below;
	const char *rows[ACCENT_ROWS];
} accents[] = {
	{ 0x300, false, { ".#..", "..#." } },	/* grave */
	{ 0x301, false, { "..#.", ".#.." } },	/* acute */
	{ 0x302, false, { ".##.", "#..#" } },	/* circumflex */
	{ 0x303, false, { ".#.#", "#.#." } },	/* tilde */
	{ 0x304, false, { "....", "####" } },	/* macron */
	{ 0x306, false, { "#..#", ".##." } },	/* breve */
	{ 0x307, false, { "....", "..#." } },	/* dot */
	{ 0x308, false, { "....", "#..#" } },	/* diaeresis */
	{ 0x30a, false, { ".##.", ".##." } },	/* ring */
	{ 0x30b, false, { ".#.#", ".#.#" } },	/* double acute */
	{ 0x30c, false, { ".#.#", "..#." } },	/* caron */
	{ 0x323, true, { "....", "..#." } },	/* dot below */
	{ 0x326, true, { "....", ".##." } },	/* comma below */
	{ 0x327, true, { "..#.", ".#.." } },	/* cedilla */
	{ 0x328, true, { "..#.", "...#" } },	/* ogonek */
};

static bool row_is_lit(const struct picture *cell, int y)
{
	return memchr(&cell->pixels[y * cell->width], LIT, cell->width);
}

/* The rows from @top up to @bottom hold all its ink, and there is some. */
static void find_ink(const struct picture *cell, int *top, int *bottom)
{
	for (*top = 0; *top < cell->height - 1 && !row_is_lit(cell, *top); ++*top)
		;
	for (*bottom = cell->height; *bottom > *top + 1 && !row_is_lit(cell, *bottom - 1);)
		--*bottom;
}

/* NULL unless @character is a letter of the font with one of our accents. @letter gets that. */
static struct picture *compose(const struct strike *strike, gunichar character, gunichar *letter)
{
	const struct accent *accent = accents, *end = accents + G_N_ELEMENTS(accents);
	struct strike unzoomed = { .face = strike->face, .zoom = 1 };
	struct picture *cell;
	int top, bottom, y;
	gunichar mark;

	if (strike->size != FONT_SIZE * strike->zoom ||
	    !g_unichar_decompose(character, letter, &mark) || !strike_has(strike, *letter))
		return NULL;
	while (accent < end && accent->mark != mark)
		accent++;
	if (accent == end)
		return NULL;

	cell = picture_new(CELL_WIDTH, CELL_HEIGHT);
	strike_draw(&unzoomed, *letter, cell, 0, CELL_BASELINE, LIT);
	/* The accent takes the place of the dot. */
	if (!accent->below && (*letter == 'i' || *letter == 'j'))
		picture_fill(cell, 0, 0, CELL_WIDTH, CELL_BASELINE - X_HEIGHT, 0);
	find_ink(cell, &top, &bottom);
	y = accent->below ? bottom : top - 1 - ACCENT_ROWS;
	for (int row = 0; row < ACCENT_ROWS; row++)
		for (int x = 0; accent->rows[row][x]; x++)
			if (accent->rows[row][x] == '#')
				picture_fill(cell, x, y + row, 1, 1, LIT);
	return cell;
}

/* False if it cannot be made. Above an accent, the box has a blank row, to keep lines apart. */
bool accented_measure(const struct strike *strike, gunichar character, struct glyph_box *box)
{
	g_autofree struct picture *cell = NULL;
	gunichar letter;
	int top, bottom;

	cell = compose(strike, character, &letter);
	if (!cell || !strike_measure(strike, letter, box))
		return false;
	find_ink(cell, &top, &bottom);
	box->y = (top - 1 - CELL_BASELINE) * strike->zoom;
	box->height = (bottom - top + 1) * strike->zoom;
	return true;
}

void accented_draw(const struct strike *strike, gunichar character, struct picture *picture, int x,
		   int baseline)
{
	g_autofree struct picture *cell = NULL;
	int zoom = strike->zoom;
	gunichar letter;

	cell = compose(strike, character, &letter);
	for (int i = 0; cell && i < CELL_WIDTH * CELL_HEIGHT; i++)
		if (cell->pixels[i])
			picture_fill(picture, x + i % CELL_WIDTH * zoom,
				     baseline + (i / CELL_WIDTH - CELL_BASELINE) * zoom, zoom, zoom,
				     LIT);
}
