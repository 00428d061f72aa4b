// SPDX-License-Identifier: GPL-2.0
/* Driving a module on I2C without the driver, which can show only what the device tree says. */

#include "setup/direct.h"
#include "setup/wire.h"

/* Every chip has these. */
#define CONTRAST	0x81
#define   DIM		0x40
#define   BRIGHT	0x7f
#define SHOW_RAM	0xa4
#define ALL_LIT		0xa5
#define NOT_INVERTED	0xa6	/* to an SSD1327, all dark */
#define MULTIPLEX	0xa8
#define DISPLAY_OFF	0xae
#define DISPLAY_ON	0xaf

/* The chips with one bit a pixel. */
#define COLUMN_LOW	0x00
#define COLUMN_HIGH	0x10
#define SEGMENT_REMAP	0xa0
#define PAGE		0xb0
#define COM_FORWARD	0xc0
#define COM_REVERSE	0xc8
#define COM_OFFSET	0xd3

#define ADDRESSING	0x20
#define   PAGED		0x02
#define SCROLL_STOP	0x2e
#define START_LINE	0x40
#define PUMP		0x8d
#define   PUMP_OFF	0x10
#define   PUMP_ON	0x14
#define IREF		0xad
#define   IREF_INTERNAL	0x30
#define COM_PINS	0xda
#define   SEQUENTIAL	0x02
#define   ALTERNATE	0x12

#define SH110X_PUMP		0xad
#define   SH1106_PUMP_ON	0x8b
#define   SH1107_PUMP_ON	0x81
#define SH1107_PAGED		0x20
#define SH1107_START_LINE	0xdc
#define SH1107_STATUS_BITS	0x07	/* an SH1106 has these clear */

#define SSD1327_COLUMNS		0x15
#define SSD1327_ROWS		0x75
#define SSD1327_REMAP		0xa0
#define   SSD1327_MIRROR	0x03
#define   SSD1327_UPRIGHT	0x50
#define SSD1327_START_LINE	0xa1
#define SSD1327_OFFSET		0xa2
#define SSD1327_REGULATOR	0xab
#define SSD1327_GPIO		0xb5
#define   SSD1327_GPIO_HIGH	0x03	/* one maker's module is dark without it */
#define SSD1327_LINEAR_GREYS	0xb9
#define SSD1327_NOP		0xbb
#define SSD1327_MOST_ARGUMENTS	15

#define WIDE_RAM	132
#define POWER_UP_US	300000	/* an SSD1327 takes no command sooner */
#define SETTLE_US	100000

static void switch_on(int wire)
{
	g_usleep(SETTLE_US);
	wire_command(wire, DISPLAY_ON);
	g_usleep(2 * SETTLE_US);
}

/*
 * Light every pixel of an unknown module, with commands that all the chips have. An SSD1327
 * stays dark, so one that lights is safe to read. An SSD1306 whose pump is off stays dark too.
 */
void direct_flood(int wire)
{
	/* It may have been plugged in a moment ago. */
	g_usleep(POWER_UP_US);
	wire_command(wire, DISPLAY_OFF, CONTRAST, DIM, ALL_LIT, NOT_INVERTED);
	switch_on(wire);
}

/* Only the SH1106 and the SH1107 let their RAM be read; NULL for any other. Not for an SSD1327. */
const char *direct_read_chip(int wire)
{
	static const uint8_t mark[] = { 0x5a, 0xc3 };
	uint8_t dummy_and_mark[1 + sizeof(mark)], status;

	wire_command(wire, PAGE, COLUMN_LOW, COLUMN_HIGH);
	wire_put(wire, WIRE_DATA, mark, sizeof(mark));
	wire_command(wire, PAGE, COLUMN_LOW, COLUMN_HIGH);
	if (!wire_get(wire, WIRE_DATA, dummy_and_mark, sizeof(dummy_and_mark)) ||
	    memcmp(dummy_and_mark + 1, mark, sizeof(mark)) ||
	    !wire_get(wire, WIRE_COMMANDS, &status, sizeof(status)))
		return NULL;
	return (status & SH1107_STATUS_BITS) == SH1107_STATUS_BITS ? "sh1107" : "sh1106";
}

