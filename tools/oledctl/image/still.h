/* SPDX-License-Identifier: GPL-2.0 */
#ifndef STILL_H
#define STILL_H

#include "input.h"
#include "picture.h"

/* What is needed of a picture, so that a decoder can spare itself the rest. */
struct wanted {
	int side;		/* it may be shrunk until its shorter side is this */
	bool unscaled;		/* or instead, cut down to this much of its middle */
	uint8_t background;	/* what lies behind transparent parts */
};

struct picture *still_decode(struct input *input, const struct wanted *wanted);

/* The decoders. Neither applies the EXIF orientation. */
struct picture *jpeg_decode(const struct input *input, const struct wanted *wanted);
struct picture *pixbuf_decode(struct input *input, const struct wanted *wanted, int *orientation);

#endif
