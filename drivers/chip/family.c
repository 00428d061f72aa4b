// SPDX-License-Identifier: GPL-2.0
/* What the families share. */

#include "../compat.h"
#include "family.h"

#define COLUMN_LOW	0x00
#define COLUMN_HIGH	0x10
#define PAGE		0xb0

/* Page addressing is the one mode that every 1-bit chip has, whatever it was sold as. */
void ssd1306_address_page(struct ssd1306_commands *out, const struct ssd1306_write *write)
{
	if (!write->same_row)
		ssd1306_put(out, PAGE | write->box.top);
	ssd1306_put(out, COLUMN_LOW | write->box.left % 16, COLUMN_HIGH | write->box.left / 16);
}

/*
 * Complete @planner, which has the bus's costs already. The SSD1322's address is five short
 * messages, priced as one: the host's time for each is only a guess, and bus clocks are real.
 */
void ssd1306_family_price(struct ssd1306_planner *planner, const struct ssd1306_family *family)
{
	struct ssd1306_commands commands = {};

	family->address(&commands, &(struct ssd1306_write){ .same_row = true });
	planner->address_cost = ssd1306_bytes_cost(planner, commands.len);
	planner->has_windows = family->address != ssd1306_address_page;
	planner->cell_bytes = ssd1306_cell_bytes(&family->packing);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_family_price);
