/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_SYSFS_H
#define SSD1306_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group ssd1306_group;

#endif
