// SPDX-License-Identifier: GPL-2.0
/*
 * Cutting a listing's bytes into commands, as the chip would. A chip takes any byte for an
 * argument, so one byte too many or too few spoils the commands after it. This looks for that.
 */

#include "import/listing.h"

#define FIRST_TUNING_OPCODE	0x80	/* the opcodes below only address RAM, or scroll it */
#define DELAY_FOLLOWS		0x80	/* in CircuitPython's length bytes */
#define FEWEST_FOR_A_PATTERN	12

struct splitter {
	const struct listing *listing;
	const struct ssd1306_chip *chip;
	const struct listed_byte *bytes;
	int count;
};

static const struct ssd1306_row *row_of(const struct splitter *splitter, uint8_t opcode)
{
	return ssd1306_row_for_opcode(splitter->chip->rows, opcode);
}

/* A byte that is no command of this chip counts as a command with no argument. */
static int len_at(const struct splitter *splitter, int at)
{
	const struct ssd1306_row *row = row_of(splitter, splitter->bytes[at].value);

	return row ? row->len : 1;
}

/* Some tables give each command's length, after its opcode as CircuitPython does, or before it. */
static void refuse_lengths(const struct splitter *splitter, bool before_opcode)
{
	const struct listed_byte *bytes = splitter->bytes;
	int at = 0, with_arguments = 0;

	while (at + 1 < splitter->count) {
		int len = len_at(splitter, at + before_opcode);
		uint8_t stated = bytes[at + !before_opcode].value;

		if (before_opcode ? stated != len && stated != len - 1 :
				    (stated & ~DELAY_FOLLOWS) != len - 1)
			break;
		with_arguments += len > 1;
		at += 1 + len + (!before_opcode && stated & DELAY_FOLLOWS);
	}
	if (with_arguments > 1)
		listing_fail(splitter->listing, bytes[!before_opcode].line,
			     "%02x is the length of a command, as is a byte %s each opcode; take those out",
			     bytes[!before_opcode].value, before_opcode ? "before" : "after");
}

/* An I2C address, a control byte or a flag may stand beside each byte of the sequence. */
static void refuse_framing(const struct splitter *splitter, int stride)
{
	const struct listed_byte *bytes = splitter->bytes;

	for (int first = 0; first < stride && splitter->count >= FEWEST_FOR_A_PATTERN; first++) {
		int at = first;

		while (at < splitter->count && bytes[at].value == bytes[first].value)
			at += stride;
		if (at >= splitter->count)
			listing_fail(splitter->listing, bytes[first].line,
				     "%02x comes with every byte, so it is an address or a control byte; take those out",
				     bytes[first].value);
	}
}

static bool are_together(const struct listed_byte *a, const struct listed_byte *b)
{
	return a->line == b->line && a->list == b->list;
}

/* Whether most of the commands that have arguments have them beside the opcode. */
static bool keeps_commands_together(const struct splitter *splitter)
{
	int balance = 0;

	for (int at = 0, len; at < splitter->count; at += len) {
		len = len_at(splitter, at);
		if (len > 1 && at + len <= splitter->count)
			balance += are_together(&splitter->bytes[at],
						&splitter->bytes[at + len - 1]) ? 1 : -1;
	}
	return balance > 0;
}

/* The command at @at stands alone, unlike the others, and what follows it could be a command. */
static bool stops_short(const struct splitter *splitter, int at, int len)
{
	const struct listed_byte *opcode = &splitter->bytes[at], *last = opcode + len - 1;

	if (len > 3 || (at && are_together(opcode - 1, opcode)) || are_together(opcode, last))
		return false;
	while (are_together(last - 1, last))
		last--;
	return last->value >= FIRST_TUNING_OPCODE && row_of(splitter, last->value) &&
	       keeps_commands_together(splitter);
}

/* The argument is the opcode of a setting that the listing lacks, and a stray byte follows. */
static bool swallows_a_command(const struct splitter *splitter, int at, int len)
{
	const struct listed_byte *last = &splitter->bytes[at + len - 1];
	const struct ssd1306_row *row = row_of(splitter, last->value), *next;

	if (len != 2 || at + len == splitter->count || !row || row->len != 2 ||
	    !row->fields || row->only_with)
		return false;
	for (int i = 0; i < splitter->count; i += len_at(splitter, i))
		if (splitter->bytes[i].value == last->value)
			return false;
	next = row_of(splitter, last[1].value);
	return !next || (next->step == SSD1306_BY_CODE && last[1].value < FIRST_TUNING_OPCODE);
}

static bool lacks_arguments(const struct splitter *splitter, int at, int len)
{
	const struct listed_byte *opcode = &splitter->bytes[at];

	if (at + len > splitter->count)
		return true;
	if (len == 1 || !opcode->line)
		return false;
	for (int i = 1; i < len; i++)
		if (opcode[i].role == OPCODE_ROLE)
			return true;
	/* A call that sends several bytes does not end in the middle of a command. */
	if (at && opcode[-1].list == opcode->list && opcode[len - 1].list != opcode->list)
		return true;
	return stops_short(splitter, at, len) || swallows_a_command(splitter, at, len);
}

static struct listed_command command_at(const struct splitter *splitter, int at)
{
	const struct listed_byte *opcode = &splitter->bytes[at];
	struct listed_command command = { .len = len_at(splitter, at), .line = opcode->line };
	const struct ssd1306_chip *chip = splitter->chip;
	const struct ssd1306_row *row = row_of(splitter, opcode->value);

	if (lacks_arguments(splitter, at, command.len))
		listing_fail(splitter->listing, opcode->line,
			     "%02x (%s) lacks an argument; on the %s it takes %d", opcode->value,
			     row->meaning, chip->name, command.len - 1);
	if (opcode->role == DATA_ROLE && splitter->bytes->role != DATA_ROLE)
		listing_fail(splitter->listing, opcode->line,
			     "%02x is sent as data, but no command of the %s waits for it",
			     opcode->value, chip->name);
	for (int i = 0; i < command.len; i++)
		command.bytes[i] = opcode[i].value;
	command.row = row ? ssd1306_row_for_bytes(chip->rows, command.bytes) : NULL;
	return command;
}

/* Returns an array of struct listed_command. After the last comes one whose length is 0. */
GArray *listing_split(const struct listing *listing, const struct ssd1306_chip *chip)
{
	struct splitter splitter = {
		listing, chip, (void *)listing->bytes->data, listing->bytes->len,
	};
	GArray *commands = g_array_new(true, false, sizeof(struct listed_command));

	if (splitter.bytes->line) {
		refuse_framing(&splitter, 2);
		refuse_framing(&splitter, 3);
		refuse_lengths(&splitter, false);
		refuse_lengths(&splitter, true);
	}
	for (int at = 0; at < splitter.count; at += len_at(&splitter, at)) {
		struct listed_command command = command_at(&splitter, at);

		g_array_append_val(commands, command);
	}
	return commands;
}
