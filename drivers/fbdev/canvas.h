/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_CANVAS_H
#define SSD1306_CANVAS_H

#include <linux/fb.h>

#include "../frame/bitmap.h"

void ssd1306_canvas_fill(struct ssd1306_bitmap *canvas, struct fb_fillrect rect, bool lit);
void ssd1306_canvas_move(struct ssd1306_bitmap *canvas, struct fb_copyarea area);
void ssd1306_canvas_text(struct ssd1306_bitmap *canvas, struct fb_image text, bool paper,
			 const u8 *cursor);

#endif
