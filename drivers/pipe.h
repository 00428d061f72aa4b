/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_PIPE_H
#define SSD1306_PIPE_H

#include "device.h"

/* The chip scans by itself, at about 100 Hz. This rate only limits how often programs flip. */
#define SSD1306_REFRESH_HZ	60

struct ssd1306_device *ssd1306_pipe_alloc(struct device *dev);
int ssd1306_pipe_register(struct ssd1306_device *oled);
void ssd1306_pipe_redraw(struct ssd1306_device *oled);

#endif
