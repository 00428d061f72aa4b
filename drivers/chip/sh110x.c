// SPDX-License-Identifier: GPL-2.0
/*
 * The SH1106, CH1115 and SH1107: one bit a pixel. The SH1107 is an SH1106 on its side: a column
 * of its RAM is a line that is scanned, and a page is eight segments.
 */

#include "family.h"

#define SH1107_PAGE_MODE	0x20
#define SH1106_START_LINE	0x40
#define CONTRAST		0x81
#define SSD1306_CHARGE_PUMP	0x8d
#define   SSD1306_PUMP_OFF	0x10	/* add 4 for on */
#define SEGMENT_REMAP		0xa0
#define SHOW_RAM		0xa4
#define INVERSE			0xa6
#define MULTIPLEX		0xa8
#define PUMP			0xad
#define   SH1106_PUMP_OFF	0x8a	/* add 1 for on */
#define   SH1107_PUMP_OFF	0x80	/* add 1 for on, which is how a reset leaves it */
#define DISPLAY			0xae
#define COM_FORWARD		0xc0
#define COM_REVERSE		0xc8
#define COM_OFFSET		0xd3
#define CLOCK			0xd5
#define PRECHARGE		0xd9
#define SH1106_COM_PINS		0xda
#define   COM_SEQUENTIAL	0x02
#define   COM_ALTERNATE		0x12
#define VCOMH			0xdb
#define SH1107_START_LINE	0xdc
#define NOP			0xe3
#define END_MODIFY		0xee

/* No command has more than one argument, so one NOP ends any that is half received. */
static void reset_parser(struct ssd1306_commands *out, const struct ssd1306_chip *chip)
{
	ssd1306_put(out, NOP, END_MODIFY);
}

/* The init sequence. See "Command Table" in the SH1106 data sheet (V2.2). */
static void init_sequence(struct ssd1306_commands *out, const struct ssd1306_config *config,
			  bool lit)
{
	const struct ssd1306_drive *drive = &config->drive;
	const struct ssd1306_glass *glass = &config->glass;

	ssd1306_put(out, SHOW_RAM);
	ssd1306_put(out, MULTIPLEX, config->lines - 1);
	ssd1306_put(out, COM_OFFSET, config->com_offset);
	ssd1306_put(out, SEGMENT_REMAP | glass->seg_remap);
	ssd1306_put(out, glass->com_invdir ? COM_REVERSE : COM_FORWARD);
	ssd1306_put(out, CLOCK, ssd1306_nibbles(drive->dclk_frq, drive->dclk_div - 1));
	if (!lit || !ssd1306_chip_has(config->chip, SSD1306_BLINKS)) {
		ssd1306_put(out, PRECHARGE, ssd1306_nibbles(drive->precharge2, drive->precharge1));
		ssd1306_put(out, VCOMH, drive->vcomh);
	}
	if (config->chip->model == CHIP_SH1107) {
		ssd1306_put(out, SH1107_PAGE_MODE);
		return;
	}
	ssd1306_put(out, SH1106_COM_PINS, glass->com_seq ? COM_SEQUENTIAL : COM_ALTERNATE);
	ssd1306_put(out, config->chip->pump_code[config->pump_level]);
}

static void set(struct ssd1306_commands *out, const struct ssd1306_config *config,
		enum ssd1306_setting setting, u8 value)
{
	bool sh1107 = config->chip->model == CHIP_SH1107;

	switch (setting) {
	case SSD1306_DISPLAY:
		ssd1306_put(out, DISPLAY | value);
		break;
	case SSD1306_PUMP:
		ssd1306_put(out, PUMP, (sh1107 ? SH1107_PUMP_OFF : SH1106_PUMP_OFF) | value);
		/* An SSD1306 that was sold as an SH1106 is dark without this. Libraries send it. */
		if (config->chip->model == CHIP_SH1106)
			ssd1306_put(out, SSD1306_CHARGE_PUMP, SSD1306_PUMP_OFF + 4 * value);
		break;
	case SSD1306_CONTRAST:
		ssd1306_put(out, CONTRAST, value);
		break;
	case SSD1306_INVERSE:
		ssd1306_put(out, INVERSE | value);
		break;
	case SSD1306_START_LINE:
		if (sh1107)
			ssd1306_put(out, SH1107_START_LINE, value);
		else
			ssd1306_put(out, SH1106_START_LINE | value);
		break;
	}
}

const struct ssd1306_family ssd1306_family_sh1106 = {
	.packing = { .depth = 1, .cell_segments = 1, .cell_lines = 8 },
	.nop = NOP,
	.reset_parser = reset_parser,
	.init_sequence = init_sequence,
	.set = set,
	.address = ssd1306_address_page,
};

const struct ssd1306_family ssd1306_family_sh1107 = {
	.packing = { .depth = 1, .cell_segments = 8, .cell_lines = 1, .transposed = true },
	.nop = NOP,
	.lacks = (const char *const []){ "solomon,com-seq", "solomon,com-lrremap", NULL },
	.reset_parser = reset_parser,
	.init_sequence = init_sequence,
	.set = set,
	.address = ssd1306_address_page,
};
