// SPDX-License-Identifier: GPL-2.0
/* I2C messages, and the RAM that they reach. */

#include "emulator/chip.h"

#define CONTROL_ONE_BYTE	0x80
#define CONTROL_DATA		0x40
#define STATUS_OFF		0x40

/*
 * As at power-up, but with blank RAM and the charge pump on. Some programs, such as the service of
 * Argon's EON case, count on something else having turned the pump on. The glass has @lines rows.
 */
void chip_reset(struct chip *chip, const struct ssd1306_chip *facts, int lines)
{
	*chip = (struct chip){
		.facts = facts,
		.scan.rows = facts->commons,
		.scroll.moving_rows = facts->commons,
		.divider = 1,
		.contrast = -1,
		.pump = true,
	};
	/* Libraries tell modules apart by these IDs, though only the SH1107's is documented. */
	chip->identity = chip_is_sh1107(chip) ? 7 : chip_is_like_sh1106(chip) ? 8 :
			 lines == 64 ? 6 : 3;
	chip->addressing = chip_is_ssd1327(chip) ? HORIZONTAL : PAGED;
	chip->scan.sequential = chip_is_ssd1327(chip);
	chip_addresses(chip, (struct range){ 0, facts->commons - 1 },
		       (struct range){ 0, facts->segments - 1 }, &chip->pages, &chip->columns);
	chip->all_pages = chip->pages;
	chip->all_columns = chip->columns;
}

/* The addresses of the bytes that hold these pixels. */
void chip_addresses(const struct chip *chip, struct range rows, struct range across,
		    struct range *pages, struct range *columns)
{
	const struct ssd1306_packing *packing = &chip->facts->family->packing;
	int width = packing->cell_segments, height = packing->cell_lines;

	*(packing->transposed ? columns : pages) =
		(struct range){ rows.first / height, rows.last / height };
	*(packing->transposed ? pages : columns) =
		(struct range){ across.first / width, across.last / width };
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
	const struct ssd1306_packing *packing = &chip->facts->family->packing;
	int row = (packing->transposed ? chip->column : chip->page) * packing->cell_lines;
	int x = (packing->transposed ? chip->page : chip->column) * packing->cell_segments;

	if (packing->cell_lines > 1)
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
	if (chip_is_like_sh1106(chip)) {
		chip->column = MIN(chip->column, chip->all_columns.last) + 1;
	} else if (chip->addressing == VERTICAL) {
		if (step(&chip->page, chip->pages, chip->all_pages) && !chip_is_sh1107(chip))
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

static void take_command_byte(struct chip *chip, uint8_t byte)
{
	chip_take_command_byte(chip, byte);
	if (chip->on_command)
		chip->on_command(chip->listener, byte);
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
			(chip->data ? take_data_byte : take_command_byte)(chip, *message);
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
	bool from_ram = chip->data && (chip_is_like_sh1106(chip) || chip_is_sh1107(chip));
	uint8_t status = (chip->on ? 0 : STATUS_OFF) | chip->identity;

	for (size_t i = 0; i < len; i++)
		message[i] = from_ram ? read_ram(chip) : status;
}
