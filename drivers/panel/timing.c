// SPDX-License-Identifier: GPL-2.0
/* When the next check, refresh or retry is due. */

#include <linux/minmax.h>

#include "timing.h"

#define CHECK_MS	1000
#define REFRESH_LEAD_MS	250	/* start early, so that a late timer still keeps the period */
#define FIRST_RETRY_MS	50
#define STEADY_RETRY_MS	2000
#define LAST_RETRY_MS	60000

ktime_t ssd1306_check_due(const struct ssd1306_timing *timing)
{
	return ktime_add_ms(timing->checked_at, CHECK_MS);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_check_due);

ktime_t ssd1306_refresh_due(const struct ssd1306_timing *timing, unsigned int seconds)
{
	ktime_t period = ktime_set(seconds, 0);
	ktime_t lead = ktime_add_ms(timing->refresh_took, REFRESH_LEAD_MS);

	return timing->refreshed_at + period - min(lead, period >> 1);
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
