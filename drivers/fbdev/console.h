/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_CONSOLE_H
#define SSD1306_CONSOLE_H

#include <linux/fb.h>

#include "../device.h"

/**
 * struct ssd1306_console - the console's side of /dev/fbN
 * @screen: is told what the console does
 * @canvas: what the console has drawn. Each pixel is dark or fully lit.
 * @bright: a bit for each of the console's colours, which is set if that colour is lit
 * @bound: some virtual console is on this device
 * @last_blanked: the last call of the blank hook was to blank, and a console was there to see it
 * @printed: the console has drawn text that has not been reported yet
 * @unblank: ends the console's blanking
 *
 * The kernel's console lock guards @canvas, @bound and @last_blanked. The screen reads @canvas
 * without it, but a torn picture is always followed by another update.
 */
struct ssd1306_console {
	struct ssd1306_screen *screen;
	struct ssd1306_bitmap canvas;
	unsigned long bright;
	bool bound;
	bool last_blanked;
	atomic_t printed;
	struct work_struct unblank;
};

int ssd1306_console_init(struct ssd1306_console *console, struct ssd1306_device *oled);
void ssd1306_console_bind(struct ssd1306_console *console);
void ssd1306_console_unbind(struct ssd1306_console *console);
void ssd1306_console_report_text(struct ssd1306_console *console);
bool ssd1306_console_render(const struct ssd1306_console *console, struct ssd1306_bitmap *to);

/* For struct fb_ops. They expect &fb_info.par to be the console. */
void ssd1306_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void ssd1306_console_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void ssd1306_console_imageblit(struct fb_info *info, const struct fb_image *image);
int ssd1306_console_cursor(struct fb_info *info, struct fb_cursor *cursor);
int ssd1306_console_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			      unsigned int blue, unsigned int transp, struct fb_info *info);
int ssd1306_console_blank(int mode, struct fb_info *info);

#endif
