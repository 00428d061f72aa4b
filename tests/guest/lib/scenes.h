/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SCENES_H
#define SCENES_H

#include "image.h"

#define NO_TARGET 1000

struct scene {
	const char *name;
	/* Draw a frame on a cleared 128x64 image. The same number gives the same frame. */
	void (*draw)(struct image *image, int frame);
	int target;	/* percent of ssd130x's clocks */
};

extern const struct scene scenes[];

void scene_draw(const struct scene *scene, struct image *image, int frame);
int changed_bytes(const struct image *a, const struct image *b);

#endif
