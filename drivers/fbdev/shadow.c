// SPDX-License-Identifier: GPL-2.0
/* The pixels of /dev/fbN: their layout at each depth. */

#include "../frame/convert.h"
#include "shadow.h"

/* Fill in where the colours lie in a pixel of @var's depth, or refuse that depth. */
int ssd1306_shadow_describe(struct fb_var_screeninfo *var)
{
	static const struct layout {
		u32 depth;
		struct fb_bitfield red, green, blue;
	} layouts[] = {
		{ 1, { 0, 1 }, { 0, 1 }, { 0, 1 } },
		{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
		{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
	};

	for (int i = 0; i < ARRAY_SIZE(layouts); i++) {
		if (layouts[i].depth != var->bits_per_pixel)
			continue;
		var->red = layouts[i].red;
		var->green = layouts[i].green;
		var->blue = layouts[i].blue;
		var->transp = (struct fb_bitfield){};
		return 0;
	}
	return -EINVAL;
}

/*
 * One line to XRGB8888. The lower depths are for programs that were written for older drivers.
 * At 1 bit the lowest bit is leftmost, as in ssd1307fb. At 16, with @black_or_white, every
 * colour but black is lit, as in fbtft.
 */
void ssd1306_shadow_expand(__le32 *to, const u8 *from, unsigned int width, unsigned int depth,
			   bool black_or_white)
{
	if (depth == 32) {
		memcpy(to, from, width * sizeof(*to));
		return;
	}
	for (unsigned int x = 0; x < width; x++) {
		u32 pixel = depth == 1 ? from[x / 8] & BIT(x % 8) :
					 get_unaligned_le16(from + 2 * x);

		if (depth == 16 && !black_or_white)
			to[x] = cpu_to_le32(ssd1306_rgb565_to_rgb(pixel));
		else
			to[x] = cpu_to_le32(pixel ? 0xffffff : 0);
	}
}

/* Convert line @y of a picture to the layout of this @depth. */
void ssd1306_shadow_from_picture(u8 *to, const struct ssd1306_bitmap *picture, unsigned int y,
				 unsigned int depth)
{
	unsigned int step = U8_MAX / ssd1306_white(picture);

	for (unsigned int x = 0; x < picture->width; x++) {
		u32 grey = ssd1306_pixel(picture, x, y) * step;
		u32 rgb565 = grey >> 3 << 11 | grey >> 2 << 5 | grey >> 3;

		if (depth == 32)
			put_unaligned_le32(grey * 0x010101, to + 4 * x);
		else if (depth == 16)
			put_unaligned_le16(rgb565, to + 2 * x);
		else
			to[x / 8] = (to[x / 8] & ~BIT(x % 8)) | grey >> 7 << x % 8;
	}
}
