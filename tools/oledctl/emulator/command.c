// SPDX-License-Identifier: GPL-2.0
/* The commands. Those that only tune the light are counted out, and change nothing. */

#include "emulator/chip.h"

static void set_window(struct range *window, int *pointer, const uint8_t *command, int mask)
{
	*window = (struct range){ command[1] & mask, command[2] & mask };
	*pointer = window->first;
}

static void set_modifying(struct chip *chip, bool modifying)
{
	if (modifying) {
		chip->return_page = chip->page;
		chip->return_column = chip->column;
	} else if (chip->modifying && chip->addressing == VERTICAL && chip_is_sh1107(chip)) {
		chip->page = chip->return_page;
	} else if (chip->modifying) {
		chip->column = chip->return_column;
	}
	chip->modifying = modifying;
}

/* Page mode's commands work in the other modes too, as u8g2 needs them to. */
static void run_short_command(struct chip *chip, uint8_t opcode)
{
	switch (opcode) {
	case 0x00 ... 0x1f:
		chip->column = opcode < 0x10 ? (chip->column & 0xf0) | opcode :
					       (chip->column & 0x0f) | (opcode & 0x0f) << 4;
		chip->dummy_read = true;
		break;
	case 0x2e:
		chip->scroll.running = false;
		chip->scroll.risen = 0;
		break;
	case 0x2f:
		scroll_start(chip);
		break;
	case 0x40 ... 0x7f:
		chip->start_line = opcode - 0x40;
		break;
	case 0xa0 ... 0xa1:
		chip->scan.mirrored = opcode == 0xa1;
		break;
	case 0xa4 ... 0xa5:
		chip->all_lit = opcode == 0xa5;
		break;
	case 0xa6 ... 0xa7:
		chip->inverse = opcode == 0xa7;
		break;
	case 0xac:
		chip->on |= !!chip_command(chip->facts, opcode);
		break;
	case 0xae ... 0xaf:
		chip->on = opcode == 0xaf;
		break;
	case 0xb0 ... 0xbf:
		if (opcode - 0xb0 <= chip->all_pages.last)
			chip->page = opcode - 0xb0;
		break;
	case 0xc0 ... 0xcf:
		chip->scan.reversed = opcode >= 0xc8;
		break;
	case 0xe0:
	case 0xee:
		set_modifying(chip, opcode == 0xe0 && chip_command(chip->facts, opcode));
		break;
	}
}

static void run_long_command(struct chip *chip, const uint8_t *command, int len)
{
	int rows = chip->facts->commons, value = command[1];

	switch (command[0]) {
	case 0x20:
		chip->addressing = MIN(value & 3, PAGED);
		break;
	case 0x21:
		set_window(&chip->columns, &chip->column, command,
			   chip->facts->segments > 128 ? 0xff : 0x7f);
		break;
	case 0x22:
		set_window(&chip->pages, &chip->page, command, 0x07);
		break;
	case 0x26 ... 0x2d:
		scroll_set_up(chip, command, len);
		break;
	case 0x81:
		chip->contrast = value;
		break;
	case 0x8d:
		chip->pump = value & 0x04;
		break;
	case 0xa3:
		chip->scroll.fixed_rows = value % rows;
		chip->scroll.moving_rows = command[2] & 0x7f;
		break;
	case 0xa8:
		chip->scan.rows = value % rows + 1;
		break;
	case 0xad:
		if (chip_is_like_sh1106(chip))
			chip->pump = value & 0x01;
		break;
	case 0xd3:
		chip->scan.offset = value % rows;
		break;
	case 0xd5:
		chip->divider = (value & 0x0f) + 1;
		break;
	case 0xd6:
		chip->zoomed = value & 0x01;
		break;
	case 0xda:
		chip->scan.sequential = !(value & 0x10);
		chip->scan.swapped = value & 0x20 && !chip_is_like_sh1106(chip);
		break;
	case 0xfd:
		chip->locked = value & 0x04;
		break;
	}
}

static void run_as_ssd1306(struct chip *chip, const uint8_t *command, int len)
{
	if (len == 1)
		run_short_command(chip, *command);
	else
		run_long_command(chip, command, len);
}

static void run_as_sh1107(struct chip *chip, const uint8_t *command, int len)
{
	switch (command[0]) {
	/* It lacks these, though libraries that began with an SH1106 send them. */
	case 0x18 ... 0x1f:
	case 0x40 ... 0x7f:
		break;
	case 0x20 ... 0x21:
		chip->addressing = command[0] == 0x21 ? VERTICAL : PAGED;
		break;
	case 0xdc:
		chip->start_line = command[1] % chip->facts->commons;
		break;
	default:
		run_as_ssd1306(chip, command, len);
	}
}

/* Bit 0 reverses the order of the bytes, and bit 1 that of their nibbles. A mirror needs both. */
static void set_ssd1327_remap(struct chip *chip, uint8_t value)
{
	chip->scan.mirrored = value & 0x01;
	chip->high_nibble_first = chip->scan.mirrored != !!(value & 0x02);
	chip->addressing = value & 0x04 ? VERTICAL : HORIZONTAL;
	chip->scan.reversed = value & 0x10;
	chip->scan.sequential = !(value & 0x40);
}

static void run_as_ssd1327(struct chip *chip, const uint8_t *command, int len)
{
	switch (command[0]) {
	case 0x15:
		set_window(&chip->columns, &chip->column, command, chip->all_columns.last);
		break;
	case 0x75:
		set_window(&chip->pages, &chip->page, command, chip->all_pages.last);
		break;
	case 0xa0:
		set_ssd1327_remap(chip, command[1]);
		break;
	case 0xa1:
		chip->start_line = command[1] % chip->facts->commons;
		break;
	case 0xa2:
		chip->scan.offset = command[1] % chip->facts->commons;
		break;
	case 0xa4 ... 0xa7:
		chip->all_lit = command[0] == 0xa5;
		chip->all_dark = command[0] == 0xa6;
		chip->inverse = command[0] == 0xa7;
		break;
	case 0xb3:
		chip->divider = (command[1] & 0x0f) + 1;
		break;
	case 0x26 ... 0x27:
	case 0x2e ... 0x2f:
	case 0x81:
	case 0xa8:
	case 0xae ... 0xaf:
	case 0xfd:
		run_as_ssd1306(chip, command, len);
		break;
	}
}

void chip_take_command_byte(struct chip *chip, uint8_t byte)
{
	const struct ssd1306_row *row;
	int len;

	if (chip->locked && !chip->received && byte != 0xfd)
		return;
	chip->command[chip->received++] = byte;
	row = chip_command(chip->facts, chip->command[0]);
	len = row ? row->len : 1;
	if (chip->received < len)
		return;
	chip->received = 0;
	if (chip_is_ssd1327(chip))
		run_as_ssd1327(chip, chip->command, len);
	else if (chip_is_sh1107(chip))
		run_as_sh1107(chip, chip->command, len);
	else
		run_as_ssd1306(chip, chip->command, len);
}
