// SPDX-License-Identifier: GPL-2.0
/* Bitmap fonts, through FreeType. Pango cannot read most of them, and would blur the rest. */

#include "text/bitmap_font.h"

/* By path, since Debian hides bitmap fonts from fontconfig. */
#define SPLEEN_FILES	"/usr{,/local}/share/fonts/{*,*/*}/spleen-*.pcf*"
#define UNIFONT_SIZE	16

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

/* It is then in the face's glyph slot. */
bool strike_measure(const struct strike *strike, gunichar character, struct glyph_box *box)
{
	FT_GlyphSlot glyph = strike->face->glyph;
	int zoom = strike->zoom;

	if (FT_Load_Char(strike->face, character,
			 FT_LOAD_RENDER | FT_LOAD_MONOCHROME | FT_LOAD_NO_HINTING))
		return false;
	*box = (struct glyph_box){
		zoom * glyph->bitmap_left, -zoom * glyph->bitmap_top, zoom * glyph->bitmap.width,
		zoom * glyph->bitmap.rows, zoom * ((glyph->advance.x + 32) / 64),
	};
	return true;
}

/* Some fonts, Spleen among them, list characters that nobody has drawn yet. */
bool strike_has(const struct strike *strike, gunichar character)
{
	const FT_Bitmap *bitmap = &strike->face->glyph->bitmap;
	struct glyph_box box;

	if (!FT_Get_Char_Index(strike->face, character) || !strike_measure(strike, character, &box))
		return false;
	for (int i = 0; i < (int)bitmap->rows * bitmap->pitch; i++)
		if (bitmap->buffer[i])
			return true;
	return g_unichar_isspace(character);
}

void strike_draw(const struct strike *strike, gunichar character, struct picture *picture, int x,
		 int baseline, uint8_t ink)
{
	const FT_Bitmap *bitmap = &strike->face->glyph->bitmap;
	int zoom = strike->zoom;
	struct glyph_box box;

	if (!strike_measure(strike, character, &box))
		return;
	for (int row = 0; row < (int)bitmap->rows; row++) {
		const uint8_t *dots = bitmap->buffer + row * bitmap->pitch;

		for (int column = 0; column < (int)bitmap->width; column++)
			if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO ?
			    dots[column / 8] & 0x80 >> column % 8 :
			    bitmap->pixel_mode == FT_PIXEL_MODE_GRAY && dots[column] > LIT / 2)
				picture_fill(picture, x + box.x + column * zoom,
					     baseline + box.y + row * zoom, zoom, zoom, ink);
	}
}
