/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_TICKER_H
#define SSD1306_TICKER_H

#include "command.h"
#include "config.h"

enum ssd1306_direction {
	SSD1306_STILL,
	SSD1306_LEFT,
	SSD1306_RIGHT,
	SSD1306_UP_LEFT,
	SSD1306_UP_RIGHT,
};

/* The chip's continuous scroll, as the viewer sees it. All zero is off. */
struct ssd1306_ticker {
	u8 direction;
	u8 first_page, last_page;
	u8 rate;	/* the chip's code */
};

void ssd1306_put_ticker(struct ssd1306_commands *out, const struct ssd1306_config *config,
			const struct ssd1306_ticker *ticker);

#endif
