// SPDX-License-Identifier: GPL-2.0
/* The SSD1306, SSD1315, SSD1316, SSD1309 and SSD1305: one bit a pixel, in pages of eight lines. */

#include <linux/math.h>
#include <linux/minmax.h>

#include "family.h"

#define COLUMN_LOW		0x00
#define ADDRESSING		0x20
#define   HORIZONTAL		0x00
#define   PAGED			0x02
#define COLUMN_RANGE		0x21
#define FADE			0x23
#define SCROLL_RIGHT		0x26	/* add 1 for left */
#define SCROLL_UP_RIGHT		0x29	/* likewise */
#define SCROLL_STOP		0x2e
#define SCROLL_START		0x2f
#define START_LINE		0x40
#define CONTRAST		0x81
#define PUMP			0x8d
#define   PUMP_OFF		0x10
#define LOOKUP_TABLE		0x91
#define SEGMENT_REMAP		0xa0
#define SCROLL_AREA		0xa3
#define SHOW_RAM		0xa4
#define INVERSE			0xa6
#define MULTIPLEX		0xa8
#define IREF			0xad
#define   IREF_INTERNAL		BIT(4)
#define   IREF_30_MICROAMP	BIT(5)
#define SSD1305_SUPPLY		0xad
#define   EXTERNAL_VCC		0x8e
#define DISPLAY			0xae
#define COM_FORWARD		0xc0
#define COM_REVERSE		0xc8
#define COM_OFFSET		0xd3
#define CLOCK			0xd5
#define ZOOM			0xd6
#define COLOUR_MODE		0xd8
#define   AREA_COLOUR		0x30
#define   LOW_POWER		0x05
#define PRECHARGE		0xd9
#define COM_PINS		0xda
#define   COM_PINS_FIXED	BIT(1)
#define   COM_ALTERNATE		BIT(4)
#define   COM_SWAP		BIT(5)
#define VCOMH			0xdb
#define NOP			0xe3
#define END_MODIFY		0xee
#define LOCK			0xfd
#define   UNLOCKED		0x12

#define MAX_ARGUMENTS		7

/* A failed transfer may have left the chip waiting for a command's arguments. NOPs supply them. */
static void reset_parser(struct ssd1306_commands *out, const struct ssd1306_chip *chip)
{
	for (int i = 0; i < MAX_ARGUMENTS; i++)
		ssd1306_put(out, NOP);
	if (ssd1306_chip_has(chip, SSD1306_HAS_LOCK))
		ssd1306_put(out, LOCK, UNLOCKED);
	if (ssd1306_chip_has(chip, SSD1306_HAS_MODIFY))
		ssd1306_put(out, END_MODIFY);
	ssd1306_put(out, SCROLL_STOP, ADDRESSING, PAGED);
}

/* The mux ratio, display offset, segment remap, COM scan direction and COM pins. */
static void init_geometry(struct ssd1306_commands *out, const struct ssd1306_config *config)
{
	ssd1306_put(out, MULTIPLEX, config->lines - 1);
	ssd1306_put(out, COM_OFFSET, config->com_offset);
	ssd1306_put(out, SEGMENT_REMAP | config->glass.seg_remap);
	ssd1306_put(out, config->glass.com_invdir ? COM_REVERSE : COM_FORWARD);
	ssd1306_put(out, COM_PINS, COM_PINS_FIXED | (config->glass.com_seq ? 0 : COM_ALTERNATE) |
				   (config->com_lrremap ? COM_SWAP : 0));
}

/* The clock, pre-charge period, VCOMH level and reference current. */
static void init_drive(struct ssd1306_commands *out, const struct ssd1306_config *config)
{
	const struct ssd1306_drive *drive = &config->drive;
	const struct ssd1306_chip *chip = config->chip;

	ssd1306_put(out, CLOCK, ssd1306_nibbles(drive->dclk_frq, drive->dclk_div - 1));
	ssd1306_put(out, PRECHARGE, ssd1306_nibbles(drive->precharge2, drive->precharge1));
	ssd1306_put(out, VCOMH, drive->vcomh);

	if (config->iref_microamp || chip->model == CHIP_SSD1315)
		ssd1306_put(out, IREF, (config->iref_microamp ? IREF_INTERNAL : 0) |
				       (config->iref_microamp == 30 ? IREF_30_MICROAMP : 0));
	if (ssd1306_chip_has(chip, SSD1306_HAS_COLOUR)) {
		ssd1306_put(out, SSD1305_SUPPLY, EXTERNAL_VCC);
		ssd1306_put(out, COLOUR_MODE, (config->area_colour ? AREA_COLOUR : 0) |
					      (config->low_power ? LOW_POWER : 0));
		ssd1306_put(out, LOOKUP_TABLE);
		ssd1306_append(out, false, config->lookup_table, sizeof(config->lookup_table));
	}
}

