/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "status/gauge.h"

/* The sizes of everything on a page. */
struct look {
	const struct gauge_style *gauges;
	int text_size;
	int spacing;	/* the least, round each row */
};

/* A text, or gauges side by side. */
struct row {
	const struct reading *reading;	/* the first, for gauges */
	const struct reading *aside;	/* at the right of a text; may be NULL */
	int gauges, across;		/* how many it has, and has room for */
	int size, height;
};

struct layout {
	/* The caller sets these. */
	struct area area;
	const struct readings *readings;
	struct row heading;		/* a first row; its reading may be NULL */
	uint32_t placed;		/* a bit for each reading that needs no row */

	const struct look *look;
	struct row rows[MAX_READINGS];
	int count, pages;
};

int layout_size_for(const struct area *area, const char *text, int size);
char **layout_lines(const struct area *area, const struct row *row);
int layout_end_of_page(const struct layout *layout, int first, int *spare);
void layout_choose(struct layout *layout);

#endif
