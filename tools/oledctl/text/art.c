// SPDX-License-Identifier: GPL-2.0
/*
 * Drawings that are made of characters, as figlet and toilet print them. Their shape matters, and
 * the single characters do not. So such text is scaled as a whole, and no line is ever broken.
 */

#include <pango/pangocairo.h>

#include "text/art.h"
#include "text/ink.h"

/* What these drawings are made of, besides Unicode's lines and blocks. */
#define STROKES		"_|/\\()<>[]'`\"^~-=+*#m"
#define LEAST_ROWS	3
/* The outlines are taken at this size in pixels, at which a stroke is about this thick. */
#define OUTLINE_SIZE	96
#define STROKE_WIDTH	8
#define LEAST_STROKE	1.1	/* in the display's pixels; a thinner one would have gaps */

static bool is_box_or_block(gunichar character)
{
	return character >= 0x2500 && character <= 0x259f;
}

bool art_has_boxes(const char *text)
{
	for (; *text; text = g_utf8_next_char(text))
		if (is_box_or_block(g_utf8_get_char(text)))
			return true;
	return false;
}

enum row { BLANK_OR_RULE, DRAWING, WRITING };

/*
 * A rule of one character, such as "=====", may as well be under a heading. A row with a digit is
 * more likely to be a progress bar, whose figure has to stay legible.
 */
static enum row kind_of_row(const char *row)
{
	gunichar first = g_utf8_get_char(row);
	int strokes = 0, others = 0;
	bool uniform = true;

	for (; *row; row = g_utf8_next_char(row)) {
		gunichar character = g_utf8_get_char(row);

		if (g_ascii_isdigit(*row))
			return WRITING;
		uniform &= character == first;
		if (is_box_or_block(character) || strchr(STROKES, *row))
			strokes++;
		else if (!g_unichar_isspace(character))
			others++;
	}
	return others > strokes ? WRITING : uniform ? BLANK_OR_RULE : DRAWING;
}

bool art_is_drawing(const char *text)
{
	g_auto(GStrv) rows = g_strsplit(text, "\n", 0);
	int count[WRITING + 1] = { 0 };

	for (char **row = rows; *row; row++)
		count[kind_of_row(*row)]++;
	return count[DRAWING] >= LEAST_ROWS && count[DRAWING] > 2 * count[WRITING];
}

static PangoLayout *set_large(const struct typesetter *setter, const char *text)
{
	PangoLayout *layout = pango_layout_new(pango_layout_get_context(setter->layout));
	PangoFontDescription *font = pango_font_description_copy(font_usual(true, NULL).outline);

	pango_font_description_set_absolute_size(font, OUTLINE_SIZE * PANGO_SCALE);
	pango_layout_set_font_description(layout, font);
	pango_font_description_free(font);
	pango_layout_set_text(layout, text, -1);
	return layout;
}

/* Returns a new picture of the drawing, as large as fits in @width by @height. */
struct picture *art_draw(const struct typesetter *setter, const char *text, int width, int height)
{
	PangoLayout *layout = set_large(setter, text);
	cairo_surface_t *surface;
	struct picture *picture;
	PangoRectangle ink;
	cairo_t *cairo;
	double zoom;

	/* The pixel that is kept spare is for the thickening of thin strokes. */
	pango_layout_get_pixel_extents(layout, &ink, NULL);
	zoom = MIN(MAX(width - 1.0, 1) / MAX(ink.width, 1),
		   MAX(height - 1.0, 1) / MAX(ink.height, 1));
	picture = picture_new(MIN(ink.width * zoom + 1.5, width),
			      MIN(ink.height * zoom + 1.5, height));
	surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, picture->width, picture->height);
	cairo = cairo_create(surface);
	cairo_translate(cairo, 0.5, 0.5);
	cairo_scale(cairo, zoom, zoom);
	cairo_move_to(cairo, -ink.x, -ink.y);
	pango_cairo_layout_path(cairo, layout);
	cairo_set_source_rgb(cairo, 1, 1, 1);
	cairo_fill_preserve(cairo);
	cairo_set_line_width(cairo, MAX(LEAST_STROKE / zoom - STROKE_WIDTH, 0));
	cairo_stroke(cairo);
	cairo_destroy(cairo);

	cairo_surface_flush(surface);
	ink_light(picture, surface, setter->levels);
	cairo_surface_destroy(surface);
	g_object_unref(layout);
	return picture;
}
