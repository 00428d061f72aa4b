/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PHRASE_H
#define PHRASE_H

#include "picture.h"

/* In pixels. */
struct extent {
	int advance;
	int width;		/* the same, or more if that would end with no blank column */
	int above, below;	/* the rows that are lit, from the baseline */
};

struct extent phrase_measure(const char *text, int size);
const char *phrase_fit(const char *text, int size, int width);
void phrase_draw(const char *text, int size, struct picture *picture, int x, int baseline,
		 uint8_t grey);

#endif
