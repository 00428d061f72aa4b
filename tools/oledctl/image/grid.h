/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GRID_H
#define GRID_H

#include "picture.h"

/* What some pictures of one size have in common, if they are pixel art that was enlarged. */
struct grid {
	int pitch;		/* the side of a dot: 1 if not enlarged, and 0 at first */
	int margin_x, margin_y;	/* pixels of one plain colour, at both ends of that axis */
};

void grid_add(struct grid *grid, const struct picture *picture);
struct picture *grid_shrink(const struct grid *grid, const struct picture *picture, int width,
			    int height);

#endif
