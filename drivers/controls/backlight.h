/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_BACKLIGHT_H
#define SSD1306_BACKLIGHT_H

#include "panel/panel.h"

int ssd1306_backlight_register(struct device *dev, struct ssd1306_panel *panel);

#endif
