/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_SYNC_H
#define SSD1306_SYNC_H

#include "../chip/family.h"
#include "link.h"
#include "power.h"

enum ssd1306_state {
	SSD1306_UNKNOWN,
	SSD1306_ASLEEP,
	SSD1306_LIT,
	SSD1306_NEEDS_REFRESH,	/* lit, but its registers and RAM may be wrong */
};

struct ssd1306_controls {
	u8 contrast;
	unsigned int invert;
	struct ssd1306_ticker ticker;
};

struct ssd1306_goal {
	bool on;
	bool may_scroll;
	struct ssd1306_controls controls;
	struct ssd1306_bitmap frame;
};

/* The way to the chip, and what is known of it. The caller serialises. */
struct ssd1306_sync {
	struct device *dev;
	const struct ssd1306_config *described;
	struct ssd1306_config config;		/* the same, for the chip that we speak to */
	const struct ssd1306_chip *found;	/* at the last lighting; may be read with no lock */
	struct ssd1306_link link;
	struct ssd1306_power power;
	struct ssd1306_planner planner;
	struct ssd1306_goal goal;

	enum ssd1306_state state;
	struct ssd1306_controls controls;
	struct ssd1306_ram ram;
	bool has_scrolled;	/* the last frame moved the start line */
	bool may_be_lit;	/* we have turned it on, and not yet off */
	ktime_t found_at;	/* when it last left SSD1306_UNKNOWN */
	bool has_said_off;	/* its status byte read "off" while it was off */
	bool status_works;	/* that, and it read "on" while it was on */
	u8 unproven_tries;	/* times that we lit it again for a status that may not work */
};

void ssd1306_sync_init(struct ssd1306_sync *sync, struct device *dev,
		       const struct ssd1306_config *config, struct ssd1306_bus *bus);
int ssd1306_sync(struct ssd1306_sync *sync);
int ssd1306_sync_check(struct ssd1306_sync *sync);

#endif
