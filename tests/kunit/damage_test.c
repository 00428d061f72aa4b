// SPDX-License-Identifier: GPL-2.0
/*
 * From XRGB8888 pixels and a damage rectangle to the bytes on the bus, in cases that can be checked
 * by eye. The chip is an SSD1306 with a dark screen of 8 by 16 pixels, which is two pages.
 *
 * "b1 05 10" addresses page 1 (b0 + page) and column 5 (its low nibble, then 10 + its high one).
 * Each byte of data that follows, such as "+03", is one column of that page: eight pixels, with the
 * top one in bit 0.
 */

#include "fake_panel.h"

#define _	0x00000000
#define X	0x00ffffff

static struct fake_panel *dark_screen(struct kunit *test, u32 rotation, u32 col_offset)
{
	const struct property_entry properties[] = PROPERTIES(CELL("width", 8), CELL("height", 16),
		CELL("col-offset", col_offset), PROPERTY_ENTRY_U32("rotation", rotation));
	struct fake_panel *fake = fake_panel_new(test, CHIP_SSD1306, properties);

	KUNIT_ASSERT_EQ(test, fake_panel_sync(fake, true), 0);
	return fake;
}

/* @pixels are rows of @width, in this machine's byte order. Returns what was sent. */
static const char *draw(struct kunit *test, struct fake_panel *fake, const u32 *pixels,
			unsigned int width, struct drm_rect damage)
{
	__le32 *framebuffer = must_alloc(test, 4 * width * damage.y2);

	for (int i = 0; i < width * damage.y2; i++)
		framebuffer[i] = cpu_to_le32(pixels[i]);
	KUNIT_EXPECT_EQ(test, fake_panel_draw(fake, framebuffer, 4 * width, damage), 0);
	return fake->sent;
}

static void a_column_of_eight_pixels_is_one_byte(struct kunit *test)
{
	static const u32 pixels[] = {
		X, _, X, X, _, _, _, _,
		_, _, X, _, _, _, _, _,
		_, _, X, X, _, _, _, _,
		_, _, X, _, _, _, _, _,
		_, _, X, X, _, _, _, _,
		_, _, X, _, _, _, _, _,
		_, _, X, X, _, _, _, _,
		_, X, X, _, _, _, _, _,
	};
	const char *sent = draw(test, dark_screen(test, 0, 0), pixels, 8,
				DRM_RECT_INIT(0, 0, 8, 8));

	KUNIT_EXPECT_STREQ(test, sent, "b0 00 10 +01 +80 +ff +55");
}

static void any_channel_of_128_lights_a_pixel(struct kunit *test)
{
	static const u32 pixels[] = {
		0x00800000, 0x007f0000, 0x00008000, 0x00007f00,
		0x00000080, 0x007f7f7f, 0xff000000, 0x00808080,
	};
	const char *sent = draw(test, dark_screen(test, 0, 0), pixels, 8,
				DRM_RECT_INIT(0, 0, 8, 1));

	KUNIT_EXPECT_STREQ(test, sent, "b0 00 10 +01 +00 +01 +00 +01 +00 +00 +01");
}

/* The damage is columns 2 to 4 of rows 6 to 9. The pixels around it must not be sent. */
static void damage_across_a_page_boundary(struct kunit *test)
{
	static const u32 pixels[] = {
		X, X, X, X, X, X, X, X,
		X, X, X, X, X, X, X, X,
		X, X, X, X, X, X, X, X,
		X, X, X, X, X, X, X, X,
		X, X, X, X, X, X, X, X,
		X, X, X, X, X, X, X, X,
		X, X, X, _, _, X, X, X,		/* row 6 is bit 6 of page 0 */
		X, X, X, X, _, X, X, X,
		X, X, _, X, X, X, X, X,		/* row 8 is bit 0 of page 1 */
		X, X, _, _, X, X, X, X,
	};
	const char *sent = draw(test, dark_screen(test, 0, 0), pixels, 8,
				DRM_RECT_INIT(2, 6, 3, 4));

	KUNIT_EXPECT_STREQ(test, sent, "b0 02 10 +c0 +80 b1 03 10 +01 +03");
}