/* All of RAM is written, since the glass may be larger than @picture. */
static void send_pages(int wire, const struct picture *picture, int first_column, int pages,
		       int columns)
{
	for (int page = 0; page < pages; page++) {
		uint8_t ram[WIDE_RAM] = { 0 };

		for (int y = 8 * page; y < MIN(8 * page + 8, picture->height); y++)
			for (int x = 0; x < picture->width; x++)
				if (picture->pixels[y * picture->width + x])
					ram[first_column + x] |= 1 << y % 8;
		wire_command(wire, PAGE | page, COLUMN_LOW, COLUMN_HIGH);
		wire_put(wire, WIRE_DATA, ram, columns);
	}
}

static void load_ssd1306(int wire, const struct module *module, const struct picture *picture)
{
	const struct preset *preset = module->preset;
	bool wide = preset_is(preset, "sh1106") || preset_is(preset, "ssd1305");

	wire_command(wire, MULTIPLEX, preset->height - 1, COM_OFFSET, 0, START_LINE,
		     SEGMENT_REMAP | module_has_remap(module),
		     preset->forward ? COM_FORWARD : COM_REVERSE, COM_PINS,
		     preset->sequential ? SEQUENTIAL : ALTERNATE, NOT_INVERTED);
	if (preset_is_like_sh1106(preset))
		wire_command(wire, SH110X_PUMP, SH1106_PUMP_ON);
	else
		wire_command(wire, SCROLL_STOP, ADDRESSING, PAGED);
	if (preset->internal_iref)
		wire_command(wire, IREF, IREF_INTERNAL);
	send_pages(wire, picture, preset->first_column, 8, wide ? WIDE_RAM : 128);
	if (preset_has_ssd1306s_pump(preset))
		wire_command(wire, PUMP, preset->self_powered ? PUMP_OFF : PUMP_ON);
}

/* It scans its columns, and not its rows. */
static void load_sh1107(int wire, const struct module *module, const struct picture *picture)
{
	wire_command(wire, MULTIPLEX, picture->width - 1, COM_OFFSET, module->preset->com_offset,
		     SH1107_START_LINE, 0, SEGMENT_REMAP | module_has_remap(module), COM_FORWARD,
		     NOT_INVERTED, SH1107_PAGED, SH110X_PUMP, SH1107_PUMP_ON);
	send_pages(wire, picture, 0, 16, 128);
}

/* @picture is 128x128. A byte is two pixels, with the left one in its low half. */
static void load_ssd1327(int wire, const struct module *module, const struct picture *picture)
{
	uint8_t ram[128 * 128 / 2];

	/* A driver that took it for another chip may have left a command half sent. */
	for (int i = 0; i < SSD1327_MOST_ARGUMENTS; i++)
		wire_command(wire, SSD1327_NOP);
	wire_command(wire, SCROLL_STOP, SSD1327_REGULATOR, 1, SSD1327_GPIO, SSD1327_GPIO_HIGH);
	wire_command(wire, MULTIPLEX, 127, SSD1327_OFFSET, 0,
		     SSD1327_START_LINE, 0, SSD1327_LINEAR_GREYS, SSD1327_REMAP,
		     SSD1327_UPRIGHT | (module_has_remap(module) ? SSD1327_MIRROR : 0),
		     SSD1327_COLUMNS, 0, 63, SSD1327_ROWS, 0, 127);
	for (size_t i = 0; i < sizeof(ram); i++)
		ram[i] = picture->pixels[2 * i] >> 4 | (picture->pixels[2 * i + 1] & 0xf0);
	wire_put(wire, WIRE_DATA, ram, sizeof(ram));
}

/* The module is off, and @picture has been turned. */
void direct_show(int wire, const struct module *module, const struct picture *picture)
{
	if (module->preset->family == FAMILY_SSD1327)
		load_ssd1327(wire, module, picture);
	else if (module->preset->family == FAMILY_SH1107)
		load_sh1107(wire, module, picture);
	else
		load_ssd1306(wire, module, picture);
	wire_command(wire, SHOW_RAM, CONTRAST, BRIGHT);
	switch_on(wire);
}

/* @preset is what it was last shown as, or NULL after direct_flood(). */
void direct_switch_off(int wire, const struct preset *preset)
{
	wire_command(wire, DISPLAY_OFF, SHOW_RAM);
	if (preset && !preset->self_powered)
		wire_command(wire, PUMP, PUMP_OFF);
	if (preset && preset->internal_iref)
		wire_command(wire, IREF, 0);
}
