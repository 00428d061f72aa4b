/* SPDX-License-Identifier: GPL-2.0 */
/* A family is the chips that share a command set. Each has a file in this folder. */
#ifndef SSD1306_FAMILY_H
#define SSD1306_FAMILY_H

#include "../frame/pack.h"
#include "../frame/plan.h"
#include "command.h"
#include "config.h"
#include "ticker.h"

/* What changes while a panel is in use. */
enum ssd1306_setting {
	SSD1306_DISPLAY,
	SSD1306_PUMP,
	SSD1306_CONTRAST,
	SSD1306_INVERSE,
	SSD1306_START_LINE,
};

/* The functions only append command bytes to @out. They touch no bus, and need no lock. */
struct ssd1306_family {
	struct ssd1306_packing packing;
	u8 nop;				/* needed only on I2C */

	/* Limits on the device tree's values, where they are tighter than the SSD1306's. */
	u8 min_precharge1, min_precharge2, max_precharge_sum;
	bool dclk_div_doubles;		/* it is a power of two */
	const char *const *lacks;	/* properties to refuse, up to a NULL */

	/*
	 * End any half-sent command, unlock the chip and stop its scrolling. This may change any
	 * register, so ->init_sequence() must follow.
	 */
	void (*reset_parser)(struct ssd1306_commands *out, const struct ssd1306_chip *chip);
	/* Set every register that never changes. If the display is @lit, skip any that blink. */
	void (*init_sequence)(struct ssd1306_commands *out, const struct ssd1306_config *config,
			      bool lit);
	void (*set)(struct ssd1306_commands *out, const struct ssd1306_config *config,
		    enum ssd1306_setting setting, u8 value);
	/* Say where data goes. The planner's costs are measured from what this appends. */
	void (*address)(struct ssd1306_commands *out, const struct ssd1306_write *write);
	/* Optional: start continuous scrolling. ->reset_parser() stops it. */
	void (*ticker)(struct ssd1306_commands *out, const struct ssd1306_config *config,
		       const struct ssd1306_ticker *ticker);
};

void ssd1306_address_page(struct ssd1306_commands *out, const struct ssd1306_write *write);
void ssd1306_family_price(struct ssd1306_planner *planner, const struct ssd1306_family *family);

extern const struct ssd1306_family ssd1306_family_ssd1306;
extern const struct ssd1306_family ssd1306_family_sh1106, ssd1306_family_sh1107;
extern const struct ssd1306_family ssd1306_family_ssd1327;
extern const struct ssd1306_family ssd1306_family_ssd1322;

#endif
