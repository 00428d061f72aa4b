/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_SHADOW_H
#define SSD1306_SHADOW_H

#include <linux/fb.h>

/* The palette has the console's 16 colours, and then two of ours for drawing text. */
enum { SSD1306_DARK = 16, SSD1306_LIGHT, SSD1306_COLOURS };

int ssd1306_shadow_describe(struct fb_var_screeninfo *var);
void ssd1306_shadow_expand(__le32 *to, const u8 *from, unsigned int width, unsigned int depth,
			   bool black_or_white);
void ssd1306_shadow_from_greys(u8 *to, const u8 *greys, unsigned int width, unsigned int depth);

int ssd1306_shadow_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			     unsigned int blue, unsigned int transp, struct fb_info *info);
void ssd1306_shadow_fillrect(struct fb_info *info, struct fb_fillrect rect);
void ssd1306_shadow_copyarea(struct fb_info *info, struct fb_copyarea area);
void ssd1306_shadow_imageblit(struct fb_info *info, struct fb_image text);

#endif
