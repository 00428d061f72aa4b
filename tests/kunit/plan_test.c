// SPDX-License-Identifier: GPL-2.0
/* How good the planner's plans are. That they give the right picture is layout_test's job. */

#include "tests.h"

static const struct ssd1306_cost i2c = { 9, 20, 153 };

static struct ssd1306_planner *new_planner(struct kunit *test)
{
	struct ssd1306_planner *planner = must_alloc(test, sizeof(*planner));

	planner->chip = &ssd1306_chips[CHIP_SSD1306];
	planner->cost = i2c;
	planner->pointer.window = (struct ssd1306_box){ 0, 127, 0, 7 };
	return planner;
}

/* Plan a box of changed bytes, as if it were then sent. */
static unsigned int cost_of(struct ssd1306_planner *planner, struct ssd1306_box box)
{
	u8 changed[SSD1306_MAX_COLUMNS] = {};
	const struct ssd1306_write *last;

	memset(changed + box.left, GENMASK(box.bottom, box.top), box.right - box.left + 1);
	ssd1306_plan(planner, changed);
	last = &planner->plan.write[planner->plan.count - 1];
	planner->pointer = last->at;
	ssd1306_pointer_advance(&planner->pointer, last->len);
	return planner->plan.cost;
}

/* 9 clocks for each of 1024 bytes, and 20 for each of 7 messages. */
static void a_full_frame_needs_no_commands(struct kunit *test)
{
	struct ssd1306_planner *planner = new_planner(test);

	KUNIT_EXPECT_EQ(test, cost_of(planner, planner->pointer.window), 9356);
}

/* One message of 8 bytes is 92 clocks. */
static void a_cursor_soon_needs_no_commands(struct kunit *test)
{
	struct ssd1306_box cell = { 40, 47, 5, 5 };

	for (int paged = 0; paged < 2; paged++) {
		struct ssd1306_planner *planner = new_planner(test);

		planner->pointer.paged = paged;
		KUNIT_EXPECT_GT(test, cost_of(planner, cell), 92);
		cost_of(planner, cell);
		KUNIT_EXPECT_EQ(test, cost_of(planner, cell), 92);
	}
}

static struct small_case random_case(struct kunit *test)
{
	struct small_case c = {
		.cost = between(test, 0, 1) ?
				i2c :
				(struct ssd1306_cost){ 8, between(test, 16, 50), 999 },
		.has_window = between(test, 0, 4),
		.count = between(test, 1, SMALL_BYTES),
		.pointer.window = { 0, SMALL_COLUMNS - 1, 0, SSD1306_PAGES - 1 },
	};
	struct ssd1306_box *window = &c.pointer.window;

	c.pointer.paged = !c.has_window || between(test, 0, 1);
	if (!c.pointer.paged) {
		window->left = between(test, 0, SMALL_COLUMNS - 1);
		window->right = between(test, window->left, SMALL_COLUMNS - 1);
		window->top = between(test, 0, SMALL_PAGES - 1);
		window->bottom = between(test, window->top, SMALL_PAGES - 1);
	}
	c.pointer.column = between(test, window->left, window->right);
	c.pointer.page = between(test, window->top, min(window->bottom, SMALL_PAGES - 1));
	for (int i = 0; i < c.count; i++) {
		c.column[i] = between(test, 0, SMALL_COLUMNS - 1);
		c.page[i] = between(test, 0, SMALL_PAGES - 1);
	}
	return c;
}

static unsigned int planned_cost(struct ssd1306_planner *planner, const struct small_case *c)
{
	struct ssd1306_chip chip = {
		.columns = SMALL_COLUMNS,
		.features = c->has_window ? SSD1306_HAS_WINDOW : 0,
	};
	u8 changed[SSD1306_MAX_COLUMNS] = {};

	for (int i = 0; i < c->count; i++)
		changed[c->column[i]] |= BIT(c->page[i]);
	planner->chip = &chip;
	planner->cost = c->cost;
	planner->pointer = c->pointer;
	/* No earlier frame, so that nothing is spent on a later one. */
	planner->previous = (struct ssd1306_box){ .left = 1 };
	ssd1306_plan(planner, changed);
	return planner->plan.cost;
}

static void each_small_case_is_within_5_percent_of_the_best_boxes(struct kunit *test)
{
	struct ssd1306_planner *planner = new_planner(test);

	for (int i = 0; i < 1000; i++) {
		struct small_case c = random_case(test);

		KUNIT_EXPECT_LE_MSG(test, 100 * planned_cost(planner, &c), 105 * search_boxes(&c),
				    "case %d", i);
	}
}

/* One byte can be 10% of a case, and some are won by a window that is shaped for later writes. */
static void small_cases_total_within_5_percent_of_any_commands(struct kunit *test)
{
	struct ssd1306_planner *planner = new_planner(test);
	unsigned int planned = 0, best = 0;

	for (int i = 0; i < 100; i++) {
		struct small_case c = random_case(test);
		unsigned int cost = planned_cost(planner, &c);
		unsigned int least = search_commands(test, &c, cost + 1);

		/* The search has to find the plan itself, or something better. */
		KUNIT_ASSERT_LE_MSG(test, least, cost, "case %d", i);
		planned += cost;
		best += least;
	}
	kunit_info(test, "planned %u clocks, against %u\n", planned, best);
	KUNIT_EXPECT_LE(test, 100 * planned, 105 * best);
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(a_full_frame_needs_no_commands),
	KUNIT_CASE(a_cursor_soon_needs_no_commands),
	KUNIT_CASE(each_small_case_is_within_5_percent_of_the_best_boxes),
	KUNIT_CASE_SLOW(small_cases_total_within_5_percent_of_any_commands),
	{ }
};

static struct kunit_suite plan_suite = {
	.name = "ssd1306-plan",
	.init = seed_random,
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);
