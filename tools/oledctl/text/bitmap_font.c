// SPDX-License-Identifier: GPL-2.0
/* Bitmap fonts, through FreeType. Pango cannot read most of them, and would blur the rest. */

#include "text/accents.h"
#include "text/bitmap_font.h"
#include "text/spleen.h"

/* By path, since Debian hides bitmap fonts from fontconfig. */
#define SPLEEN_FILES	"/usr{,/local}/share/fonts/{*,*/*}/spleen-*.pcf*"
#define UNIFONT_SIZE	16
/* Each character of ASCII has a place to itself, and all the others share as many again. */
#define ASCII		128
#define KEPT_GLYPHS	(2 * ASCII)

struct kept_glyph {
	gunichar character;
	struct glyph glyph;
};

/* What will do for a character that a font lacks. */
static const gunichar look_alikes[][2] = {
	{ 0xa0, ' ' }, { 0x202f, ' ' },		/* the spaces at which no line is broken */
	{ L'‘', '\'' }, { L'’', '\'' }, { L'“', '"' }, { L'”', '"' }, { L'„', '"' },
	{ L'–', '-' }, { L'—', '-' }, { L'−', '-' }, { L'Đ', L'Ð' },
};

/* One size of a font. Until it is first used, the strike may have only its size, and no face. */
struct font_size {
	struct strike strike;
	const char *path;
};

struct bitmap_font {
	GArray *sizes;
};

/* Unifont, and Spleen as OpenType, are dots in the form of outlines. 0 for any other. */
static int grid_of(FT_Face face)
{
	const char *family = face->family_name ?: "";
	int size;

	if (g_str_has_prefix(family, "Unifont"))
		return UNIFONT_SIZE;
	return sscanf(family, "Spleen %*dx%d", &size) == 1 ? size : 0;
}

/* Each has a face of its own, which then never changes size. False if there is no such strike. */
static bool open_strike(struct strike *strike, const char *path, int index)
{
	static FT_Library library;
	FT_Face face;

	if ((!library && FT_Init_FreeType(&library)) || FT_New_Face(library, path, 0, &face))
		return false;
	if (FT_HAS_COLOR(face) ||
	    (FT_IS_SCALABLE(face) ? index || !grid_of(face) ||
				    FT_Set_Pixel_Sizes(face, 0, grid_of(face)) :
				    FT_Select_Size(face, index))) {
		FT_Done_Face(face);
		return false;
	}
	face->generic.data = g_new0(struct kept_glyph *, KEPT_GLYPHS);
	*strike = (struct strike){
		.face = face,
		.zoom = 1,
		.size = MAX(face->size->metrics.y_ppem, 1),
		.ascent = face->size->metrics.ascender / 64,
		.descent = -face->size->metrics.descender / 64,
	};
	return true;
}

/* NULL if these files are of no bitmap font. */
struct bitmap_font *bitmap_font_open(char *const *paths)
{
	struct bitmap_font font = { g_array_new(false, false, sizeof(struct font_size)) };
	struct font_size one = { 0 };

	for (; *paths; paths++)
		for (int index = 0; open_strike(&one.strike, *paths, index); index++)
			g_array_append_val(font.sizes, one);
	return font.sizes->len ? g_memdup2(&font, sizeof(font)) : NULL;
}

/* NULL if it is not installed. Its files are slow to unpack, so their names give the sizes. */
const struct bitmap_font *bitmap_font_spleen(void)
{
	static struct bitmap_font spleen;

	if (!spleen.sizes) {
		spleen.sizes = g_array_new(false, false, sizeof(struct font_size));
		for (char **path = find_paths(SPLEEN_FILES); *path; path++) {
			struct font_size one = { .path = *path };

			if (sscanf(strrchr(*path, '/'), "/spleen-%*dx%d", &one.strike.size) == 1 &&
			    one.strike.size > 0)
				g_array_append_val(spleen.sizes, one);
		}
	}
	return spleen.sizes->len ? &spleen : NULL;
}

/* The largest that @size allows, enlarged as little as may be; or else the smallest there is. */
struct strike bitmap_font_strike(const struct bitmap_font *font, int size)
{
	struct font_size *best = NULL;
	int best_zoom = 0, best_size = 0;

