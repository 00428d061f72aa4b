/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_DEBUGFS_H
#define SSD1306_DEBUGFS_H

#include "device.h"

void ssd1306_debugfs_init(struct ssd1306_device *oled);

#endif
