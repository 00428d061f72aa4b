// SPDX-License-Identifier: GPL-2.0
/*
 * Power-on, sleep and recovery, as the bytes that panel/sync.c sends to a fake bus.
 * The module is the 128x32 GOM09101, with the values of its vendor's init sequence.
 */

#include "fake_panel.h"

/* No-ops end any half-sent command. Then scrolling stops, and page addressing is chosen. */
#define RESET_PARSER	"e3 e3 e3 e3 e3 e3 e3 2e 20 02 "
#define POWER_OFF	"ae 8d 10"
#define REGISTERS							\
	"23 00 d6 00 a4 "	/* no fade or zoom; show RAM */		\
	"a8 1f d3 00 "		/* mux ratio 32; no display offset */	\
	"a1 c8 da 02 "		/* segment remap; COM scan and pins */	\
	"d5 80 d9 f1 db 30 "	/* clock; pre-charge; VCOMH */		\
	"a3 00 40 20 00 21 00 7f 20 02 "	/* all of RAM is usable */	\
	"40 81 8f a6 "		/* start line; contrast; not inverse */
#define ALL_RAM								\
	"b0 00 10 +[128] b1 00 10 +[128] b2 00 10 +[128] b3 00 10 +[128] "	\
	"b4 00 10 +[128] b5 00 10 +[128] b6 00 10 +[128] b7 00 10 +[128] "
#define PUMP_THEN_DISPLAY	"8d 14 af"

/* The vendor's order: display off, registers, clear RAM, charge pump on, and display on last. */
static const char power_on[] = RESET_PARSER POWER_OFF " " REGISTERS ALL_RAM PUMP_THEN_DISPLAY;
/* The same without the display going off, so that nothing blinks. */
static const char refresh[] = RESET_PARSER REGISTERS ALL_RAM PUMP_THEN_DISPLAY;

static struct fake_panel *gom09101(struct kunit *test)
{
	static const struct property_entry properties[] = {
		CELL("height", 32), FLAG("com-seq"), FLAG("com-invdir"), CELL("prechargep1", 1),
		CELL("prechargep2", 15), CELL("vcomh", 0x30),
		BRIGHTNESS(0x8f), { }
	};

	return fake_panel_new(test, CHIP_SSD1306, properties);
}

static int light_a_pixel(struct fake_panel *fake)
{
	static const u8 white[] = { 0xff, 0xff, 0xff, 0x00 };

	return fake_panel_draw(fake, white, sizeof(white), DRM_RECT_INIT(0, 0, 1, 1));
}

static void power_on_is_in_the_vendors_order(struct kunit *test)
{
	struct fake_panel *fake = gom09101(test);
	ktime_t start = ktime_get();

	KUNIT_EXPECT_EQ(test, fake_panel_sync(fake, true), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, power_on);
	/* The supply takes 100 ms to settle, and the display as long again to light. */
	KUNIT_EXPECT_GE(test, ktime_ms_delta(ktime_get(), start), 200);

	KUNIT_EXPECT_EQ(test, fake_panel_sync(fake, true), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, "");
}

static void sleep_and_wake(struct kunit *test)
{
	struct fake_panel *fake = gom09101(test);

	KUNIT_ASSERT_EQ(test, fake_panel_sync(fake, true), 0);
	KUNIT_EXPECT_EQ(test, fake_panel_sync(fake, false), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, RESET_PARSER POWER_OFF);
	KUNIT_EXPECT_EQ(test, fake_panel_sync(fake, false), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, "");

	/* The module may have been swapped while it slept, so it is set up from the start. */
	KUNIT_EXPECT_EQ(test, fake_panel_sync(fake, true), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, power_on);
}

static void a_failed_frame_is_mended_by_a_refresh(struct kunit *test)
{
	struct fake_panel *fake = gom09101(test);

	KUNIT_ASSERT_EQ(test, fake_panel_sync(fake, true), 0);
	fake->fail_at = 2;
	KUNIT_EXPECT_EQ(test, light_a_pixel(fake), -EIO);
	KUNIT_EXPECT_STREQ(test, fake->sent, "b0 00 10 FAILS");

	KUNIT_EXPECT_EQ(test, fake_panel_sync(fake, true), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, refresh);
	KUNIT_EXPECT_EQ(test, light_a_pixel(fake), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, "");
}

static void a_failed_refresh_is_mended_by_a_power_on(struct kunit *test)
{
	struct fake_panel *fake = gom09101(test);

	KUNIT_ASSERT_EQ(test, fake_panel_sync(fake, true), 0);
	fake->fail_at = 1;
	KUNIT_EXPECT_EQ(test, light_a_pixel(fake), -EIO);
	fake->fail_at = 1;
	KUNIT_EXPECT_EQ(test, fake_panel_sync(fake, true), -EIO);

	KUNIT_EXPECT_EQ(test, fake_panel_sync(fake, true), 0);
	KUNIT_EXPECT_STREQ(test, fake->sent, power_on);
}

/* Nothing may follow the failure, least of all "display on". The next try starts again. */
static void power_on_fails_at_each_write(struct kunit *test)
{
	struct fake_panel *fake = gom09101(test);
	int write;

	for (write = 1; ; write++) {
		const char *failure;

		fake->fail_at = write;
		if (!fake_panel_sync(fake, true))
			break;
		failure = strstr(fake->sent, "FAILS");
		KUNIT_ASSERT_NOT_NULL(test, failure);
		KUNIT_EXPECT_STREQ(test, failure, "FAILS");
		KUNIT_EXPECT_EQ(test, strncmp(fake->sent, power_on, failure - fake->sent), 0);
	}
	KUNIT_EXPECT_STREQ(test, fake->sent, power_on);
	/* There is an address and a write of data for each of the eight pages, at the least. */
	KUNIT_EXPECT_GT(test, write, 16);
}

static struct kunit_case sync_cases[] = {
	KUNIT_CASE(power_on_is_in_the_vendors_order),
	KUNIT_CASE(sleep_and_wake),
	KUNIT_CASE(a_failed_frame_is_mended_by_a_refresh),
	KUNIT_CASE(a_failed_refresh_is_mended_by_a_power_on),
	KUNIT_CASE(power_on_fails_at_each_write),
	{ }
};

static struct kunit_suite sync_suite = {
	.name = "ssd1306-sync",
	.exit = fake_panel_exit,
	.test_cases = sync_cases,
};

kunit_test_suite(sync_suite);
