// SPDX-License-Identifier: GPL-2.0
/* Converts a framebuffer's damaged pixels: XRGB8888 to mono, or any format to the panel's greys. */

#include <drm/drm_fourcc.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "convert.h"

/* The top bit of red, green and blue, in two pixels side by side. */
#define BRIGHT_PAIR	0x0080808000808080ULL

u32 ssd1306_rgb565_to_rgb(u32 pixel)
{
	u32 rgb = (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;

	/* Repeat each channel's top bits below it, so that white stays white. */
	return rgb | (rgb & 0xe000e0) >> 5 | (rgb & 0x00c000) >> 6;
}

static u32 read_rgb(u32 format, const u8 *line, unsigned int x)
{
	switch (format) {
	case DRM_FORMAT_RGB565:
		return ssd1306_rgb565_to_rgb(get_unaligned_le16(line + 2 * x));
	case DRM_FORMAT_R8:
		return line[x] * 0x010101;
	case DRM_FORMAT_R1:
		return line[x / 8] & (0x80 >> x % 8) ? 0xffffff : 0;
	default:
		return get_unaligned_le32(line + 4 * x);
	}
}

/* With the weights of Linux 6.12's ssd130x, so that both drivers show the same picture. */
static unsigned int luma(u32 rgb)
{
	return (3 * (u8)(rgb >> 16) + 6 * (u8)(rgb >> 8) + (u8)rgb) / 10;
}

/* An 8x8 Bayer matrix: the bits of x ^ y and of y, interleaved and reversed. */
static unsigned int dither_threshold(unsigned int x, unsigned int y)
{
	static const u8 spread[8] = { 0, 16, 4, 20, 1, 17, 5, 21 };

	return 4 * (2 * spread[(x ^ y) % 8] + spread[y % 8]) + 2;
}

static unsigned int to_level(enum ssd1306_conversion conversion, u32 rgb, unsigned int depth,
			     unsigned int x, unsigned int y)
{
	/* An OR has the same top bit as the greatest of the three, and is quicker. */
	if (conversion == SSD1306_ANY_CHANNEL && depth == 1)
		return !!(rgb & 0x808080);
	if (conversion == SSD1306_ANY_CHANNEL)
		return max3((u8)(rgb >> 16), (u8)(rgb >> 8), (u8)rgb) >> (8 - depth);
	if (conversion == SSD1306_LUMA)
		return luma(rgb) >> (8 - depth);
	return (luma(rgb) * ((1 << depth) - 1) + 255 - dither_threshold(x, y)) / 255;
}

static const u8 *line_at(const struct ssd1306_source *source, unsigned int y)
{
	return source->pixels + (size_t)(source->y + y) * source->pitch;
}

/* Any format and conversion. Returns the levels of @count pixels, the first in the low bits. */
static unsigned long convert_pixels(const struct ssd1306_source *source, const u8 *line,
				    unsigned int depth, int x, int y, int count)
{
	unsigned long levels = 0;

	for (int i = 0; i < count; i++) {
		u32 rgb = read_rgb(source->format, line, source->x + x + i);
		unsigned long level = to_level(source->conversion, rgb, depth, x + i, y);

		levels |= level << i * depth;
	}
	return levels;
}

/*
 * XRGB8888 to mono by the default conversion: a pixel is lit if red, green or blue is 128 or more.
 * Nearly every frame goes this way, so it is done eight pixels at a time, and @count is a multiple
 * of eight. Returns one bit for each pixel, with the first in bit 0.
 */
static __always_inline unsigned long xrgb8888_to_mono(const u8 *pixels, unsigned int count)
{
	unsigned long levels = 0;

#pragma GCC unroll 8
	for (unsigned int i = 0; i < count; i += 8, pixels += 32) {
		u64 bits = (get_unaligned_le64(pixels) & BRIGHT_PAIR) >> 6 |
			   (get_unaligned_le64(pixels + 8) & BRIGHT_PAIR) >> 4 |
			   (get_unaligned_le64(pixels + 16) & BRIGHT_PAIR) >> 2 |
			   (get_unaligned_le64(pixels + 24) & BRIGHT_PAIR);

		/* Merge the channels: byte 0 gets the even pixels, and byte 4 the odd ones. */
		bits |= bits >> 8;
		bits |= bits >> 16;
		levels |= (unsigned long)(u8)((bits | bits >> 31) >> 1) << i;
	}
	return levels;
}

/* Convert the pixels from @x1 up to @x2 of one line, and return whether any changed. */
static bool convert_part(struct ssd1306_bitmap *picture, const struct ssd1306_source *source,
			 bool quick, unsigned int x1, unsigned int x2, unsigned int y)
{
	unsigned long *line = ssd1306_line(picture, y), levels;
	const u8 *from = line_at(source, y);
	unsigned int depth = picture->depth, count;
	bool changed = false;

	for (unsigned int x = x1; x < x2; x += count) {
		count = min(x2 - x, BITS_PER_LONG / depth);
		if (quick && count >= 8) {
			count = round_down(count, 8);
			levels = xrgb8888_to_mono(from + 4 * (source->x + x), count);
		} else {
			levels = convert_pixels(source, from, depth, x, y, count);
		}
		changed |= levels != bitmap_read(line, x * depth, count * depth);
		bitmap_write(line, levels, x * depth, count * depth);
	}
	return changed;
}

/* XRGB8888 to mono for the first @words whole longs of each line. Returns whether any changed. */
static bool convert_words(struct ssd1306_bitmap *picture, const struct ssd1306_source *source,
			  struct drm_rect area, unsigned int words)
{
	unsigned long flipped = 0;

	for (int y = area.y1; y < area.y2; y++) {
		const u8 *from = line_at(source, y) + 4 * source->x;
		unsigned long *word = ssd1306_line(picture, y), *end = word + words;

		for (; word < end; word++, from += 4 * BITS_PER_LONG) {
			unsigned long levels = xrgb8888_to_mono(from, BITS_PER_LONG);

			flipped |= *word ^ levels;
			*word = levels;
		}
	}
	return flipped;
}

/**
 * ssd1306_convert - update a picture from a framebuffer
 * @picture: as it is on the screen
 * @source: the framebuffer
 * @damage: in the framebuffer's coordinates; no pixel outside it is read
 *
 * Return: whether the picture changed.
 */
bool ssd1306_convert(struct ssd1306_bitmap *picture, const struct ssd1306_source *source,
		     const struct drm_rect *damage)
{
	struct drm_rect area = DRM_RECT_INIT(source->x, source->y, picture->width, picture->height);
	bool quick = picture->depth == 1 && source->conversion == SSD1306_ANY_CHANNEL &&
		     (source->format == DRM_FORMAT_XRGB8888 ||
		      source->format == DRM_FORMAT_ARGB8888);
	bool changed = false;

	if (!drm_rect_intersect(&area, damage))
		return false;
	drm_rect_translate(&area, -source->x, -source->y);

	if (quick && !area.x1) {
		changed = convert_words(picture, source, area, area.x2 / BITS_PER_LONG);
		area.x1 = round_down(area.x2, BITS_PER_LONG);
	}
	for (int y = area.y1; y < area.y2 && area.x1 < area.x2; y++)
		changed |= convert_part(picture, source, quick, area.x1, area.x2, y);
	return changed;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_convert);
