// SPDX-License-Identifier: GPL-2.0
/* How the console draws. Each pixel of its canvas is dark or fully lit. */

#include "canvas.h"

static void set_pixel(struct ssd1306_bitmap *canvas, u32 x, u32 y, bool lit)
{
	unsigned int bit = x * canvas->depth;
	unsigned long *word = ssd1306_line(canvas, y) + BIT_WORD(bit);
	unsigned long mask = (unsigned long)ssd1306_white(canvas) << bit % BITS_PER_LONG;

	*word = lit ? *word | mask : *word & ~mask;
}

/* A font can be larger than this screen, and the console does not clip it. */
static bool clip(const struct ssd1306_bitmap *canvas, u32 x, u32 y, u32 *width, u32 *height)
{
	if (x >= canvas->width || y >= canvas->height)
		return false;
	*width = min(*width, canvas->width - x);
	*height = min(*height, canvas->height - y);
	return true;
}

void ssd1306_canvas_fill(struct ssd1306_bitmap *canvas, struct fb_fillrect rect, bool lit)
{
	if (!clip(canvas, rect.dx, rect.dy, &rect.width, &rect.height))
		return;
	for (u32 y = 0; y < rect.height; y++)
		for (u32 x = 0; x < rect.width; x++)
			set_pixel(canvas, rect.dx + x, rect.dy + y, lit);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_canvas_fill);

/* The two areas may overlap, so start at the edge that the pixels move towards. */
void ssd1306_canvas_move(struct ssd1306_bitmap *canvas, struct fb_copyarea area)
{
	if (!clip(canvas, max(area.sx, area.dx), max(area.sy, area.dy), &area.width, &area.height))
		return;
	for (u32 row = 0; row < area.height; row++) {
		u32 y = area.dy > area.sy ? area.height - 1 - row : row;

		for (u32 column = 0; column < area.width; column++) {
			u32 x = area.dx > area.sx ? area.width - 1 - column : column;

			set_pixel(canvas, area.dx + x, area.dy + y,
				  ssd1306_pixel(canvas, area.sx + x, area.sy + y));
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_canvas_move);

/*
 * With only dark and lit, a text's colour and its background may come out the same. To keep the
 * text readable, draw it as the opposite of its background. We cannot change the background
 * instead, since cleared areas are filled with that too.
 *
 * @paper says whether the background is lit. @cursor is NULL, or is laid out as the text's own
 * bits are and says which of them to flip.
 */
void ssd1306_canvas_text(struct ssd1306_bitmap *canvas, struct fb_image text, bool paper,
			 const u8 *cursor)
{
	bool ink = text.fg_color == text.bg_color ? paper : !paper;
	u32 pitch = DIV_ROUND_UP(text.width, 8);

	/* The only deeper image is the boot logo, which we do not draw. */
	if (text.depth != 1 || !clip(canvas, text.dx, text.dy, &text.width, &text.height))
		return;
	for (u32 y = 0; y < text.height; y++) {
		for (u32 x = 0; x < text.width; x++) {
			u32 at = y * pitch + x / 8;
			u8 bits = text.data[at] ^ (cursor ? cursor[at] : 0);

			set_pixel(canvas, text.dx + x, text.dy + y,
				  bits & 0x80 >> x % 8 ? ink : paper);
		}
	}
}
