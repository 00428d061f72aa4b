/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_CONTROLS_TICKER_H
#define SSD1306_CONTROLS_TICKER_H

#include "../device.h"

int ssd1306_ticker_parse(struct ssd1306_ticker *ticker, const struct ssd1306_config *config,
			 const char *text);
int ssd1306_ticker_emit(char *buf, const struct ssd1306_ticker *ticker,
			const struct ssd1306_config *config);

#endif
