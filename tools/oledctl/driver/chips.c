// SPDX-License-Identifier: GPL-2.0
/* Looking things up in the driver's table of chips. */

#include "driver/chips.h"

/* In any case of letters. NULL if the driver has no such chip. */
const struct ssd1306_chip *chip_named(const char *name)
{
	for_each_chip()
		if (!g_ascii_strcasecmp(chip->name, name))
			return chip;
	return NULL;
}

/* The chip that a compatible or a modalias mentions, or NULL. */
const struct ssd1306_chip *chip_named_in(const char *text)
{
	for_each_chip()
		if (strcasestr(text, chip->name))
			return chip;
	return NULL;
}

/* NULL if the chip does not have this command, even if the driver sends it to that chip. */
const struct ssd1306_row *chip_command(const struct ssd1306_chip *chip, uint8_t opcode)
{
	const struct ssd1306_row *row = ssd1306_row_for_opcode(chip->rows, opcode);

	return row && !row->foreign ? row : NULL;
}

/* Cut bytes that the driver's table has given into an array of struct sent_command. */
GArray *chip_split(const struct ssd1306_chip *chip, const uint8_t *bytes, size_t len)
{
	GArray *commands = g_array_new(true, false, sizeof(struct sent_command));

	for (size_t at = 0; at < len;) {
		struct sent_command one = { .bytes = bytes + at };

		one.row = ssd1306_row_for_bytes(chip->rows, one.bytes);
		g_array_append_val(commands, one);
		at += one.row->len;
	}
	return commands;
}

/* What the driver sends in these stages of its first power-on, as for chip_split(). */
GArray *chip_stages(const struct ssd1306_config *config, enum ssd1306_stage first,
		    enum ssd1306_stage last)
{
	const struct ssd1306_controls controls = { .contrast = config->contrast };
	struct ssd1306_commands *sent = g_new0(struct ssd1306_commands, 1);

	for (enum ssd1306_stage stage = first; stage <= last; stage++)
		ssd1306_put_stage(sent, config, &controls, stage);
	return chip_split(config->chip, sent->byte, sent->len);
}
