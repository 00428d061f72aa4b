// SPDX-License-Identifier: GPL-2.0
/* The status screen's means of drawing: boxes, and text in the pixel font Spleen. */

#include "status/area.h"
#include "text/bitmap_font.h"

static struct strike strike_of(int size)
{
	const struct bitmap_font *font = bitmap_font_spleen();

	if (!font)
		fail("the status screen needs its font; run 'sudo apt install fonts-spleen'");
	return bitmap_font_strike(font, size);
}

/* The next size down: 64, 48, 32, 24, 16, 12 and 8. */
int size_below(int size)
{
	return size - (size > GIANT ? 16 : size > LARGE ? 8 : 4);
}

/* This counts the blank column that ends the last cell, which may hang over an edge. */
int text_width(const char *text, int size)
{
	return g_utf8_strlen(text, -1) * (size == SMALL ? 5 : size / 2);
}

/* How many characters fit; at least one. */
int text_room(int width, int size)
{
	return MAX((width + 1) / text_width("0", size), 1);
}

/* Each character is measured once, since a layout is tried in many sizes at every reading. */
static struct ink character_ink(unsigned char character, int size)
{
	static struct {
		bool known;
		uint8_t above, below;
	} inks[LARGEST / 4 + 1][128];
	__auto_type ink = &inks[size / 4][character];

	if (!ink->known) {
		g_autofree struct picture *cell = picture_new(size, size);
		struct strike strike = strike_of(size);

		strike_draw(&strike, character, cell, 0, strike.ascent, LIT);
		for (int y = 0; y < size; y++) {
			if (memchr(&cell->pixels[y * size], LIT, size)) {
				ink->above = MAX(ink->above, strike.ascent - y);
				ink->below = MAX(y + 1 - strike.ascent, 0);
			}
		}
		ink->known = true;
	}
	return (struct ink){ ink->above, ink->below };
}

struct ink text_ink(const char *text, int size)
{
	struct ink ink = { 0 };

	for (; *text; text = g_utf8_next_char(text)) {
		if (g_str_has_prefix(text, "°")) {
			ink = ink_union(ink, character_ink('0', size));
		} else if (g_unichar_isspace(g_utf8_get_char(text))) {
			continue;
		} else if (g_ascii_isprint(*text)) {
			ink = ink_union(ink, character_ink(*text, size));
		} else {
			struct strike strike = strike_of(size);

			return (struct ink){ strike.ascent, strike.descent };
		}
	}
	return ink;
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

/* The first character of @text. One that the font lacks loses its accent, or becomes "?". */
static gunichar drawable(const struct strike *strike, const char *text)
{
	gunichar character = g_utf8_get_char(text), accent;

	while (character > '~' && !strike_has(strike, character))
		if (!g_unichar_decompose(character, &character, &accent))
			return '?';
	return character;
}

void area_print(const struct area *area, int x, int baseline, int size, const char *text,
		enum shade shade)
{
	struct strike strike = strike_of(size);

	for (; *text; text = g_utf8_next_char(text)) {
		/* The smallest size has no degree sign. */
		if (size == SMALL && g_str_has_prefix(text, "°"))
			area_fill(area, x + 2, baseline - strike.ascent + 1, 2, 2, shade);
		else if (!g_unichar_isspace(g_utf8_get_char(text)))
			strike_draw(&strike, drawable(&strike, text), area->picture, area->left + x,
				    area->top + baseline, grey_for(area, shade));
		x += text_width("0", size);
	}
}
