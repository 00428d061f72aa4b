// SPDX-License-Identifier: GPL-2.0
/* A gauge of the status screen: a label, a figure with its unit, and usually a bar. */

#include "status/gauge.h"
#include "status/lines.h"

/* A label is read at a glance, so none is set in the smallest type. */
#define LABEL_SIZE	MEDIUM
/* Between a label and whatever is beside it, on top of the blank column that ends a letter. */
#define LABEL_GAP	1

const struct gauge_style gauge_giant = {
	.least_width = 56, .gap = 5, .figure_size = GIANT, .bar_height = 4,
}, gauge_huge = {
	.least_width = 48, .gap = 5, .figure_size = HUGE, .bar_height = 3,
}, gauge_large = {
	.least_width = 40, .gap = 5, .figure_size = LARGE, .bar_height = 2,
}, gauge_medium = {
	.least_width = 24, .gap = 5, .figure_size = MEDIUM, .bar_height = 3,
}, gauge_line = {
	.least_width = 54, .gap = 7, .figure_size = MEDIUM, .bar_height = 1, .one_line = true,
}, gauge_narrow_line = {
	.least_width = 44, .gap = 5, .figure_size = MEDIUM, .bar_height = 1, .one_line = true,
};

/* A figure and its unit, as they are to be set. */
struct figure {
	const char *text, *unit;
	int size, unit_size;
};

static int figure_width(const struct figure *figure)
{
	return text_width(figure->text, figure->size) + text_width(figure->unit, figure->unit_size);
}

/* The unit shrinks first. Then "118°F" becomes "118°", and last the figure shrinks. */
static struct figure fit_figure(const struct reading *gauge, int size, int room)
{
	const char *short_unit = g_str_has_prefix(gauge->unit, "°") ? "°" : gauge->unit;

	for (;; size = size_below(size)) {
		const struct figure tries[] = {
			{ gauge->text, gauge->unit, size, MIN(size, MEDIUM) },
			{ gauge->text, gauge->unit, size, SMALL },
			{ gauge->text, short_unit, size, MIN(size, MEDIUM) },
			{ gauge->text, short_unit, size, SMALL },
		};

		for (size_t i = 0; i < G_N_ELEMENTS(tries); i++)
			if (figure_width(&tries[i]) <= room)
				return tries[i];
		if (size == SMALL)
			return tries[G_N_ELEMENTS(tries) - 1];
	}
}

/* A gauge keeps room for 100%, so that its width does not change with its figure. */
static int least_figure_width(const struct reading *gauge)
{
	if (gauge->kind == READING_GAUGE)
		return MAX(text_width("100%", SMALL), text_width(gauge->text, SMALL) +
						      text_width("%", SMALL));
	return text_width(gauge->text, MEDIUM) + text_width(gauge->unit, MEDIUM);
}

/* The least width in which nothing is cut. */
int gauge_width(const struct gauge_style *style, const struct reading *gauge)
{
	int label = text_width(gauge->label, LABEL_SIZE), figure = least_figure_width(gauge);

	return (style->one_line ? label + LABEL_GAP + figure : MAX(label, figure)) - 1;
}

/* Whether it can be a gauge in so much @width. For the sake of a bar, its label may be cut. */
bool gauge_fits(const struct gauge_style *style, const struct reading *gauge, int width)
{
	int label = style->one_line ? text_width("Ab..", LABEL_SIZE) + LABEL_GAP : 0;

	if (gauge->kind != READING_VALUE)
		return gauge->kind == READING_GAUGE;
	return gauge_width(style, gauge) <= width ||
	       (gauge->has_bar && label + least_figure_width(gauge) - 1 <= width);
}

/* From a baseline to what is under it: two rows, or more if one would not be left blank. */
static int clearance(struct ink ink)
{
	return MAX(ink.below + 1, 2);
}

struct gauge_heights gauge_measure(const struct gauge_style *style, const struct reading *first,
				   int count)
{
	struct ink label = text_ink("H", LABEL_SIZE), figure = text_ink("0", style->figure_size);
	struct gauge_heights heights;
	bool has_bar = false;

	for (const struct reading *gauge = first; gauge < first + count; gauge++) {
		label = ink_union(label, text_ink(gauge->label, LABEL_SIZE));
		has_bar |= gauge->has_bar;
		if (gauge->kind == READING_VALUE) {
			figure = ink_union(figure, text_ink(gauge->text, style->figure_size));
			figure = ink_union(figure, text_ink(gauge->unit, MEDIUM));
		}
	}
	if (style->one_line) {
		figure = ink_union(figure, label);
		heights.label_baseline = figure.above;
		heights.figure_baseline = figure.above;
	} else {
		heights.label_baseline = label.above;
		heights.figure_baseline = label.above + clearance(label) + figure.above;
	}
	heights.bar_top = heights.figure_baseline + clearance(figure);
	heights.bottom = has_bar ? heights.bar_top + style->bar_height :
				   heights.figure_baseline + figure.below;
	return heights;
}

static void draw_bar(const struct area *cell, int y, int height, int percent)
{
	area_track(cell, y, height);
	area_fill(cell, 0, y, (percent * cell->width + 50) / 100, height, SHADE_FULL);
}

/* The label and the bar start at the left of the @cell, and so does a figure under the label. */
void gauge_draw(const struct area *cell, const struct gauge_style *style,
		const struct gauge_heights *heights, const struct reading *gauge)
{
	int reserved = style->one_line ? LABEL_GAP + least_figure_width(gauge) : 0;
	char *label = line_cut(gauge->label, LABEL_SIZE, cell->width - reserved);
	int end = cell->width + 1, beside = end - text_width(label, LABEL_SIZE) - LABEL_GAP;
	struct figure figure = fit_figure(gauge, style->figure_size,
					  style->one_line ? beside : end);
	int x = style->one_line ? end - figure_width(&figure) : 0;

	area_print(cell, 0, heights->label_baseline, LABEL_SIZE, label, SHADE_LABEL);
	if (!style->one_line && text_width(gauge->detail, SMALL) < beside)
		area_print(cell, end - beside + 1, heights->label_baseline, SMALL, gauge->detail,
			   SHADE_LABEL);
	area_print(cell, x, heights->figure_baseline, figure.size, figure.text, SHADE_FULL);
	area_print(cell, x + text_width(figure.text, figure.size), heights->figure_baseline,
		   figure.unit_size, figure.unit, SHADE_LABEL);
	if (gauge->has_bar)
		draw_bar(cell, heights->bar_top, style->bar_height, gauge->percent);
	g_free(label);
}
