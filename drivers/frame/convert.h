/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_CONVERT_H
#define SSD1306_CONVERT_H

#include <drm/drm_rect.h>

#include "bitmap.h"

/* How a colour becomes a level of grey. At one bit the levels are dark and lit. */
enum ssd1306_conversion {
	SSD1306_ANY_CHANNEL,
	SSD1306_LUMA,
	SSD1306_DITHER,
};

/* A framebuffer, and the place in it where the screen begins. */
struct ssd1306_source {
	const u8 *pixels;
	u32 format;
	unsigned int pitch;
	unsigned int x, y;
	enum ssd1306_conversion conversion;
};

u32 ssd1306_rgb565_to_rgb(u32 pixel);
bool ssd1306_convert(struct ssd1306_bitmap *picture, const struct ssd1306_source *source,
		     const struct drm_rect *damage);

#endif
