/* SPDX-License-Identifier: GPL-2.0 */
/* What user space can set and read, besides drawing through KMS or /dev/fbN. */
#ifndef SSD1306_CONTROLS_H
#define SSD1306_CONTROLS_H

#include <linux/sysfs.h>

#include "../device.h"

int ssd1306_backlight_register(struct ssd1306_device *oled, struct device *dev);

void ssd1306_debugfs_init(struct ssd1306_device *oled);

int ssd1306_card_ioctl(struct ssd1306_device *oled, unsigned int command, const void *request);
int ssd1306_fbdev_ioctl(struct ssd1306_device *oled, unsigned int command, unsigned long arg);

extern const struct attribute_group ssd1306_sysfs_group;

#endif
