/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_KEEP_H
#define SSD1306_KEEP_H

#include "device.h"
#include "uapi.h"

int ssd1306_keep(struct ssd1306_device *oled, const struct drm_ssd1306_keep *request);
void ssd1306_keep_give_way(struct ssd1306_device *oled);

#endif
