// SPDX-License-Identifier: GPL-2.0
/* Rotates and offsets the picture, to make the frame that the chip scans. */

#include <linux/minmax.h>
#include <linux/swab.h>

#include "place.h"

/* Read @count pixels of column @x, from row @y down, with the first in the low bits. */
static __always_inline unsigned long read_column(const struct ssd1306_bitmap *picture,
						 unsigned int depth, unsigned int x, unsigned int y,
						 unsigned int count)
{
	const unsigned long *word = ssd1306_line(picture, y + count) + BIT_WORD(x * depth);
	unsigned long pixels = 0;

#pragma GCC unroll 8
	while (count--) {
		word -= picture->pitch;
		pixels = pixels << depth | (*word >> x * depth % BITS_PER_LONG & (BIT(depth) - 1));
	}
	return pixels;
}

/* Read @count pixels of one scanned line, from @segment on, before any flip. */
static unsigned long read_pixels(const struct ssd1306_bitmap *picture, bool transposed,
				 unsigned int line, unsigned int segment, unsigned int count)
{
	unsigned int depth = picture->depth;

	if (!transposed)
		return bitmap_read(ssd1306_line(picture, line), segment * depth, count * depth);
	/* This runs for every pixel, and a constant depth makes it a third quicker. */
	return depth == 1 ? read_column(picture, 1, line, segment, count) :
			    read_column(picture, depth, line, segment, count);
}

/* Reverse the order of the bytes, then of the halves of each, and so on down to a pixel. */
static unsigned long reverse_pixels(unsigned long pixels, unsigned int depth, unsigned int count)
{
	unsigned long halves = ULONG_MAX / 0xff * 0x0f;

	pixels = swab(pixels);
	for (unsigned int bits = 4; bits >= depth; bits /= 2, halves ^= halves << bits)
		pixels = (pixels & halves) << bits | (pixels >> bits & halves);
	return pixels >> (BITS_PER_LONG - count * depth);
}

static void place_line(unsigned long *to, const struct ssd1306_bitmap *picture,
		       struct ssd1306_placement at, int line, int dx)
{
	int segments = at.transposed ? picture->height : picture->width;
	int depth = picture->depth, right = segments + min(dx, 0), count;

	for (int x = max(dx, 0); x < right; x += count) {
		unsigned long pixels;
		int segment;

		count = min(right - x, BITS_PER_LONG / depth);
		segment = at.flip_segments ? segments - count - (x - dx) : x - dx;
		pixels = read_pixels(picture, at.transposed, line, segment, count);
		if (at.flip_segments)
			pixels = reverse_pixels(pixels, depth, count);
		bitmap_write(to, pixels, (at.first_segment + x) * depth, count * depth);
	}
}

/* Draw @picture in @frame, moved by @dx segments and @dy lines. What leaves the glass is lost. */
void ssd1306_place(struct ssd1306_bitmap *frame, const struct ssd1306_bitmap *picture,
		   const struct ssd1306_placement *placement, int dx, int dy)
{
	const struct ssd1306_placement at = *placement;
	int lines = at.transposed ? picture->width : picture->height;
	int bottom = min(lines + min(dy, 0), frame->height - at.first_line);
	bool as_it_is = !at.transposed && !at.flip_segments && !at.first_segment && !dx;

	memset(frame->bits, 0, ssd1306_bitmap_size(frame));
	for (int y = max(dy, 0); y < bottom; y++) {
		int line = at.flip_lines ? lines - 1 - (y - dy) : y - dy;
		unsigned long *to = ssd1306_line(frame, at.first_line + y);

		if (as_it_is)
			memcpy(to, ssd1306_line(picture, line), picture->pitch * sizeof(*to));
		else
			place_line(to, picture, at, line, dx);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_place);
