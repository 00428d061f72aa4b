// SPDX-License-Identifier: GPL-2.0
/*
 * A few words on one line, in Spleen, for a program that runs for months. The typesetter takes
 * megabytes, so it is started only for a phrase that needs another font. Until then the same
 * glyphs are merely put side by side.
 */

#include "text/phrase.h"
#include "text/scripts.h"

#define KEPT_EXTENTS	512

/* Of the phrases that had to be typeset, by their size and text. */
static GHashTable *kept;

static struct strike strike_of(int size)
{
	const struct bitmap_font *font = bitmap_font_spleen();

	if (!font)
		fail("the status screen needs its font; %s", how_to_install("fonts-spleen"));
	return bitmap_font_strike(font, size);
}

static void extend(struct extent *extent, const struct glyph *glyph, int zoom)
{
	const struct glyph_box *ink = &glyph->ink;
	int right = (ink->x + ink->width) * zoom;

	extent->width = extent->advance + MAX(ink->advance * zoom, right + 1);
	extent->advance += ink->advance * zoom;
	extent->above = MAX(extent->above, -ink->y * zoom);
	extent->below = MAX(extent->below, (ink->y + ink->height) * zoom);
}

/* False if the strike lacks one of the characters. */
static bool measure_glyphs(const struct strike *strike, const char *text, struct extent *extent)
{
	*extent = (struct extent){ 0 };
	for (; *text; text = g_utf8_next_char(text)) {
		const struct glyph *glyph = strike_glyph(strike, g_utf8_get_char(text));

		if (!glyph)
			return false;
		extend(extent, glyph, strike->zoom);
	}
	return true;
}

/* The whole of @text as one glyph. It has no greys, so that it matches the Spleen beside it. */
static struct glyph typeset_whole(const char *text, int size)
{
	static struct typesetter *setter;
	static bool has_warned;
	const struct line *line;
	struct picture *dots;

	setter = setter ?: typesetter_new(NULL, MONO_LEVELS);
	typeset(setter, text, font_usual(false, bitmap_font_spleen()), size, WRAP_NEVER, INT_MAX);
	scripts_warn_if_unshaped(setter);
	has_warned = has_warned || scripts_warn_if_missing(setter);
	line = &g_array_index(setter->lines, struct line, 0);
	dots = picture_new(MAX(line->width, 1), line->bottom);
	typeset_draw(setter, line, dots, 0, line->baseline);
	return glyph_new(dots, 0, -line->baseline, line->width);
}

/* The results are kept, since a layout measures the same words again and again. */
static struct extent measure_typeset(const char *text, int size)
{
	g_autofree char *key = g_strdup_printf("%d %s", size, text);
	struct extent *extent;

	kept = kept ?: g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
	extent = g_hash_table_lookup(kept, key);
	if (!extent) {
		struct glyph whole = typeset_whole(text, size);

		extent = g_new0(struct extent, 1);
		extend(extent, &whole, 1);
		g_free(whole.dots);
		if (g_hash_table_size(kept) == KEPT_EXTENTS)
			g_hash_table_remove_all(kept);
		g_hash_table_insert(kept, g_steal_pointer(&key), extent);
	}
	return *extent;
}

struct extent phrase_measure(const char *text, int size)
{
	struct strike strike = strike_of(size);
	struct extent extent;

	return measure_glyphs(&strike, text, &extent) ? extent : measure_typeset(text, size);
}

/* Returns the end of as much of @text as fits in @width. A letter keeps its marks. */
const char *phrase_fit(const char *text, int size, int width)
{
	if (phrase_measure(text, size).width <= width)
		return text + strlen(text);
	for (const char *next; *text; text = next) {
		g_autofree char *letter = NULL;
		struct extent extent;

		next = g_utf8_next_char(text);
		while (g_unichar_ismark(g_utf8_get_char(next)))
			next = g_utf8_next_char(next);
		letter = g_strndup(text, next - text);
		extent = phrase_measure(letter, size);
		if (extent.width > width)
			break;
		width -= extent.advance;
	}
	return text;
}

void phrase_draw(const char *text, int size, struct picture *picture, int x, int baseline,
		 uint8_t grey)
{
	struct strike strike = strike_of(size);
	struct extent extent;

	if (!measure_glyphs(&strike, text, &extent)) {
		struct glyph whole = typeset_whole(text, size);

		glyph_draw(&whole, 1, picture, x, baseline, grey);
		g_free(whole.dots);
		return;
	}
	for (; *text; text = g_utf8_next_char(text)) {
		const struct glyph *glyph = strike_glyph(&strike, g_utf8_get_char(text));

		glyph_draw(glyph, strike.zoom, picture, x, baseline, grey);
		x += glyph->box.advance * strike.zoom;
	}
}
