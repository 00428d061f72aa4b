// SPDX-License-Identifier: GPL-2.0
/* The SSD1327: 16 greys, and two pixels at an address. */

#include "family.h"

#define COLUMN_RANGE		0x15
#define SCROLL_STOP		0x2e
#define ROW_RANGE		0x75
#define CONTRAST		0x81
#define REMAP			0xa0
#define   MIRROR		0x03	/* both the columns, and the two pixels in each */
#define   COM_REVERSE		BIT(4)
#define   COM_SPLIT		BIT(6)
#define START_LINE		0xa1
#define COM_OFFSET		0xa2
#define NORMAL			0xa4
#define INVERSE			0xa7
#define MULTIPLEX		0xa8
#define REGULATOR		0xab
#define   INTERNAL		0x01
#define DISPLAY			0xae
#define PRECHARGE		0xb1
#define CLOCK			0xb3
#define GPIO			0xb5
#define   HIGH			0x03
#define SECOND_PRECHARGE	0xb6
#define LINEAR_GREYS		0xb9
#define PRECHARGE_LEVEL		0xbc
#define   AT_VCOMH		0x08
#define VCOMH			0xbe
#define FUNCTIONS		0xd5
#define   USE_SECOND_PRECHARGE	0x62
#define LOCK			0xfd
#define   UNLOCKED		0x12

/* The chip has several NOPs. As an argument, this one cannot lock it or stop its regulator. */
#define NOP			0xbb
#define MAX_ARGUMENTS		15
#define BRIGHTEST_CLOCKS	28	/* of the linear greys; the pre-charge must be shorter */

/* A failed transfer may have left the chip waiting for a command's arguments. NOPs supply them. */
static void reset_parser(struct ssd1306_commands *out, const struct ssd1306_chip *chip)
{
	for (int i = 0; i < MAX_ARGUMENTS; i++)
		ssd1306_put(out, NOP);
	ssd1306_put(out, LOCK, UNLOCKED);
}

/* The init sequence. See the command table in section 8 of the SSD1327 data sheet (Rev 1.8). */
static void init_sequence(struct ssd1306_commands *out, const struct ssd1306_config *config,
			  bool lit)
{
	const struct ssd1306_drive *drive = &config->drive;
	const struct ssd1306_glass *glass = &config->glass;

	ssd1306_put(out, SCROLL_STOP);
	ssd1306_put(out, REGULATOR, INTERNAL);
	ssd1306_put(out, MULTIPLEX, config->lines - 1);
	ssd1306_put(out, COM_OFFSET, config->com_offset);
	ssd1306_put(out, REMAP, (glass->seg_remap ? MIRROR : 0) |
				(glass->com_invdir ? COM_REVERSE : 0) |
				(glass->com_seq ? 0 : COM_SPLIT));
	ssd1306_put(out, LINEAR_GREYS);
	ssd1306_put(out, CLOCK, ssd1306_nibbles(drive->dclk_frq, drive->dclk_div - 1));
	ssd1306_put(out, PRECHARGE, ssd1306_nibbles(drive->precharge2, drive->precharge1));
	ssd1306_put(out, PRECHARGE_LEVEL, AT_VCOMH);
	ssd1306_put(out, FUNCTIONS, USE_SECOND_PRECHARGE, SECOND_PRECHARGE, 1);
	ssd1306_put(out, VCOMH, drive->vcomh);
	/* One maker's 1.5 inch module stays dark without this. ESPHome sends it to them all. */
	ssd1306_put(out, GPIO, HIGH);
}

static void set(struct ssd1306_commands *out, const struct ssd1306_config *config,
		enum ssd1306_setting setting, u8 value)
{
	switch (setting) {
	case SSD1306_DISPLAY:
		ssd1306_put(out, DISPLAY | value);
		break;
	case SSD1306_PUMP:
		break;
	case SSD1306_CONTRAST:
		ssd1306_put(out, CONTRAST, value);
		break;
	case SSD1306_INVERSE:
		ssd1306_put(out, value ? INVERSE : NORMAL);
		break;
	case SSD1306_START_LINE:
		ssd1306_put(out, START_LINE, value);
		break;
	}
}

static void address(struct ssd1306_commands *out, const struct ssd1306_write *write)
{
	const struct ssd1306_box *box = &write->box;

	ssd1306_put(out, COLUMN_RANGE, box->left, box->right);
	ssd1306_put(out, ROW_RANGE, box->top, box->bottom);
}

/* No ticker: no source says which way the chip scrolls once its columns are mirrored. */
const struct ssd1306_family ssd1306_family_ssd1327 = {
	.packing = { .depth = 4, .cell_segments = 2, .cell_lines = 1 },
	.nop = NOP,
	.max_precharge_sum = BRIGHTEST_CLOCKS - 1,
	.lacks = (const char *const []){ "solomon,com-lrremap", NULL },
	.reset_parser = reset_parser,
	.init_sequence = init_sequence,
	.set = set,
	.address = address,
};
