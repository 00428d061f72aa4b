/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_TIMING_H
#define SSD1306_TIMING_H

#include <linux/ktime.h>

#define SSD1306_SLOW_REFRESH_SECONDS	60

/* These are not jiffies, which wrap on 32 bits: a month ago would look like the future. */
struct ssd1306_timing {
	ktime_t checked_at, refreshed_at, failed_at;
	ktime_t refresh_took;
	unsigned int retry_ms;	/* 0 unless the last attempt failed */
};

ktime_t ssd1306_check_due(const struct ssd1306_timing *timing);
unsigned int ssd1306_refresh_period(unsigned int clocks, unsigned int spare_hz);
ktime_t ssd1306_refresh_due(const struct ssd1306_timing *timing, unsigned int seconds);
ktime_t ssd1306_retry_due(const struct ssd1306_timing *timing);
void ssd1306_back_off(struct ssd1306_timing *timing, ktime_t now, bool costly);

#endif