/* The rows are 11 bytes apart, so the second and third begin at addresses that are not aligned. */
static void an_odd_pitch(struct kunit *test)
{
	static const u8 bytes[] = {
		/* B     G     R     X     B     G     R     X     padding */
		0xff, 0xff, 0xff, 0x00, 0x00, 0x00, 0x00, 0x00, 0xff, 0xff, 0xff,
		0x00, 0x00, 0x00, 0x00, 0xff, 0xff, 0xff, 0x00, 0xff, 0xff, 0xff,
		0x00, 0x00, 0xff, 0x00, 0x00, 0x00, 0x00, 0xff, 0xff, 0xff, 0xff,
	};
	struct fake_panel *fake = dark_screen(test, 0, 0);

	KUNIT_EXPECT_EQ(test, fake_panel_draw(fake, bytes, 11, DRM_RECT_INIT(0, 0, 2, 3)), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, "b0 00 10 +05 +02");
}

static void only_what_changed_is_sent(struct kunit *test)
{
	static const u32 before[] = { X, X, X, X, X, X, X, X };
	static const u32 after[]  = { X, X, X, X, X, _, X, X };
	const struct drm_rect top_row = DRM_RECT_INIT(0, 0, 8, 1);
	struct fake_panel *fake = dark_screen(test, 0, 0);

	draw(test, fake, before, 8, top_row);
	KUNIT_EXPECT_STREQ(test, draw(test, fake, before, 8, top_row), "");
	KUNIT_EXPECT_STREQ(test, draw(test, fake, after, 8, top_row), "b0 05 10 +00");
}

/* The screen begins at column 28 of RAM, so its column 1 has the address 0x1d. */
static void a_column_offset(struct kunit *test)
{
	static const u32 pixels[] = { _, X };
	const char *sent = draw(test, dark_screen(test, 0, 28), pixels, 2,
				DRM_RECT_INIT(0, 0, 2, 1));

	KUNIT_EXPECT_STREQ(test, sent, "b0 0d 11 +01");
}

static const struct rotation {
	const char *name;
	u32 degrees;
	const char *sent;
} rotations[] = {
	{ "0: top left",	0,	"b0 00 10 +03 +01 +01" },
	{ "90: top right",	90,	"b0 06 10 +01 +07" },
	{ "180: bottom right",	180,	"b1 05 10 +80 +80 +c0" },
	{ "270: bottom left",	270,	"b1 00 10 +e0 +80" },
};

KUNIT_ARRAY_PARAM_DESC(rotation, rotations, name);

/* A hook in the picture's top left corner goes round RAM clockwise. */
static void each_rotation(struct kunit *test)
{
	static const u32 hook[] = {
		X, X, X,
		X, _, _,
	};
	const struct rotation *rotation = test->param_value;
	const char *sent = draw(test, dark_screen(test, rotation->degrees, 0), hook, 3,
				DRM_RECT_INIT(0, 0, 3, 2));

	KUNIT_EXPECT_STREQ(test, sent, rotation->sent);
}

static struct kunit_case damage_cases[] = {
	KUNIT_CASE(a_column_of_eight_pixels_is_one_byte),
	KUNIT_CASE(any_channel_of_128_lights_a_pixel),
	KUNIT_CASE(damage_across_a_page_boundary),
	KUNIT_CASE(an_odd_pitch),
	KUNIT_CASE(only_what_changed_is_sent),
	KUNIT_CASE(a_column_offset),
	KUNIT_CASE_PARAM(each_rotation, rotation_gen_params),
	{ }
};

static struct kunit_suite damage_suite = {
	.name = "ssd1306-damage",
	.exit = fake_panel_exit,
	.test_cases = damage_cases,
};

kunit_test_suite(damage_suite);
