/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_SHADOW_H
#define SSD1306_SHADOW_H

#include <linux/fb.h>

#include "../frame/bitmap.h"

int ssd1306_shadow_describe(struct fb_var_screeninfo *var);
void ssd1306_shadow_expand(__le32 *to, const u8 *from, unsigned int width, unsigned int depth,
			   bool black_or_white);
void ssd1306_shadow_from_picture(u8 *to, const struct ssd1306_bitmap *picture, unsigned int y,
				 unsigned int depth);

#endif
