/* SPDX-License-Identifier: GPL-2.0 */
/* A family is the chips that pack and address their RAM alike. family.c has them all. */
#ifndef SSD1306_FAMILY_H
#define SSD1306_FAMILY_H

#include "../frame/pack.h"
#include "../frame/plan.h"
#include "command.h"
#include "config.h"
#include "ticker.h"

/* The functions only append command bytes to @out. They touch no bus, and need no lock. */
struct ssd1306_family {
	struct ssd1306_packing packing;
	bool arguments_are_data;	/* they are sent with the D/C line high */
	u8 nop;
	u8 most_arguments;		/* so many NOPs end any half-sent command; 0 if no NOP */

	/* Say where data goes. The planner's costs are measured from what this appends. */
	void (*address)(struct ssd1306_commands *out, const struct ssd1306_write *write);
	/* Optional: end the init sequence by undoing any limits that ->address() does not reset. */
	void (*open_ram)(struct ssd1306_commands *out, const struct ssd1306_chip *chip);
	/* Optional: start continuous scrolling. The chip's SSD1306_RECOVER rows stop it. */
	void (*ticker)(struct ssd1306_commands *out, const struct ssd1306_config *config,
		       const struct ssd1306_ticker *ticker);
};

void ssd1306_put_command(struct ssd1306_commands *out, const struct ssd1306_family *family,
			 const u8 *bytes, size_t len);
void ssd1306_address_page(struct ssd1306_commands *out, const struct ssd1306_write *write);
void ssd1306_family_price(struct ssd1306_planner *planner, const struct ssd1306_family *family);

extern const struct ssd1306_family ssd1306_family_ssd1306;
extern const struct ssd1306_family ssd1306_family_sh1106, ssd1306_family_sh1107;
extern const struct ssd1306_family ssd1306_family_ssd1327;
extern const struct ssd1306_family ssd1306_family_ssd1322;

#endif