/*
 * The init sequence. See the SSD1306 data sheet (Rev 1.1): section 9 is the command table, section
 * 10.1 describes each command, and section 3 of the application note at its end has the vendor's
 * flow. power_on() in panel/sync.c follows this with the contrast, the charge pump and display on.
 */
static void init_sequence(struct ssd1306_commands *out, const struct ssd1306_config *config,
			  bool lit)
{
	const struct ssd1306_chip *chip = config->chip;

	if (ssd1306_chip_has(chip, SSD1306_HAS_EFFECTS))
		ssd1306_put(out, FADE, 0, ZOOM, 0);
	ssd1306_put(out, SHOW_RAM);
	init_geometry(out, config);
	init_drive(out, config);
	/*
	 * Another program may have narrowed the scroll area, which limits the start line, or the
	 * column range, which wraps the pointer even in page mode. So set both to all of RAM. They
	 * come last because a clone that lacks these commands takes their arguments for a start
	 * line, and the caller sends the right start line next.
	 */
	ssd1306_put(out, SCROLL_AREA, 0, chip->lines);
	ssd1306_put(out, ADDRESSING, HORIZONTAL, COLUMN_RANGE, 0, chip->segments - 1);
	ssd1306_put(out, ADDRESSING, PAGED);
}

static void set(struct ssd1306_commands *out, const struct ssd1306_config *config,
		enum ssd1306_setting setting, u8 value)
{
	const struct ssd1306_chip *chip = config->chip;

	switch (setting) {
	case SSD1306_DISPLAY:
		ssd1306_put(out, DISPLAY | value);
		break;
	case SSD1306_PUMP:
		if (ssd1306_chip_has(chip, SSD1306_HAS_PUMP))
			ssd1306_put(out, PUMP,
				    value ? chip->pump_code[config->pump_level] : PUMP_OFF);
		break;
	case SSD1306_CONTRAST:
		ssd1306_put(out, CONTRAST, max(value, chip->min_contrast));
		break;
	case SSD1306_INVERSE:
		ssd1306_put(out, INVERSE | value);
		break;
	case SSD1306_START_LINE:
		ssd1306_put(out, START_LINE | value);
		break;
	}
}

/* The first argument of a scroll command: the columns in a step, or on some chips a dummy 0. */
static u8 ticker_step(enum ssd1306_model model, bool rises)
{
	if (model == CHIP_SSD1305)
		return 1;
	return rises && model != CHIP_SSD1306 ? 1 : 0;
}

/* The last arguments of a scroll command, which differ in number and meaning from chip to chip. */
static void put_ticker_columns(struct ssd1306_commands *out, const struct ssd1306_config *config,
			       bool rises)
{
	u8 left = config->glass.col_offset, right = left + config->glass.width - 1;

	switch (config->chip->model) {
	case CHIP_SSD1306:
		/*
		 * A rising scroll has no more arguments, but an SSD1315 that was sold as an
		 * SSD1306 waits for two columns. A true SSD1306 takes these as harmless commands.
		 */
		if (rises)
			ssd1306_put(out, COLUMN_LOW, START_LINE);
		else
			ssd1306_put(out, 0x00, 0xff);
		break;
	case CHIP_SSD1309:
	case CHIP_SSD1316:
		if (!rises)
			ssd1306_put(out, 0x00);
		fallthrough;
	case CHIP_SSD1315:
		ssd1306_put(out, left, right);
		break;
	default:
		break;
	}
}

static void ticker(struct ssd1306_commands *out, const struct ssd1306_config *config,
		   const struct ssd1306_ticker *ticker)
{
	bool rises = ticker->direction >= SSD1306_UP_LEFT;
	bool left = ticker->direction == SSD1306_LEFT || ticker->direction == SSD1306_UP_LEFT;
	bool flip = config->rotation == 180;
	u8 last = DIV_ROUND_UP(config->glass.height, 8) - 1;

	if (rises)
		ssd1306_put(out, SCROLL_AREA, 0, config->lines);
	ssd1306_put(out, (rises ? SCROLL_UP_RIGHT : SCROLL_RIGHT) + (left != flip),
		    ticker_step(config->chip->model, rises),
		    config->page_offset + (flip ? last - ticker->last_page : ticker->first_page),
		    ticker->rate,
		    config->page_offset + (flip ? last - ticker->first_page : ticker->last_page));
	if (rises)
		ssd1306_put(out, flip ? config->lines - 1 : 1);
	put_ticker_columns(out, config, rises);
	ssd1306_put(out, SCROLL_START);
}

const struct ssd1306_family ssd1306_family_ssd1306 = {
	.packing = { .depth = 1, .cell_segments = 1, .cell_lines = 8 },
	.nop = NOP,
	.reset_parser = reset_parser,
	.init_sequence = init_sequence,
	.set = set,
	.address = ssd1306_address_page,
	.ticker = ticker,
};
