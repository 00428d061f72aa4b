/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SCENES_H
#define SCENES_H

#include "image.h"

#define NO_TARGET 1000

/* Most scenes are drawn at this size, and repeated to fill a larger glass. */
#define TILE_WIDTH	128
#define TILE_HEIGHT	64

struct scene {
	const char *name;
	/* Draw a frame on a cleared image. The same number gives the same frame. */
	void (*draw)(struct image *image, int frame);
	double target;	/* on the SSD1306, in percent of ssd130x's clocks */
	bool any_size;	/* it fills the glass by itself */
	bool sparse;	/* few pixels change */
};

extern const struct scene scenes[];

const struct scene *scene_find(const char *name);
/* The image keeps its size and its depth. */
void scene_draw(const struct scene *scene, struct image *image, int frame);
int changed_bytes(const struct image *a, const struct image *b);

#endif
