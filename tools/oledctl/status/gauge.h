/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GAUGE_H
#define GAUGE_H

#include "status/area.h"
#include "status/reading.h"

/* From the top: a label, a figure with its unit, and a bar. */
struct gauge_style {
	int least_width, gap, height, bar_height;
	int label_baseline;
	int figure_size, unit_size, baseline;
};

/* By the size of the figure. */
extern const struct gauge_style gauge_giant, gauge_huge, gauge_large, gauge_medium, gauge_small;

void gauge_draw(const struct area *area, const struct gauge_style *style,
		const struct reading *gauge, int x, int y, int width);

#endif
