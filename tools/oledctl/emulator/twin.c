// SPDX-License-Identifier: GPL-2.0
/*
 * Telling a program for an SH1106 from one for an SSD1306, where no real module settles that.
 *
 * The SH1106's RAM is 132 columns wide, and its display shows columns 2 to 129. A program is meant
 * for it if it writes just those columns of a page, or sets the SH1106's DC-DC converter. A program
 * that sets an address window is not, since the SH1106 has none.
 */

#include "emulator/twin.h"

#define SET_COLUMN_WINDOW	0x21
#define SET_PAGE_WINDOW		0x22
#define SET_CONVERTER		0xad
#define CONVERTER_OFF		0x8a
#define CONVERTER_ON		0x8b

static bool has_written_a_row(const struct twin *twin)
{
	return !twin->sets_window && twin->run.first == twin->glass.first_segment &&
	       twin->run.last == twin->glass.first_segment + twin->glass.segments - 1;
}

static void note_command_byte(void *listener, uint8_t byte)
{
	struct twin *twin = listener;
	uint8_t opcode = twin->chip.command[0];

	twin->is_meant |= has_written_a_row(twin);
	twin->in_run = false;
	twin->sets_window |= opcode == SET_COLUMN_WINDOW || opcode == SET_PAGE_WINDOW;
	twin->sets_converter |= opcode == SET_CONVERTER &&
				(byte == CONVERTER_OFF || byte == CONVERTER_ON);
}

static void note_pixels(void *listener, int page G_GNUC_UNUSED, int column)
{
	struct twin *twin = listener;

	twin->run = (struct range){ twin->in_run ? twin->run.first : column, column };
	twin->in_run = true;
	twin->is_meant |= twin->sets_converter && !twin->sets_window;
}

void twin_reset(struct twin *twin, const struct ssd1306_chip *facts, struct glass glass)
{
	*twin = (struct twin){ .glass = glass };
	chip_reset(&twin->chip, facts, glass.lines);
	twin->chip.on_command = note_command_byte;
	twin->chip.on_write = note_pixels;
	twin->chip.listener = twin;
}

/* Unless the program has @paused, it may yet add to the row that it is writing. */
bool twin_is_meant(const struct twin *twin, bool paused)
{
	return twin->is_meant || (paused && has_written_a_row(twin));
}
