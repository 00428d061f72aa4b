// SPDX-License-Identifier: GPL-2.0
/* When the next check, refresh or retry is due. */

#include "panel/timing.h"
#include "tests.h"

/* 32-bit jiffies go round in 50 to 497 days, depending on HZ. */
static void work_is_due_however_long_it_was_off(struct kunit *test)
{
	for (int day = 1; day < 1000; day++) {
		ktime_t then = ktime_set(day * 7919, 0), now = then + ktime_set(day * 86400, 0);
		struct ssd1306_timing timing = { .checked_at = then, .refreshed_at = then };

		KUNIT_EXPECT_GT(test, ssd1306_check_due(&timing), then);
		KUNIT_EXPECT_LE(test, ssd1306_check_due(&timing), now);
		KUNIT_EXPECT_GT(test, ssd1306_refresh_due(&timing, 86400),
				then + ktime_set(86399, 0));
		KUNIT_EXPECT_LE(test, ssd1306_refresh_due(&timing, 86400), now);
	}
}

/* Fail at the moment that the retry is due. Returns the milliseconds until the next one. */
static s64 fail_again(struct ssd1306_timing *timing, bool costly)
{
	ktime_t now = ssd1306_retry_due(timing);

	ssd1306_back_off(timing, now, costly);
	return ktime_ms_delta(ssd1306_retry_due(timing), now);
}

static void an_absent_module_is_looked_for_every_two_seconds(struct kunit *test)
{
	static const int waits_ms[] = { 50, 100, 200, 400, 800, 1600, 2000, 2000, 2000 };
	struct ssd1306_timing timing = {};

	for (int i = 0; i < ARRAY_SIZE(waits_ms); i++)
		KUNIT_EXPECT_EQ(test, fail_again(&timing, false), waits_ms[i]);
}

static void a_costly_retry_backs_off_to_a_minute(struct kunit *test)
{
	static const int waits_ms[] = { 50, 100, 200, 400, 800, 1600, 2000, 2125, 2257 };
	struct ssd1306_timing timing = {};

	for (int i = 0; i < ARRAY_SIZE(waits_ms); i++)
		KUNIT_EXPECT_EQ(test, fail_again(&timing, true), waits_ms[i]);
	for (int i = 0; i < 100; i++)
		KUNIT_EXPECT_LE(test, fail_again(&timing, true), 60000);
	KUNIT_EXPECT_EQ(test, fail_again(&timing, true), 60000);
	/* Once the module is merely absent, a replug must be noticed soon again. */
	KUNIT_EXPECT_EQ(test, fail_again(&timing, false), 2000);
}

static void the_refresh_period_follows_from_its_cost(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ssd1306_refresh_period(10000, 4000000), 4);
	/* 62.5 ms, as for an SSD1322 at 4 MHz, is under 1% of 7 s less the head start. */
	KUNIT_EXPECT_EQ(test, ssd1306_refresh_period(250000, 4000000), 7);
	KUNIT_EXPECT_EQ(test, ssd1306_refresh_period(250000, 10000), 60);
	KUNIT_EXPECT_EQ(test, ssd1306_refresh_period(10000, 0), 60);
}

static struct kunit_case timing_cases[] = {
	KUNIT_CASE(the_refresh_period_follows_from_its_cost),
	KUNIT_CASE(an_absent_module_is_looked_for_every_two_seconds),
	KUNIT_CASE(a_costly_retry_backs_off_to_a_minute),
	KUNIT_CASE(work_is_due_however_long_it_was_off),
	{ }
};

static struct kunit_suite timing_suite = {
	.name = "ssd1306-timing",
	.test_cases = timing_cases,
};

kunit_test_suite(timing_suite);
