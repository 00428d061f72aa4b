// SPDX-License-Identifier: GPL-2.0
/* A gauge of the status screen: a label, a figure with its unit, and a bar. */

#include "status/gauge.h"
#include "status/lines.h"

const struct gauge_style gauge_giant = {
	.least_width = 56, .gap = 7, .height = 37, .bar_height = 4, .label_baseline = 7,
	.figure_size = GIANT, .unit_size = MEDIUM, .baseline = 30,
}, gauge_huge = {
	.least_width = 48, .gap = 7, .height = 30, .bar_height = 3, .label_baseline = 7,
	.figure_size = HUGE, .unit_size = MEDIUM, .baseline = 24,
}, gauge_large = {
	.least_width = 40, .gap = 7, .height = 22, .bar_height = 2, .label_baseline = 6,
	.figure_size = LARGE, .unit_size = MEDIUM, .baseline = 18,
}, gauge_medium = {
	.least_width = 24, .gap = 5, .height = 23, .bar_height = 3, .label_baseline = 7,
	.figure_size = MEDIUM, .unit_size = MEDIUM, .baseline = 17,
}, gauge_small = {
	.least_width = 20, .gap = 4, .height = 15, .bar_height = 1, .label_baseline = 6,
	.figure_size = SMALL, .unit_size = SMALL, .baseline = 13,
};

/* With no grey for the track, it is a dotted line. */
static void draw_bar(const struct area *area, int x, int y, int width, int height, int percent)
{
	if (area->levels > MONO_LEVELS)
		area_fill(area, x, y, width, height, SHADE_TRACK);
	else
		for (int dot = 0; dot < width; dot += 2)
			area_fill(area, x + dot, y + height - 1, 1, 1, SHADE_FULL);
	area_fill(area, x, y, (percent * width + 50) / 100, height, SHADE_FULL);
}

static char *caption_of(const struct reading *gauge, int room)
{
	if (*gauge->detail && (int)(strlen(gauge->label) + strlen(gauge->detail)) < room)
		return g_strconcat(gauge->label, " ", gauge->detail, NULL);
	return line_cut(gauge->label, room);
}

/* Figures end at a fixed place, so they stay put as their digits come and go. */
void gauge_draw(const struct area *area, const struct gauge_style *style,
		const struct reading *gauge, int x, int y, int width)
{
	g_autofree char *caption = caption_of(gauge, text_room(width, SMALL));
	int figure = text_width(gauge->text, style->figure_size), room = width + 1 - figure;
	int size = text_width(gauge->unit, style->unit_size) > room ? SMALL : style->unit_size;
	/* "118°F" may have to be "118F". */
	const char *unit = *gauge->unit && text_width(gauge->unit, size) > room ?
			   gauge->unit + strlen(gauge->unit) - 1 : gauge->unit;
	int end = x + width + 1 - text_width(unit, size);

	area_print(area, x + width + 1 - text_width(caption, SMALL), y + style->label_baseline,
		   SMALL, caption, SHADE_LABEL);
	area_print(area, end - figure, y + style->baseline, style->figure_size, gauge->text,
		   SHADE_FULL);
	area_print(area, end, y + style->baseline, size, unit, SHADE_LABEL);
	draw_bar(area, x, y + style->height - style->bar_height, width, style->bar_height,
		 gauge->percent);
}
