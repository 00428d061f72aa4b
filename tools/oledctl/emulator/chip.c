// SPDX-License-Identifier: GPL-2.0
/* I2C messages, and the RAM that they reach. The facts are from the chips' data sheets. */

#include "emulator/chip.h"

#define CONTROL_ONE_BYTE	0x80
#define CONTROL_DATA		0x40
#define STATUS_OFF		0x40

static const struct chip_facts chips[] = {
	{ "SSD1306", SSD1306, 64, 128, { 8, 1, false }, 146, { 5, 64, 128, 256, 3, 4, 25, 2 } },
	{ "SSD1315", SSD1315, 64, 128, { 8, 1, false }, 150, { 6, 32, 64, 128, 3, 4, 5, 2 } },
	{ "SSD1309", SSD1309, 64, 128, { 8, 1, false }, 153, { 5, 64, 128, 256, 2, 3, 4, 1 } },
	{ "SSD1305", SSD1305, 64, 132, { 8, 1, false }, 150, { 6, 32, 64, 128, 3, 4, 2 } },
	{ "SSD1316", SSD1316, 39, 128, { 8, 1, false }, 235, { 6, 32, 64, 128, 3, 4, 5, 2 } },
	{ "CH1115", CH1115, 64, 128, { 8, 1, false }, 150, { 0 } },
	{ "SH1106", SH1106, 64, 132, { 8, 1, false }, 150, { 0 } },
	{ "SH1107", SH1107, 128, 128, { 1, 8, true }, 75, { 0 } },
	{ "SSD1327", SSD1327, 128, 128, { 1, 2, false }, 69, { 6, 32, 64, 256, 3, 4, 5, 2 } },
};

/* NULL if no chip has this @name. */
const struct chip_facts *chip_find(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(chips); i++)
		if (!strcmp(chips[i].name, name))
			return &chips[i];
	return NULL;
}

/*
 * As at power-up, but with blank RAM and the charge pump on. Some programs, such as the service of
 * Argon's EON case, count on something else having turned the pump on. The glass has @lines rows.
 */
void chip_reset(struct chip *chip, const struct chip_facts *facts, int lines)
{
	enum chip_kind kind = facts->kind;

	*chip = (struct chip){
		.facts = facts,
		/* Only the first is in a data sheet, but libraries tell modules apart by these. */
		.identity = kind == SH1107 ? 7 : kind & LIKE_SH1106 ? 8 : lines == 64 ? 6 : 3,
		.addressing = kind == SSD1327 ? HORIZONTAL : PAGED,
		.scan.rows = facts->rows,
		.scan.sequential = kind == SSD1327,
		.scroll.moving_rows = facts->rows,
		.divider = 1,
		.contrast = -1,
		.pump = true,
	};
	chip_addresses(chip, (struct range){ 0, facts->rows - 1 },
		       (struct range){ 0, facts->segments - 1 }, &chip->pages, &chip->columns);
	chip->all_pages = chip->pages;
	chip->all_columns = chip->columns;
}

/* The addresses of the bytes that hold these pixels. */
void chip_addresses(const struct chip *chip, struct range rows, struct range across,
		    struct range *pages, struct range *columns)
{
	const struct packing *packing = &chip->facts->packing;

	*(packing->transposed ? columns : pages) =
		(struct range){ rows.first / packing->rows, rows.last / packing->rows };
	*(packing->transposed ? pages : columns) =
		(struct range){ across.first / packing->segments, across.last / packing->segments };
}

static bool points_into_ram(const struct chip *chip)
{
	return chip->column <= chip->all_columns.last;
}

/*
 * The @i'th pixel of the byte at the pointer, counting from its lowest bit.
 * The remaps act now, and not on what RAM already holds.
 */
static uint8_t *pixel_at(struct chip *chip, int i)
{
	const struct packing *packing = &chip->facts->packing;
	int row = (packing->transposed ? chip->column : chip->page) * packing->rows;
	int x = (packing->transposed ? chip->page : chip->column) * packing->segments;

	if (packing->rows > 1)
		row += i;
	else
		x += i ^ chip->high_nibble_first;
	return &chip->ram[row][chip_segment(chip, &chip->scan, x)];
}

/* True if it went back to the start of @window. */
static bool step(int *pointer, struct range window, struct range all)
{
	if (*pointer == window.last) {
		*pointer = window.first;
		return true;
	}
	*pointer = (*pointer + 1) % (all.last + 1);
	return false;
}

static void move_on(struct chip *chip)
{
	if (chip->facts->kind & LIKE_SH1106) {
		chip->column = MIN(chip->column, chip->all_columns.last) + 1;
	} else if (chip->addressing == VERTICAL) {
		if (step(&chip->page, chip->pages, chip->all_pages) && chip->facts->kind != SH1107)
			step(&chip->column, chip->columns, chip->all_columns);
	} else if (step(&chip->column, chip->columns, chip->all_columns) &&
		   chip->addressing == HORIZONTAL) {
		step(&chip->page, chip->pages, chip->all_pages);
	}
}

static void take_data_byte(struct chip *chip, uint8_t byte)
{
	int depth = chip_depth(chip);

	if (chip->locked)
		return;
	if (points_into_ram(chip)) {
		for (int i = 0; i < 8 / depth; i++)
			*pixel_at(chip, i) = (byte >> i * depth) % (1 << depth);
		chip->written++;
		chip->on_write(chip->listener, chip->page, chip->column);
	}
	move_on(chip);
}

/* Any bytes are acceptable. A command that is cut short ends in a later message. */
void chip_write(struct chip *chip, const uint8_t *message, size_t len)
{
	const uint8_t *end = message + len;

	while (message < end) {
		uint8_t control = *message++;
		const uint8_t *stop = control & CONTROL_ONE_BYTE && message < end ? message + 1 :
										    end;

		chip->data = control & CONTROL_DATA;
		for (; message < stop; message++)
			(chip->data ? take_data_byte : chip_take_command_byte)(chip, *message);
	}
}

static uint8_t read_ram(struct chip *chip)
{
	bool valid = !chip->dummy_read && points_into_ram(chip);
	uint8_t byte = 0;

	chip->dummy_read = false;
	for (int i = 0; valid && i < 8; i++)
		byte |= *pixel_at(chip, i) << i;
	if (valid && !chip->modifying)
		move_on(chip);
	return byte;
}

void chip_read(struct chip *chip, uint8_t *message, size_t len)
{
	bool from_ram = chip->data && chip->facts->kind & (LIKE_SH1106 | SH1107);
	uint8_t status = (chip->on ? 0 : STATUS_OFF) | chip->identity;

	for (size_t i = 0; i < len; i++)
		message[i] = from_ram ? read_ram(chip) : status;
}
