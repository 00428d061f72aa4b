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

int text_ascent(int size)
{
	return strike_of(size).ascent;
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
