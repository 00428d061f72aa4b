// SPDX-License-Identifier: GPL-2.0
/* The commands. Those that only tune the light are counted out, and change nothing. */

#include "emulator/chip.h"

#define SSD130X	(SSD1306 | SSD1315 | SSD1316 | SSD1309 | SSD1305)
#define MONO	(SSD130X | LIKE_SH1106 | SH1107)
#define EVERY	(MONO | SSD1327)

/* Every command that takes arguments. */
static const struct {
	uint16_t first, last, chips, arguments;
} long_commands[] = {
	{ 0x15, 0x15, SSD1327, 2 },
	{ 0x20, 0x20, SSD130X, 1 },
	{ 0x21, 0x22, SSD130X, 2 },
	{ 0x23, 0x23, SSD1306 | SSD1315 | SSD1316, 1 },
	{ 0x26, 0x27, SSD1305, 4 },
	{ 0x26, 0x27, SSD1306 | SSD1315, 6 },
	{ 0x26, 0x27, SSD1316 | SSD1309 | SSD1327, 7 },
	{ 0x29, 0x2a, SSD1306 | SSD1305, 5 },
	{ 0x29, 0x2a, SSD1315 | SSD1316 | SSD1309, 7 },
	{ 0x2c, 0x2d, SSD1306 | SSD1315, 6 },
	{ 0x2c, 0x2d, SSD1316 | SSD1309, 7 },
	{ 0x75, 0x75, SSD1327, 2 },
	{ 0x81, 0x81, EVERY, 1 },
	{ 0x82, 0x82, SSD1305 | CH1115, 1 },
	{ 0x8d, 0x8d, SSD1306 | SSD1315 | SSD1316, 1 },
	{ 0x91, 0x93, SSD1305, 4 },
	{ 0xa0, 0xa2, SSD1327, 1 },
	{ 0xa3, 0xa3, SSD130X, 2 },
	{ 0xa8, 0xa8, EVERY, 1 },
	{ 0xab, 0xab, SSD1305, 3 },
	{ 0xab, 0xab, SSD1327, 1 },
	{ 0xad, 0xad, MONO & ~SSD1309, 1 },
	{ 0xb1, 0xb1, SSD1327, 1 },
	{ 0xb3, 0xb3, SSD1327, 1 },
	{ 0xb5, 0xb6, SSD1327, 1 },
	{ 0xb8, 0xb8, SSD1327, 15 },
	{ 0xbc, 0xbc, SSD1327, 1 },
	{ 0xbe, 0xbe, SSD1327, 1 },
	{ 0xd3, 0xd3, MONO, 1 },
	{ 0xd5, 0xd5, EVERY, 1 },
	{ 0xd6, 0xd6, SSD1306 | SSD1315 | SSD1316, 1 },
	{ 0xd8, 0xd8, SSD1305, 1 },
	{ 0xd9, 0xd9, MONO, 1 },
	{ 0xda, 0xda, MONO & ~SH1107, 1 },
	{ 0xdb, 0xdb, MONO, 1 },
	{ 0xdc, 0xdc, SSD1309 | SH1107, 1 },
	{ 0xfd, 0xfd, SSD1315 | SSD1309 | SSD1327, 1 },
};

static int count_arguments(enum chip_kind kind, uint8_t opcode)
{
	for (size_t i = 0; i < G_N_ELEMENTS(long_commands); i++)
		if (opcode >= long_commands[i].first && opcode <= long_commands[i].last &&
		    kind & long_commands[i].chips)
			return long_commands[i].arguments;
	return 0;
}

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
	} else if (chip->modifying && chip->addressing == VERTICAL && chip->facts->kind == SH1107) {
		chip->page = chip->return_page;
	} else if (chip->modifying) {
		chip->column = chip->return_column;
	}
	chip->modifying = modifying;
}

/* Page mode's commands work in the other modes too, as u8g2 needs them to. */
static void run_short_command(struct chip *chip, uint8_t opcode)
{
	enum chip_kind kind = chip->facts->kind;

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
		chip->on |= kind == SSD1305;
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
		set_modifying(chip, opcode == 0xe0 && kind & (SSD1305 | LIKE_SH1106 | SH1107));
		break;
	}
}

static void run_long_command(struct chip *chip, const uint8_t *command, int len)
{
	enum chip_kind kind = chip->facts->kind;
	int rows = chip->facts->rows, value = command[1];

	switch (command[0]) {
	case 0x20:
		chip->addressing = MIN(value & 3, PAGED);
		break;
	case 0x21:
		set_window(&chip->columns, &chip->column, command,
			   kind & (SSD1306 | SSD1315) ? 0x7f : 0xff);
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
		if (kind & LIKE_SH1106)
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
		chip->scan.swapped = value & 0x20 && !(kind & LIKE_SH1106);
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
		chip->start_line = command[1] % chip->facts->rows;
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
		chip->start_line = command[1] % chip->facts->rows;
		break;
	case 0xa2:
		chip->scan.offset = command[1] % chip->facts->rows;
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
	int len;

	if (chip->locked && !chip->received && byte != 0xfd)
		return;
	chip->command[chip->received++] = byte;
	len = 1 + count_arguments(chip->facts->kind, chip->command[0]);
	if (chip->received < len)
		return;
	chip->received = 0;
	if (chip->facts->kind == SSD1327)
		run_as_ssd1327(chip, chip->command, len);
	else if (chip->facts->kind == SH1107)
		run_as_sh1107(chip, chip->command, len);
	else
		run_as_ssd1306(chip, chip->command, len);
}
