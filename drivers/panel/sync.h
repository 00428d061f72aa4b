/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_SYNC_H
#define SSD1306_SYNC_H

#include "../chip/sequence.h"
#include "link.h"
#include "power.h"

enum ssd1306_state {
	SSD1306_UNKNOWN,	/* it may be absent, reset, or in the middle of a command */
	SSD1306_ASLEEP,		/* the display is off */
	SSD1306_LIT,		/* the display is on, and we know its registers and RAM */
	SSD1306_NEEDS_REFRESH,	/* it is on, but its registers and RAM may be wrong */
};

/* The work item's own copy of what is wanted. The picture is already placed in a frame. */
struct ssd1306_goal {
	bool on;
	bool is_new;
	bool may_scroll;
	struct ssd1306_controls controls;
	struct ssd1306_bitmap frame;
};

/**
 * struct ssd1306_sync - the way to the chip, and what is known of it
 * @dev: for messages
 * @described: the module as the device tree has it
 * @config: the same, but for the chip that it turned out to hold
 * @found: that chip, as of the last power-on; may be read without the lock
 * @link: the bus, and commands that wait to be sent
 * @power: the reset line and the supplies
 * @planner: the costs of this bus and chip
 * @goal: what ssd1306_sync() is to bring about
 * @state: how much of the rest can be relied on
 * @controls: as last sent
 * @ram: our copy of the chip's RAM
 * @has_scrolled: the last frame moved the start line
 * @may_be_lit: we have turned the display on, and not yet off
 * @has_been_twin: at some time, the chip was found to be another than the described one
 * @found_at: when we last reached a module of which nothing was known; its supply settles from then
 * @has_said_off: the status byte read "off" while the display was off
 * @status_works: @has_said_off is true, and the byte also read "on" while the display was on
 * @unproven_tries: how many power-ons were repeated because the status byte said "off", though it
 *	has never been seen to say "on"
 *
 * The panel's sync_lock guards all of this.
 */
struct ssd1306_sync {
	struct device *dev;
	const struct ssd1306_config *described;
	struct ssd1306_config config;
	const struct ssd1306_chip *found;
	struct ssd1306_link link;
	struct ssd1306_power power;
	struct ssd1306_planner planner;
	struct ssd1306_goal goal;

	enum ssd1306_state state;
	struct ssd1306_controls controls;
	struct ssd1306_ram ram;
	bool has_scrolled;
	bool may_be_lit;
	bool has_been_twin;
	ktime_t found_at;
	bool has_said_off;
	bool status_works;
	u8 unproven_tries;
};

void ssd1306_sync_init(struct ssd1306_sync *sync, struct device *dev,
		       const struct ssd1306_config *config, struct ssd1306_bus *bus);
unsigned int ssd1306_sync_refresh_clocks(const struct ssd1306_sync *sync);
int ssd1306_sync(struct ssd1306_sync *sync);
int ssd1306_sync_check(struct ssd1306_sync *sync);

#endif
