/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_CLONES_H
#define SSD1306_CLONES_H

#include "sync.h"

void ssd1306_identify(struct ssd1306_sync *sync);
bool ssd1306_is_twin_after_all(struct ssd1306_sync *sync);
void ssd1306_test_status(struct ssd1306_sync *sync);
int ssd1306_confirm_display_on(struct ssd1306_sync *sync);
int ssd1306_read_display_off(struct ssd1306_sync *sync);

#endif
