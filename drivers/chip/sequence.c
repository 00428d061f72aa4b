// SPDX-License-Identifier: GPL-2.0
/* The power-on sequence, made from a chip's rows and a node's values: as bytes, and as text. */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/seq_buf.h>

#include "sequence.h"

#define MEANING_COLUMN	15

static void put_row(struct ssd1306_commands *out, const struct ssd1306_config *config,
		    const struct ssd1306_row *row, u8 number)
{
	u8 bytes[1 + SSD1306_MAX_ARGUMENTS];

	if (!ssd1306_row_is_sent(row, config->values))
		return;
	ssd1306_row_encode(row, config->values, bytes);
	bytes[row->len - 1] |= number;
	ssd1306_put_command(out, config->chip->family, bytes, row->len);
}

/* Append the rows of one @step. The start line and the contrast take a @number; the rest take 0. */
void ssd1306_put_step(struct ssd1306_commands *out, const struct ssd1306_config *config,
		      enum ssd1306_step step, u8 number)
{
	if (step == SSD1306_CONTRAST)
		number = max(number, config->chip->min_contrast);
	ssd1306_for_each_row(config->chip->rows)
		if (row->step == step)
			put_row(out, config, row, number);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_put_step);

/*
 * A failed transfer may have left the chip waiting for a command's arguments. NOPs supply them,
 * and then the chip is unlocked and stops scrolling. This may change any register, so the set-up
 * must follow.
 */
void ssd1306_put_reset_parser(struct ssd1306_commands *out, const struct ssd1306_chip *chip)
{
	for (int i = 0; i < chip->family->most_arguments; i++)
		ssd1306_put(out, chip->family->nop);
	ssd1306_for_each_row(chip->rows)
		if (row->step == SSD1306_RECOVER)
			ssd1306_put_command(out, chip->family, row->bytes, row->len);
}

/* Set every register. With @steady, skip any that would make a lit display blink. */
void ssd1306_put_set_up(struct ssd1306_commands *out, const struct ssd1306_config *config,
			const struct ssd1306_controls *controls, u8 start_line, bool steady)
{
	const struct ssd1306_chip *chip = config->chip;
	bool would_blink = steady && ssd1306_chip_has(chip, SSD1306_BLINKS);

	ssd1306_for_each_row(chip->rows)
		if (row->step == SSD1306_INIT && !(would_blink && row->may_blink))
			put_row(out, config, row, 0);
	if (chip->family->open_ram)
		chip->family->open_ram(out, chip);
	ssd1306_put_step(out, config, SSD1306_START_LINE, start_line);
	ssd1306_put_step(out, config, SSD1306_CONTRAST, controls->contrast);
	ssd1306_put_step(out, config, ssd1306_video_step(controls), 0);
}

/* Section 3 of the application note in the SSD1306 data sheet (Rev 1.1) has the vendor's flow. */
void ssd1306_put_stage(struct ssd1306_commands *out, const struct ssd1306_config *config,
		       const struct ssd1306_controls *controls, enum ssd1306_stage stage)
{
	const struct ssd1306_family *family = config->chip->family;

	switch (stage) {
	case SSD1306_RESET_PARSER:
		ssd1306_put_reset_parser(out, config->chip);
		break;
	case SSD1306_TURN_OFF:
		ssd1306_put_step(out, config, SSD1306_DISPLAY_OFF, 0);
		ssd1306_put_step(out, config, SSD1306_PUMP_OFF, 0);
		break;
	case SSD1306_SET_UP:
		ssd1306_put_set_up(out, config, controls, 0, false);
		break;
	case SSD1306_START_PUMP:
		ssd1306_put_step(out, config,
				 config->external_vcc ? SSD1306_PUMP_OFF : SSD1306_PUMP_ON, 0);
		break;
	default:
		ssd1306_put_step(out, config, SSD1306_DISPLAY_ON, 0);
		if (controls->ticker.direction != SSD1306_STILL && family->ticker)
			family->ticker(out, config, &controls->ticker);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_put_stage);

static void list_commands(struct seq_buf *text, const struct ssd1306_chip *chip,
			  const struct ssd1306_commands *commands)
{
	const struct ssd1306_row *row;

	for (unsigned int at = 0; at < commands->len; at += row->len) {
		row = ssd1306_row_for_bytes(chip->rows, &commands->byte[at]);
		for (int i = 0; i < row->len; i++)
			seq_buf_printf(text, "%02x ", commands->byte[at + i]);
		seq_buf_printf(text, "%*s# %s\n", max(MEANING_COLUMN - 3 * row->len, 0), "",
			       row->meaning);
	}
}

/* One command a line, in hex, with its meaning. oledctl import can read this. */
void ssd1306_list_power_on(struct seq_buf *text, const struct ssd1306_config *config,
			   const struct ssd1306_controls *controls)
{
	seq_buf_printf(text, "# The power-on of this %s\n", config->chip->name);
	for (int stage = 0; stage < SSD1306_STAGES; stage++) {
		struct ssd1306_commands commands = {};

		ssd1306_put_stage(&commands, config, controls, stage);
		list_commands(text, config->chip, &commands);
		if (stage == SSD1306_SET_UP)
			seq_buf_printf(text, "# The picture is written to RAM here\n");
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_list_power_on);
