// SPDX-License-Identifier: GPL-2.0
/*
 * A plot of the status screen. It has a column for each sample, with the newest at the right, and
 * its scale beside that. Its caption, a label and the present value, goes above it or at its left.
 */

#include <math.h>

#include "status/history.h"
#include "status/plot.h"

#define GAP		2	/* between the columns and any text */
#define SPACING		3	/* the least between two plots */
#define ONE_LINE	8	/* the height of a caption in medium type */
#define TWO_LINES	13	/* the same for two small lines, which a scale has too */
#define LEAST_MINUTE	10	/* columns; marks that are closer would pass for a line */

/* Widths that have room above the columns for a caption of one line, and beside them for each. */
#define ONE_ABOVE	60
#define TWO_BESIDE	112
#define ONE_BESIDE	192

/* Room is kept for these, so that the columns stay where they are. */
#define LONGEST_VALUE	"000kB/s"
#define LONGEST_SCALE	"500k"

static int height_with_caption_above(const struct area *area)
{
	return (area->width >= ONE_ABOVE ? ONE_LINE : TWO_LINES) + GAP + TWO_LINES;
}

/* The least that so many plots need. Their captions go beside them only if that saves a page. */
int plots_height(const struct area *page, int count)
{
	int height = count * (height_with_caption_above(page) + SPACING) - SPACING;

	if (height > page->height && (page->width >= TWO_BESIDE || count == 1))
		return count * (TWO_LINES + SPACING) - SPACING;
	return height;
}

/* On a grey display the top of a column is brighter than the rest, and so draws a line. */
static void draw_columns(const struct area *area, const struct series *series, int count,
			 const struct scale *scale)
{
	int minute = 60 % series->seconds ? 0 : 60 / series->seconds;

	area_track(area, area->height - 1, 1);
	for (int age = minute; minute >= LEAST_MINUTE && age < area->width; age += minute)
		area_fill(area, area->width - 1 - age, 0, 1, 1, SHADE_LABEL);
	for (int age = 0; age < count; age++) {
		double share = (series->samples[age] - scale->low) / (scale->high - scale->low);
		int x = area->width - 1 - age, top;

		if (isnan(share))
			continue;
		top = area->height - 1 - rounded(share * (area->height - 1));
		area_fill(area, x, top, 1, area->height - top, SHADE_RULE);
		area_fill(area, x, top, 1, 1, SHADE_FULL);
	}
}

static void draw_with_scale(struct area area, const struct series *series)
{
	struct scale scale;
	int count, top;

	area.width -= text_width(LONGEST_SCALE, SMALL) - 1 + GAP;
	count = CLAMP(area.width, 0, series->count);
	scale = series_scale(series, count);
	draw_columns(&area, series, count, &scale);
	/* A k is a row taller than a digit. In a low plot, that row is the spacing above it. */
	top = text_ink(area.height > TWO_LINES ? LONGEST_SCALE : "0", SMALL).above;
	area_print(&area, area.width + GAP, top, SMALL, scale.high_text, SHADE_LABEL);
	area_print(&area, area.width + GAP, area.height, SMALL, scale.low_text, SHADE_LABEL);
}

static void print_value(const struct area *area, int x, int baseline, int size,
			const struct reading *plot)
{
	area_print(area, x, baseline, size, plot->text, SHADE_FULL);
	area_print(area, x + text_width(plot->text, size), baseline, SMALL, plot->unit,
		   SHADE_LABEL);
}

static void draw_caption(const struct area *area, const struct reading *plot, bool one_line)
{
	if (one_line) {
		area_print(area, 0, ONE_LINE, MEDIUM, plot->label, SHADE_LABEL);
		print_value(area, text_width(plot->label, MEDIUM) + GAP, ONE_LINE, MEDIUM, plot);
	} else {
		area_print(area, 0, text_ink("0", SMALL).above, SMALL, plot->label, SHADE_LABEL);
		print_value(area, 0, TWO_LINES, SMALL, plot);
	}
}

static void draw_plot(struct area area, const struct reading *plot)
{
	int above = height_with_caption_above(&area) - TWO_LINES;
	bool is_above = area.height >= above + TWO_LINES;
	bool one_line = area.width >= (is_above ? ONE_ABOVE : ONE_BESIDE);
	int left = (one_line ? ONE_ABOVE : text_width(LONGEST_VALUE, SMALL)) + GAP;

	draw_caption(&area, plot, one_line);
	if (is_above) {
		area.top += above;
		area.height -= above;
	} else {
		area.left += left;
		area.width -= left;
	}
	draw_with_scale(area, plot->series);
}

/* They share the whole of @area. The higher they are, the more space there is between them. */
void plots_draw(const struct area *area, const struct reading *first, int count)
{
	int spacing = SPACING + (area->height - plots_height(area, count)) / (4 * count);
	struct area one = *area;

	one.height = (area->height + spacing) / count - spacing;
	for (int i = 0; i < count; i++, one.top += one.height + spacing)
		draw_plot(one, &first[i]);
}
