/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "status/gauge.h"

/* Rows of glass that have room for a heading on every page. */
#define TALL	48

/* The sizes of everything on a page. */
struct look {
	const struct gauge_style *gauges;
	int text_size;
	int spacing;	/* the least, between two rows */
};

/*
 * A text, or gauges side by side, or plots one above the other. Its height is that of its ink, so
 * rows need spacing.
 */
struct row {
	const struct reading *reading;	/* the first, for gauges or plots */
	const struct reading *aside;	/* at the right of a text; may be NULL */
	int gauges, plots;		/* how many */
	int size, lines, baseline;	/* of a text; the baseline is that of its first line */
	int pitch;			/* from one of its baselines to the next */
	int height;
};

struct layout {
	/* The caller sets these. */
	struct area area;
	const struct readings *readings;
	struct row heading;		/* a first row; its reading may be NULL */
	uint64_t placed;		/* a bit for each reading that needs no row */

	const struct look *look;
	int widths[MAX_READINGS];	/* that each reading needs as a gauge; 0 if it is none */
	int columns;			/* which all the rows of gauges share */
	struct row rows[MAX_READINGS];
	int count, pages;
};

int layout_size_for(const struct area *area, const char *text, int size);
struct ink layout_ink(const struct reading *reading, const char *text, int size);
char **layout_lines(const struct area *area, const struct row *row);
int layout_cell_pitch(const struct layout *layout, const struct reading *gauge);
int layout_end_of_page(const struct layout *layout, int first, int *spare);
void layout_choose(struct layout *layout);

#endif
