// SPDX-License-Identifier: GPL-2.0
/* What the planner's choices cost. That they give the right picture is layout_test's job. */

#include "tests.h"

struct meter {
	const struct ssd1306_chip *chip;
	struct ssd1306_planner planner;
	struct ssd1306_bitmap changed;
	unsigned int clocks;
};

static void count(void *context, const struct ssd1306_write *write)
{
	struct meter *meter = context;

	meter->clocks += write_cost(&meter->planner, meter->chip, write);
}

static struct meter on_i2c(struct kunit *test, enum ssd1306_model model, int columns, int rows)
{
	struct meter meter = {
		.chip = &ssd1306_chips[model],
		.planner = { .byte_cost = 9, .message_cost = 20, .message_bytes = 153 },
		.changed = new_bitmap(test, columns, rows, 1),
	};

	ssd1306_family_price(&meter.planner, meter.chip->family);
	return meter;
}

static void mark(struct ssd1306_bitmap *cells, struct ssd1306_box box)
{
	for (int row = box.top; row <= box.bottom; row++)
		bitmap_set(ssd1306_line(cells, row), box.left, box.right - box.left + 1);
}

static unsigned int cost_of(struct meter *meter, struct ssd1306_box a, struct ssd1306_box b)
{
	memset(meter->changed.bits, 0, ssd1306_bitmap_size(&meter->changed));
	mark(&meter->changed, a);
	mark(&meter->changed, b);
	meter->clocks = 0;
	ssd1306_plan(&meter->planner, &meter->changed, count, meter);
	return meter->clocks;
}

/* A page is 47 clocks of address, and a message of 128 bytes. */
static void a_full_frame_is_eight_pages(struct kunit *test)
{
	struct ssd1306_box all = { 0, 127, 0, 7 };
	struct meter meter = on_i2c(test, CHIP_SSD1306, 128, 8);

	KUNIT_EXPECT_EQ(test, cost_of(&meter, all, all), 8 * (47 + 1172));
}

/* One message of 8 bytes is 92 clocks, and a window is 74. */
static void every_frame_has_its_address(struct kunit *test)
{
	struct ssd1306_box cell = { 40, 47, 5, 5 };
	struct meter pages = on_i2c(test, CHIP_SSD1306, 128, 8);
	struct meter windows = on_i2c(test, CHIP_SSD1327, 64, 128);

	for (int frame = 0; frame < 3; frame++) {
		KUNIT_EXPECT_EQ(test, cost_of(&pages, cell, cell), 47 + 92);
		KUNIT_EXPECT_EQ(test, cost_of(&windows, cell, cell), 74 + 92);
	}
}

/* One byte with its page and column is 76 clocks. A second, with its address, is 67 more. */
static void a_gap_is_sent_only_if_that_is_cheaper(struct kunit *test)
{
	for (int gap = 0; gap < 20; gap++) {
		struct ssd1306_box first = { 9, 9, 2, 2 }, second = { 10 + gap, 10 + gap, 2, 2 };
		struct meter meter = on_i2c(test, CHIP_SH1106, 132, 8);

		KUNIT_EXPECT_EQ(test, cost_of(&meter, first, second), 76 + min(9 * gap + 9, 67));
	}
}

/* A window is 74 clocks, and its 6 by 12 bytes are 668. The two have rows in common, or not. */
static void things_far_apart_get_a_window_each(struct kunit *test)
{
	struct meter meter = on_i2c(test, CHIP_SSD1327, 64, 128);

	for (int top = 10; top < 100; top += 3) {
		struct ssd1306_box first = { 2, 7, 10, 21 }, second = { 40, 45, top, top + 11 };

		KUNIT_EXPECT_EQ(test, cost_of(&meter, first, second), 2 * (74 + 668));
	}
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(a_full_frame_is_eight_pages),
	KUNIT_CASE(every_frame_has_its_address),
	KUNIT_CASE(a_gap_is_sent_only_if_that_is_cheaper),
	KUNIT_CASE(things_far_apart_get_a_window_each),
	{ }
};

static struct kunit_suite plan_suite = {
	.name = "ssd1306-plan",
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);
