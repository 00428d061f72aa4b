// SPDX-License-Identifier: GPL-2.0
/*
 * The commands that start the ticker, on the SSD1306 and its relatives. Their arguments differ
 * from chip to chip, and how many a chip takes shows what they mean.
 */

#include <linux/math.h>

#include "family.h"

#define COLUMN_LOW	0x00
#define SCROLL_RIGHT	0x26	/* add 1 for left */
#define SCROLL_UP_RIGHT	0x29	/* likewise */
#define SCROLL_START	0x2f
#define START_LINE	0x40
#define SCROLL_AREA	0xa3

static int arguments(const struct ssd1306_chip *chip, u8 opcode)
{
	return ssd1306_row_for_opcode(chip->rows, opcode)->len - 1;
}

/* On the SSD1305, the first argument of a scroll is the number of columns in a step. */
static bool takes_a_step(const struct ssd1306_chip *chip)
{
	return arguments(chip, SCROLL_RIGHT) == 4;
}

/* The chips that are later than the SSD1306 can scroll a range of columns. */
static bool takes_columns(const struct ssd1306_chip *chip)
{
	return arguments(chip, SCROLL_UP_RIGHT) == 7;
}

static void put_last_arguments(struct ssd1306_commands *out, const struct ssd1306_config *config,
			       bool rises)
{
	const struct ssd1306_chip *chip = config->chip;
	u8 left = config->glass.col_offset, right = left + config->glass.width - 1;

	if (takes_a_step(chip))
		return;
	if (takes_columns(chip)) {
		if (!rises && arguments(chip, SCROLL_RIGHT) == 7)
			ssd1306_put(out, 0x00);
		ssd1306_put(out, left, right);
	} else if (rises) {
		/*
		 * An SSD1306 takes no more arguments, but an SSD1315 that was sold as one waits for
		 * two columns. A true SSD1306 takes these as harmless commands.
		 */
		ssd1306_put(out, COLUMN_LOW, START_LINE);
	} else {
		ssd1306_put(out, 0x00, 0xff);
	}
}

void ssd1306_put_ticker(struct ssd1306_commands *out, const struct ssd1306_config *config,
			const struct ssd1306_ticker *ticker)
{
	bool rises = ticker->direction >= SSD1306_UP_LEFT;
	bool left = ticker->direction == SSD1306_LEFT || ticker->direction == SSD1306_UP_LEFT;
	bool flip = config->rotation == 180;
	u8 last = DIV_ROUND_UP(config->glass.height, 8) - 1;

	if (rises)
		ssd1306_put(out, SCROLL_AREA, 0, config->lines);
	ssd1306_put(out, (rises ? SCROLL_UP_RIGHT : SCROLL_RIGHT) + (left != flip),
		    takes_a_step(config->chip) || (rises && takes_columns(config->chip)),
		    config->page_offset + (flip ? last - ticker->last_page : ticker->first_page),
		    ticker->rate,
		    config->page_offset + (flip ? last - ticker->first_page : ticker->last_page));
	if (rises)
		ssd1306_put(out, flip ? config->lines - 1 : 1);
	put_last_arguments(out, config, rises);
	ssd1306_put(out, SCROLL_START);
}
