/* SPDX-License-Identifier: GPL-2.0 */
/* What user space can set and read, besides drawing through KMS or /dev/fbN. */
#ifndef SSD1306_CONTROLS_H
#define SSD1306_CONTROLS_H

#include <linux/sysfs.h>

#include "../device.h"

int ssd1306_backlight_register(struct ssd1306_device *oled, struct device *dev);

void ssd1306_debugfs_init(struct ssd1306_device *oled);
void ssd1306_transitions_init(struct ssd1306_device *oled);

extern const struct attribute_group ssd1306_sysfs_group;

#endif
