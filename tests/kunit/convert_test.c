// SPDX-License-Identifier: GPL-2.0
/* Conversion, against a reference that works one pixel at a time. */

#include <drm/drm_fourcc.h>
#include <linux/sizes.h>

#include "frame/convert.h"
#include "tests.h"

static const struct format {
	const char *name;
	u32 fourcc;
	int bits;
} formats[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, 32 },
	{ "ARGB8888", DRM_FORMAT_ARGB8888, 32 },
	{ "RGB565", DRM_FORMAT_RGB565, 16 },
	{ "R8", DRM_FORMAT_R8, 8 },
	{ "R1", DRM_FORMAT_R1, 1 },
};

KUNIT_ARRAY_PARAM_DESC(format, formats, name);

/* Bayer's matrix, by its definition: each quarter is four times the smaller one, plus a step. */
static int bayer(int x, int y, int size)
{
	static const int steps[2][2] = { { 0, 2 }, { 3, 1 } };
	int half = size / 2;

	return half ? 4 * bayer(x % half, y % half, half) + steps[y / half][x / half] : 0;
}

static int reference(const struct ssd1306_source *source, int bits, int levels, int x, int y)
{
	const u8 *p = source->pixels + (source->y + y) * source->pitch + (source->x + x) * bits / 8;
	int red = p[2], green = p[1], blue = p[0], grey;

	if (bits == 16) {
		red = (p[1] >> 3) * 33 / 4;
		green = ((p[1] & 7) << 3 | p[0] >> 5) * 65 / 16;
		blue = (p[0] & 31) * 33 / 4;
	} else if (bits < 16) {
		blue = bits == 8 ? p[0] : (p[0] >> (7 - (source->x + x) % 8) & 1) * 255;
		green = blue;
		red = blue;
	}
	grey = (3 * red + 6 * green + blue) / 10;
	if (source->conversion == SSD1306_ANY_CHANNEL)
		return max3(red, green, blue) * levels / 256;
	if (source->conversion == SSD1306_LUMA)
		return grey * levels / 256;
	/* The level below, or the next if the rest of the way there reaches the matrix's value. */
	grey *= levels - 1;
	return grey / 255 + (grey % 255 >= 4 * bayer(x % 8, y % 8, 8) + 2);
}

static void convert_by_pixel(struct ssd1306_bitmap *picture, const struct ssd1306_source *source,
			     int bits, const struct drm_rect *damage)
{
	int depth = picture->depth;

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			if (in_range(source->x + x, damage->x1, drm_rect_width(damage)) &&
			    in_range(source->y + y, damage->y1, drm_rect_height(damage)))
				bitmap_write(ssd1306_line(picture, y),
					     reference(source, bits, 1 << depth, x, y), x * depth,
					     depth);
}

static void check_a_conversion(struct kunit *test, const struct ssd1306_source *source, int bits,
			       struct ssd1306_bitmap before, const struct drm_rect *damage)
{
	struct ssd1306_bitmap ours = before, expected = before;
	size_t size = ssd1306_bitmap_size(&before);
	void *memory = must_alloc(test, 3 * size);
	bool changed;

	before.bits = memory;
	prandom_bytes_state(test->priv, before.bits, size);
	ours.bits = memcpy(memory + size, before.bits, size);
	expected.bits = memcpy(memory + 2 * size, before.bits, size);

	changed = ssd1306_convert(&ours, source, damage);
	convert_by_pixel(&expected, source, bits, damage);
	KUNIT_ASSERT_EQ_MSG(test, memcmp(ours.bits, expected.bits, size), 0,
			    "%ux%ux%u, conversion %d", ours.width, ours.height, ours.depth,
			    source->conversion);
	KUNIT_ASSERT_EQ(test, changed, !!memcmp(ours.bits, before.bits, size));
	KUNIT_ASSERT_FALSE(test, ssd1306_convert(&ours, source, damage));
	kunit_kfree(test, memory);
}

static void matches_the_reference(struct kunit *test)
{
	const struct format *format = test->param_value;
	u8 *pixels = must_alloc(test, SZ_128K);

	prandom_bytes_state(test->priv, pixels, SZ_128K);
	for (int round = 0; round < 180; round++) {
		struct ssd1306_source source = {
			.pixels = pixels,
			.format = format->fourcc,
			.x = between(test, 0, 19),
			.y = between(test, 0, 19),
			.conversion = round % 3,
		};
		int width = between(test, 1, 256), height = round < 12 ? 64 : between(test, 1, 64);
		struct drm_rect damage = { 0, 0, 4096, 4096 };

		if (round % 2)
			swap(width, height);
		source.pitch = DIV_ROUND_UP((source.x + width) * format->bits, 8) +
			       between(test, 0, 9);
		if (round >= 24) {
			damage.x1 = between(test, 0, source.x + width);
			damage.x2 = damage.x1 + between(test, 1, 150);
			damage.y1 = between(test, 0, source.y + height);
			damage.y2 = damage.y1 + between(test, 1, 70);
		}
		check_a_conversion(test, &source, format->bits,
				   ssd1306_bitmap_shape(width, height, round / 6 % 3 ? 1 : 4),
				   &damage);
	}
}

/* As nearly as the format can say it. */
static void put_grey(u8 *line, int bits, int x, u8 grey)
{
	if (bits == 32)
		put_unaligned_le32(grey * 0x010101, line + 4 * x);
	else if (bits == 16)
		put_unaligned_le16((grey >> 3) * 0x0801 | (grey >> 2) << 5, line + 2 * x);
	else if (bits == 8)
		line[x] = grey;
	else
		line[x / 8] |= (grey & 0x80) >> x % 8;
}

static void a_grey_of_17_times_n_is_level_n(struct kunit *test)
{
	const struct format *format = test->param_value;
	struct ssd1306_bitmap picture = new_bitmap(test, 16, 8, 4);
	u8 line[16 * 4] = {};
	struct ssd1306_source source = { line, format->fourcc };

	for (int n = 0; n < 16; n++)
		put_grey(line, format->bits, n, 17 * n);
	/* RGB565 cannot say 17 times n exactly, and a dither shows the difference. */
	for (; source.conversion <= (format->bits == 16 ? SSD1306_LUMA : SSD1306_DITHER);
	     source.conversion++) {
		ssd1306_convert(&picture, &source, &DRM_RECT_INIT(0, 0, 16, 8));
		for (int i = 0; i < 16 * 8; i++)
			KUNIT_EXPECT_EQ(test, ssd1306_pixel(&picture, i % 16, i / 16),
					format->bits == 1 ? i % 16 / 8 * 15 : i % 16);
	}
}

static struct kunit_case convert_cases[] = {
	KUNIT_CASE_PARAM(matches_the_reference, format_gen_params),
	KUNIT_CASE_PARAM(a_grey_of_17_times_n_is_level_n, format_gen_params),
	{ }
};

static struct kunit_suite convert_suite = {
	.name = "ssd1306-convert",
	.init = seed_random,
	.test_cases = convert_cases,
};

kunit_test_suite(convert_suite);
