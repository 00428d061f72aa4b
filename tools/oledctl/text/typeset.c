// SPDX-License-Identifier: GPL-2.0
/*
 * Setting text, through Pango and cairo. A character of a bitmap font is given to Pango as a
 * "shape": an empty box of the right size, which we draw in ourselves.
 */

#include <pango/pangocairo.h>

#include "text/ink.h"
#include "text/typeset.h"

/* As tall and as deep as ordinary text goes. A font's own leading would waste rows. */
#define TALL_AND_DEEP	"Hbdl0([/|gjpy_"
#define TAB_COLUMNS	8
#define TIGHT_SIZE	8	/* up to this, lines touch, so that each is one page high */

struct shape {
	struct strike strike;
	gunichar character;
};

/* What does not depend on the text. */
struct metrics {
	int ascent, descent, gap, digit;
};

struct typesetter *typesetter_new(const char *font, int levels)
{
	struct typesetter *setter = g_new0(struct typesetter, 1);

	font_load_configuration();
	if (font)
		setter->chosen = font_find(font);
	setter->levels = levels;
	setter->layout = pango_layout_new(font_open_context(levels > MONO_LEVELS));
	setter->lines = g_array_new(false, false, sizeof(struct line));
	return setter;
}

static void *copy_shape(const void *shape)
{
	return g_memdup2(shape, sizeof(struct shape));
}

static PangoRectangle in_units(int zoom, int x, int y, int width, int height)
{
	int unit = zoom * PANGO_SCALE;

	return (PangoRectangle){ x * unit, y * unit, width * unit, height * unit };
}

/* For each character from @start up to @end that @font has. */
static void add_shapes(PangoAttrList *attributes, const char *text, int start, int end,
		       const struct bitmap_font *font, int size)
{
	struct shape shape = { .strike = bitmap_font_strike(font, size) };
	int zoom = shape.strike.zoom;

	for (const char *at = text + start; at < text + end; at = g_utf8_next_char(at)) {
		PangoRectangle ink, cell;
		PangoAttribute *attribute;
		const struct glyph *glyph;
		struct glyph_box box;

		shape.character = g_utf8_get_char(at);
		glyph = strike_glyph(&shape.strike, shape.character);
		if (!glyph || g_unichar_iscntrl(shape.character))
			continue;
		box = glyph->box;
		ink = in_units(zoom, box.x, box.y, glyph->ink.width ? box.width : 0, box.height);
		cell = in_units(1, 0, -shape.strike.ascent, zoom * box.advance, shape.strike.size);
		attribute = pango_attr_shape_new_with_data(&ink, &cell, copy_shape(&shape),
							   copy_shape, g_free);
		attribute->start_index = at - text;
		attribute->end_index = g_utf8_next_char(at) - text;
		pango_attr_list_insert(attributes, attribute);
	}
}

static const struct shape *shape_of(const PangoLayoutRun *run)
{
	for (const GSList *item = run->item->analysis.extra_attrs; item; item = item->next)
		if (((PangoAttribute *)item->data)->klass->type == PANGO_ATTR_SHAPE)
			return ((PangoAttrShape *)item->data)->data;
	return NULL;
}

static void set_text(PangoLayout *layout, const char *text, struct font font, int size)
{
	PangoAttrList *attributes = pango_attr_list_new(), *complete;
	PangoLayoutIter *iterator;

	/* A hyphen would pass for part of an address. Kerning makes small letters touch. */
	pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(false));
	pango_attr_list_insert(attributes, pango_attr_font_features_new("kern=0,liga=0,tnum=1"));
	if (font.bitmap)
		add_shapes(attributes, text, 0, strlen(text), font.bitmap, size);
	pango_layout_set_text(layout, text, -1);
	pango_layout_set_attributes(layout, attributes);

	/* A fallback font may be of a fixed size too. It keeps to that, and the rest need not. */
	complete = pango_attr_list_copy(attributes);
	iterator = pango_layout_get_iter(layout);
	do {
		PangoLayoutRun *run = pango_layout_iter_get_run_readonly(iterator);
		PangoItem *item = run && !shape_of(run) ? run->item : NULL;

		if (item && item->analysis.font && font_as_bitmap(item->analysis.font))
			add_shapes(complete, text, item->offset, item->offset + item->length,
				   font_as_bitmap(item->analysis.font), size);
	} while (pango_layout_iter_next_run(iterator));
	pango_layout_iter_free(iterator);
	pango_layout_set_attributes(layout, complete);
	pango_attr_list_unref(attributes);
	pango_attr_list_unref(complete);
}

static struct metrics metrics_of(PangoLayout *layout, struct font font, int size)
{
	struct metrics metrics = { .gap = size > TIGHT_SIZE };
	PangoRectangle ink;

