// SPDX-License-Identifier: GPL-2.0
/* What the families share. */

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
 * Add the chip's costs to @planner, which has the bus's already. The SSD1322 takes five short SPI
 * messages for an address, and we count them as one. The cost of a message is only an estimate,
 * and counting it five times would make the planner send needless data.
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
