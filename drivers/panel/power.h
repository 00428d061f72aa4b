/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_POWER_H
#define SSD1306_POWER_H

#include <linux/delay.h>
#include <linux/ktime.h>

#include "../chip/config.h"

struct ssd1306_supply {
	struct regulator *regulator;	/* NULL if it is always on */
	bool on;
};

/* VDD feeds the logic. The panel itself has VCC, or else VBAT for the charge pump. */
struct ssd1306_power {
	struct gpio_desc *reset;
	struct ssd1306_supply vdd, vbat, vcc;
};

/* These waits are minimums, and msleep() falls short when jiffies have fallen behind. */
static inline void ssd1306_wait_ms(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, (ms + 1) * USEC_PER_MSEC);
}

int ssd1306_power_init(struct ssd1306_power *power, struct device *dev,
		       const struct ssd1306_config *config);
int ssd1306_power_reset(struct ssd1306_power *power, bool newly_plugged);
int ssd1306_panel_supply_on(struct ssd1306_power *power, ktime_t found);
void ssd1306_panel_supply_off(struct ssd1306_power *power);
void ssd1306_supplies_off(struct ssd1306_power *power);

#endif
