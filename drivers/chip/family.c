// SPDX-License-Identifier: GPL-2.0
/* How each family of chips packs and addresses its RAM. */

#include "family.h"

/* The chips with one bit a pixel. */
#define COLUMN_LOW	0x00
#define COLUMN_HIGH	0x10
#define ADDRESSING	0x20
#define   HORIZONTAL	0x00
#define   PAGED		0x02
#define COLUMN_RANGE	0x21
#define SCROLL_AREA	0xa3
#define PAGE		0xb0

/* The chips with 16 greys. */
#define WINDOW_COLUMNS	0x15
#define WRITE_RAM	0x5c
#define WINDOW_ROWS	0x75

/* An opcode and its arguments. */
void ssd1306_put_command(struct ssd1306_commands *out, const struct ssd1306_family *family,
			 const u8 *bytes, size_t len)
{
	ssd1306_append(out, false, bytes, 1);
	ssd1306_append(out, family->arguments_are_data, bytes + 1, len - 1);
}

/* Page addressing is the one mode that every 1-bit chip has, whatever it was sold as. */
void ssd1306_address_page(struct ssd1306_commands *out, const struct ssd1306_write *write)
{
	if (!write->same_row)
		ssd1306_put(out, PAGE | write->box.top);
	ssd1306_put(out, COLUMN_LOW | write->box.left % 16, COLUMN_HIGH | write->box.left / 16);
}

/*
 * Another program may have narrowed the scroll area, which limits the start line, or the column
 * range, which wraps the pointer even in page mode. So set both to all of RAM. They come last in
 * the init sequence because a clone that lacks these commands takes their arguments for a start
 * line, and the right start line is sent next.
 */
static void open_ssd1306_ram(struct ssd1306_commands *out, const struct ssd1306_chip *chip)
{
	ssd1306_put(out, SCROLL_AREA, 0, chip->lines);
	ssd1306_put(out, ADDRESSING, HORIZONTAL, COLUMN_RANGE, 0, chip->segments - 1);
	ssd1306_put(out, ADDRESSING, PAGED);
}

static void address_ssd1327(struct ssd1306_commands *out, const struct ssd1306_write *write)
{
	const struct ssd1306_box *box = &write->box;

	ssd1306_put(out, WINDOW_COLUMNS, box->left, box->right, WINDOW_ROWS, box->top, box->bottom);
}

static void address_ssd1322(struct ssd1306_commands *out, const struct ssd1306_write *write)
{
	const struct ssd1306_family *family = &ssd1306_family_ssd1322;
	const struct ssd1306_box *box = &write->box;

	ssd1306_put_command(out, family, (u8[]){ WINDOW_COLUMNS, box->left, box->right }, 3);
	ssd1306_put_command(out, family, (u8[]){ WINDOW_ROWS, box->top, box->bottom }, 3);
	ssd1306_put(out, WRITE_RAM);
}

const struct ssd1306_family ssd1306_family_ssd1306 = {
	.packing = { .depth = 1, .cell_segments = 1, .cell_lines = 8 },
	.nop = 0xe3,
	.most_arguments = 7,
	.address = ssd1306_address_page,
	.open_ram = open_ssd1306_ram,
	.ticker = ssd1306_put_ticker,
};

const struct ssd1306_family ssd1306_family_sh1106 = {
	.packing = { .depth = 1, .cell_segments = 1, .cell_lines = 8 },
	.nop = 0xe3,
	.most_arguments = 1,
	.address = ssd1306_address_page,
};

/* An SH1106 on its side: a column of RAM is a line that is scanned, and a page is 8 segments. */
const struct ssd1306_family ssd1306_family_sh1107 = {
	.packing = { .depth = 1, .cell_segments = 8, .cell_lines = 1, .transposed = true },
	.nop = 0xe3,
	.most_arguments = 1,
	.address = ssd1306_address_page,
};

/* No ticker: no source says which way the chip scrolls once its columns are mirrored. */
const struct ssd1306_family ssd1306_family_ssd1327 = {
	.packing = { .depth = 4, .cell_segments = 2, .cell_lines = 1 },
	/* The chip has several NOPs. As an argument, this one cannot lock it or stop its supply. */
	.nop = 0xbb,
	.most_arguments = 15,
	.address = address_ssd1327,
};

/* There is no NOP to end a half-sent command with: see SSD1306_CUT_NEEDS_RESET. */
const struct ssd1306_family ssd1306_family_ssd1322 = {
	.packing = { .depth = 4, .cell_segments = 4, .cell_lines = 1, .high_nibble_first = true },
	.arguments_are_data = true,
	.address = address_ssd1322,
};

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
