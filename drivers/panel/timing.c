// SPDX-License-Identifier: GPL-2.0
/* When the next check, refresh or retry is due. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "timing.h"

#define CHECK_MS	1000
#define REFRESH_LEAD_MS	250	/* start early, so that a late timer still keeps the period */
#define QUICK_SECONDS	4	/* a chip that needs a second refresh still heals within 5 s */
#define USUAL_SHARE	100	/* by default, refreshes take under one part in this of the time */
#define LARGEST_SHARE	4	/* and whatever the user asks for, at most one part in this */
#define FIRST_RETRY_MS	50
#define STEADY_RETRY_MS	2000
#define LAST_RETRY_MS	60000

ktime_t ssd1306_check_due(const struct ssd1306_timing *timing)
{
	return ktime_add_ms(timing->checked_at, CHECK_MS);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_check_due);

/* The default time between refreshes, if one takes so many @clocks of a bus that has @spare_hz. */
unsigned int ssd1306_refresh_period(unsigned int clocks, unsigned int spare_hz)
{
	u64 ms;

	if (!spare_hz)
		return SSD1306_SLOW_REFRESH_SECONDS;
	ms = div_u64((u64)clocks * MSEC_PER_SEC * (USUAL_SHARE + 1), spare_hz) + REFRESH_LEAD_MS;
	return clamp_t(u64, DIV_ROUND_UP_ULL(ms, MSEC_PER_SEC), QUICK_SECONDS,
		       SSD1306_SLOW_REFRESH_SECONDS);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_refresh_period);

/* A frame has to wait for a refresh, so on a slow bus the period is stretched to leave it time. */
ktime_t ssd1306_refresh_due(const struct ssd1306_timing *timing, unsigned int seconds)
{
	ktime_t period = ktime_set(seconds, 0);
	ktime_t lead = ktime_add_ms(timing->refresh_took, REFRESH_LEAD_MS);

	return timing->refreshed_at +
	       max(period - min(lead, period >> 1), LARGEST_SHARE * timing->refresh_took);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_refresh_due);

ktime_t ssd1306_retry_due(const struct ssd1306_timing *timing)
{
	return ktime_add_ms(timing->failed_at, timing->retry_ms);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_retry_due);

/*
 * Set the time until the next retry. Looking for an absent module does no harm, so that time
 * doubles only up to two seconds. It goes on growing to a minute if the failure is @costly: if each
 * try flashes the display, or makes the bus driver write to the log.
 */
void ssd1306_back_off(struct ssd1306_timing *timing, ktime_t now, bool costly)
{
	unsigned int ms = timing->retry_ms;

	timing->failed_at = now;
	timing->retry_ms = costly && ms >= STEADY_RETRY_MS ?
			   min(ms + ms / 16, LAST_RETRY_MS) :
			   clamp(2 * ms, FIRST_RETRY_MS, STEADY_RETRY_MS);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_back_off);
