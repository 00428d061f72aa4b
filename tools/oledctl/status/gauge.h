/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GAUGE_H
#define GAUGE_H

#include "status/area.h"
#include "status/reading.h"

struct gauge_style {
	int least_width, gap;	/* of a column, and between two */
	int figure_size, bar_height;
	bool one_line;		/* the figure is beside its label, and not under it */
};

/* By the size of the figure; and then those of one line. */
extern const struct gauge_style gauge_giant, gauge_huge, gauge_large, gauge_medium;
extern const struct gauge_style gauge_line, gauge_narrow_line;

/* What the gauges of one row share, in pixels from its top. */
struct gauge_heights {
	int label_baseline, figure_baseline, bar_top, bottom;
};

int gauge_width(const struct gauge_style *style, const struct reading *gauge);
bool gauge_fits(const struct gauge_style *style, const struct reading *gauge, int width);
struct gauge_heights gauge_measure(const struct gauge_style *style, const struct reading *first,
				   int count);
void gauge_draw(const struct area *cell, const struct gauge_style *style,
		const struct gauge_heights *heights, const struct reading *gauge);

#endif
