// SPDX-License-Identifier: GPL-2.0
/* Times that are further apart than the bench can wait for. */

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

static struct kunit_case timing_cases[] = {
	KUNIT_CASE(work_is_due_however_long_it_was_off),
	{ }
};

static struct kunit_suite timing_suite = {
	.name = "ssd1306-timing",
	.test_cases = timing_cases,
};

kunit_test_suite(timing_suite);
