/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GIF_H
#define GIF_H

#include <gif_lib.h>

#include "input.h"
#include "picture.h"

struct gif {
	struct picture *canvas;		/* the current frame */
	int delay_ms;			/* how long it lasts */
	int plays;			/* how often the file asks to be played; 0 is for ever */

	const struct input *input;
	size_t position;
	GifFileType *file;
	GraphicsControlBlock control;
	struct picture *base;		/* what the next frame is drawn over */
	uint8_t background;
};

void gif_open(struct gif *gif, const struct input *input, uint8_t background);
bool gif_next(struct gif *gif);
void gif_rewind(struct gif *gif);

#endif