	set_text(layout, "0", font, size);
	pango_layout_get_pixel_size(layout, &metrics.digit, NULL);
	if (font.bitmap) {
		struct strike strike = bitmap_font_strike(font.bitmap, size);

		return (struct metrics){ strike.ascent, strike.descent, 0, metrics.digit };
	}
	set_text(layout, TALL_AND_DEEP, font, size);
	pango_layout_line_get_pixel_extents(pango_layout_get_line_readonly(layout, 0), &ink, NULL);
	metrics.ascent = -ink.y;
	metrics.descent = ink.y + ink.height;
	return metrics;
}

/* A line grows only for what the font's metrics do not hold, such as an accented capital. */
static void stack_lines(struct typesetter *setter, struct metrics metrics)
{
	const char *text = pango_layout_get_text(setter->layout);
	GSList *item = pango_layout_get_lines_readonly(setter->layout);

	g_array_set_size(setter->lines, 0);
	setter->width = 0;
	setter->height = -metrics.gap;
	for (; item; item = item->next) {
		struct line line = { .glyphs = item->data };
		PangoRectangle ink, cell;

		pango_layout_line_get_pixel_extents(line.glyphs, &ink, &cell);
		if (!ink.width)
			ink = (PangoRectangle){ 0 };
		/* The blanks at which a line was broken may hang over the edge. */
		if (line.glyphs->length &&
		    text[line.glyphs->start_index + line.glyphs->length - 1] == ' ')
			cell.width = 0;
		line.left = MIN(ink.x, 0);
		line.width = MAX(ink.x + ink.width, cell.width) - line.left;
		line.baseline = setter->height + metrics.gap + MAX(metrics.ascent, -ink.y);
		line.bottom = line.baseline + MAX(metrics.descent, ink.y + ink.height);
		setter->width = MAX(setter->width, line.width);
		setter->height = line.bottom;
		g_array_append_val(setter->lines, line);
	}
}

/* The result is wider than @width if @wrap allows nothing better. */
void typeset(struct typesetter *setter, const char *text, struct font font, int size,
	     enum wrap wrap, int width)
{
	PangoLayout *layout = setter->layout;
	struct metrics metrics;
	PangoTabArray *tabs;

	/* What a bitmap font lacks should match the size that it has, and not the one asked for. */
	size = font.bitmap ? bitmap_font_strike(font.bitmap, size).size : size;
	pango_font_description_set_absolute_size(font.outline, size * PANGO_SCALE);
	pango_layout_set_font_description(layout, font.outline);
	pango_layout_set_width(layout, -1);
	metrics = metrics_of(layout, font, size);

	tabs = pango_tab_array_new_with_positions(1, true, PANGO_TAB_LEFT,
						  TAB_COLUMNS * MAX(metrics.digit, 1));
	pango_layout_set_tabs(layout, tabs);
	pango_tab_array_free(tabs);
	set_text(layout, text, font, size);
	pango_layout_set_wrap(layout, wrap == WRAP_WORDS ? PANGO_WRAP_WORD : PANGO_WRAP_WORD_CHAR);

	/* Pango breaks by advances, so ink that overhangs needs a second try with less room. */
	for (int room = width; room >= MAX(width - size / 2, 1); room -= setter->width - width) {
		pango_layout_set_width(layout, wrap == WRAP_NEVER ? -1 : room * PANGO_SCALE);
		stack_lines(setter, metrics);
		if (setter->width <= width || wrap == WRAP_NEVER)
			break;
	}
}

static void draw_shape(cairo_t *cairo, PangoAttrShape *attribute, G_GNUC_UNUSED gboolean as_path,
		       void *picture)
{
	const struct shape *shape = attribute->data;
	double x, y;

	cairo_get_current_point(cairo, &x, &y);
	glyph_draw(strike_glyph(&shape->strike, shape->character), shape->strike.zoom, picture, x,
		   y, LIT);
}

void typeset_draw(const struct typesetter *setter, const struct line *line,
		  struct picture *picture, int x, int baseline)
{
	cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, picture->width,
							      picture->height);
	cairo_t *cairo = cairo_create(surface);
	bool outlines = false;

	pango_cairo_context_set_shape_renderer(pango_layout_get_context(line->glyphs->layout),
					       draw_shape, picture, NULL);
	cairo_set_source_rgb(cairo, 1, 1, 1);
	cairo_move_to(cairo, x - line->left, baseline);
	pango_cairo_show_layout_line(cairo, line->glyphs);
	cairo_destroy(cairo);
	cairo_surface_flush(surface);
	for (const GSList *run = line->glyphs->runs; run; run = run->next)
		outlines |= !shape_of(run->data);
	if (outlines)
		ink_light(picture, surface, setter->levels);
	cairo_surface_destroy(surface);
}
