/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TONES_H
#define TONES_H

#include "image/grid.h"

/* How many greys some pictures have between them: 0, 1, 2, or 3 for more. */
struct tones {
	int count;
	uint8_t darker, lighter;
	struct grid grid;	/* means something only if there are two */
};

void tones_add(struct tones *tones, const struct picture *picture);
int tones_middle(const struct tones *tones);
void tones_sharpen(const struct tones *tones, struct picture *picture);

#endif
