/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_FBDEV_H
#define SSD1306_FBDEV_H

#include "../device.h"

#ifdef CONFIG_DRM_FBDEV_EMULATION
int ssd1306_fbdev_register(struct ssd1306_device *oled);
void ssd1306_fbdev_restore_mode(struct ssd1306_device *oled);
#else
static inline int ssd1306_fbdev_register(struct ssd1306_device *oled) { return 0; }
static inline void ssd1306_fbdev_restore_mode(struct ssd1306_device *oled) { }
#endif

#endif