	for (guint i = 0; i < font->sizes->len; i++) {
		struct font_size *one = &g_array_index(font->sizes, struct font_size, i);
		int zoom = MAX(size / one->strike.size, 1), zoomed = zoom * one->strike.size;

		if (!best || (zoomed == best_size ? zoom < best_zoom :
			      best_size > size ? zoomed < best_size :
						 zoomed > best_size && zoomed <= size)) {
			best = one;
			best_zoom = zoom;
			best_size = zoomed;
		}
	}
	if (!best->strike.face && !open_strike(&best->strike, best->path, 0))
		fail("cannot read the font %s; install fonts-spleen again", best->path);
	return (struct strike){
		.face = best->strike.face,
		.zoom = best_zoom,
		.size = best_size,
		.ascent = best_zoom * best->strike.ascent,
		.descent = best_zoom * best->strike.descent,
	};
}

static struct picture *dots_of(const FT_Bitmap *bitmap)
{
	struct picture *picture = picture_new(bitmap->width, bitmap->rows);

	for (int y = 0; y < picture->height; y++) {
		const uint8_t *row = bitmap->buffer + y * bitmap->pitch;

		for (int x = 0; x < picture->width; x++)
			if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO ? row[x / 8] & 0x80 >> x % 8 :
			    bitmap->pixel_mode == FT_PIXEL_MODE_GRAY && row[x] > LIT / 2)
				picture->pixels[y * picture->width + x] = LIT;
	}
	return picture;
}

/* Some fonts, Spleen among them, list characters that nobody has drawn yet. */
static struct glyph load_glyph(FT_Face face, gunichar character)
{
	FT_GlyphSlot slot = face->glyph;
	struct glyph glyph = { 0 };

	if (!FT_Get_Char_Index(face, character) ||
	    FT_Load_Char(face, character, FT_LOAD_RENDER | FT_LOAD_MONOCHROME | FT_LOAD_NO_HINTING))
		return glyph;
	glyph = glyph_new(dots_of(&slot->bitmap), slot->bitmap_left, -slot->bitmap_top,
			  (slot->advance.x + 32) / 64);
	if (!glyph.ink.width && !g_unichar_isspace(character))
		g_clear_pointer(&glyph.dots, g_free);
	return glyph;
}

/* Our own drawing of it, or else the font's, or else one that is made from another character. */
static struct glyph make_glyph(FT_Face face, gunichar character)
{
	struct glyph glyph = { 0 }, plain;
	gunichar letter, mark;

	if (g_str_has_prefix(face->family_name ?: "", "Spleen"))
		glyph = spleen_own_glyph(character, face->size->metrics.y_ppem);
	if (!glyph.dots)
		glyph = load_glyph(face, character);
	for (size_t i = 0; !glyph.dots && i < G_N_ELEMENTS(look_alikes); i++)
		if (look_alikes[i][0] == character)
			glyph = make_glyph(face, look_alikes[i][1]);
	if (glyph.dots || !g_unichar_decompose(character, &letter, &mark))
		return glyph;

	/* An accent takes the place of the dot. */
	plain = make_glyph(face, letter == 'i' && accent_is_above(mark) ? L'ı' : letter);
	if (plain.dots)
		glyph = accent_add(&plain, mark);
	g_free(plain.dots);
	return glyph;
}

/*
 * NULL if the font lacks it. The glyph is not enlarged, and lasts until the next call. The latest
 * are kept, since FreeType may have to unpack a compressed font from its start for each one.
 */
const struct glyph *strike_glyph(const struct strike *strike, gunichar character)
{
	struct kept_glyph **places = strike->face->generic.data;
	int place = character < ASCII ? character : ASCII + character % ASCII;
	struct kept_glyph *kept = places[place];

	if (!kept || kept->character != character) {
		kept = kept ?: g_new0(struct kept_glyph, 1);
		g_free(kept->glyph.dots);
		*kept = (struct kept_glyph){ character, make_glyph(strike->face, character) };
		places[place] = kept;
	}
	return kept->glyph.dots ? &kept->glyph : NULL;
}
