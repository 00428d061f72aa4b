// SPDX-License-Identifier: GPL-2.0
/* The SSD1322: 16 greys, four pixels at an address, and arguments that are sent as data. */

#include <linux/log2.h>

#include "family.h"

#define COLUMN_RANGE		0x15
#define WRITE_RAM		0x5c
#define ROW_RANGE		0x75
#define REMAP			0xa0
#define   MIRROR		BIT(1)
#define   FIRST_NIBBLE_FIRST	BIT(2)
#define   COM_REVERSE		BIT(4)
#define   COM_SPLIT		BIT(5)
#define   SINGLE_COM		0x01	/* these two are the second argument */
#define   DUAL_COM		0x11
#define START_LINE		0xa1
#define COM_OFFSET		0xa2
#define INVERSE			0xa6
#define SHOW_ALL_ROWS		0xa9
#define REGULATOR		0xab
#define   INTERNAL		0x01
#define DISPLAY			0xae
#define PRECHARGE		0xb1
#define CLOCK			0xb3
#define ENHANCEMENT_A		0xb4
#define   EXTERNAL_VSL		0xa0
#define   BETTER_LOW_GREYS	0xfd
#define SECOND_PRECHARGE	0xb6
#define LINEAR_GREYS		0xb9
#define PRECHARGE_LEVEL		0xbb
#define VCOMH			0xbe
#define CONTRAST		0xc1
#define MASTER_CURRENT		0xc7
#define MULTIPLEX		0xca
#define ENHANCEMENT_B		0xd1
#define LOCK			0xfd
#define   UNLOCKED		0x12

#define MAX_DUAL_COM_LINES	64

static void put_command(struct ssd1306_commands *out, const u8 *bytes, size_t len)
{
	ssd1306_append(out, false, bytes, 1);
	ssd1306_append(out, true, bytes + 1, len - 1);
}

/* An opcode and its arguments. */
#define command(out, ...) put_command(out, (u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

/* There is no NOP to end a half-received command with: see SSD1306_CUT_NEEDS_RESET. */
static void reset_parser(struct ssd1306_commands *out, const struct ssd1306_chip *chip)
{
	command(out, LOCK, UNLOCKED);
}

static void init_geometry(struct ssd1306_commands *out, const struct ssd1306_config *config)
{
	const struct ssd1306_glass *glass = &config->glass;
	/* A panel of up to 64 rows has a COM pad at each end of every row. */
	bool dual = glass->com_seq && config->lines <= MAX_DUAL_COM_LINES;

	command(out, MULTIPLEX, config->lines - 1);
	command(out, COM_OFFSET, config->com_offset);
	command(out, REMAP, FIRST_NIBBLE_FIRST | (glass->seg_remap ? MIRROR : 0) |
			    (glass->com_invdir ? COM_REVERSE : 0) |
			    (glass->com_seq ? 0 : COM_SPLIT),
		dual ? DUAL_COM : SINGLE_COM);
	command(out, SHOW_ALL_ROWS);
}

/*
 * The init sequence. See the command table in section 9 of the SSD1322 data sheet (Rev 1.2). The
 * fixed values are those that u8g2 and CircuitPython both give the 256x64 module.
 */
static void init_sequence(struct ssd1306_commands *out, const struct ssd1306_config *config,
			  bool lit)
{
	const struct ssd1306_drive *drive = &config->drive;

	command(out, REGULATOR, INTERNAL);
	init_geometry(out, config);
	command(out, LINEAR_GREYS);
	command(out, CLOCK, ssd1306_nibbles(drive->dclk_frq, ilog2(drive->dclk_div)));
	command(out, PRECHARGE, ssd1306_nibbles(drive->precharge2, drive->precharge1));
	command(out, PRECHARGE_LEVEL, 0x1f);
	command(out, SECOND_PRECHARGE, 8);
	command(out, VCOMH, drive->vcomh);
	command(out, MASTER_CURRENT, 0x0f);
	command(out, ENHANCEMENT_A, EXTERNAL_VSL, BETTER_LOW_GREYS);
	command(out, ENHANCEMENT_B, 0xa2, 0x20);
}

static void set(struct ssd1306_commands *out, const struct ssd1306_config *config,
		enum ssd1306_setting setting, u8 value)
{
	switch (setting) {
	case SSD1306_DISPLAY:
		command(out, DISPLAY | value);
		break;
	case SSD1306_PUMP:
		break;
	case SSD1306_CONTRAST:
		command(out, CONTRAST, value);
		break;
	case SSD1306_INVERSE:
		command(out, INVERSE | value);
		break;
	case SSD1306_START_LINE:
		command(out, START_LINE, value);
		break;
	}
}

static void address(struct ssd1306_commands *out, const struct ssd1306_write *write)
{
	const struct ssd1306_box *box = &write->box;

	command(out, COLUMN_RANGE, box->left, box->right);
	command(out, ROW_RANGE, box->top, box->bottom);
	command(out, WRITE_RAM);
}

const struct ssd1306_family ssd1306_family_ssd1322 = {
	.packing = { .depth = 4, .cell_segments = 4, .cell_lines = 1, .high_nibble_first = true },
	.min_precharge1 = 2,
	.min_precharge2 = 3,
	.dclk_div_doubles = true,
	.lacks = (const char *const []){ "solomon,com-lrremap", NULL },
	.reset_parser = reset_parser,
	.init_sequence = init_sequence,
	.set = set,
	.address = address,
};
