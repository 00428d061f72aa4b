// SPDX-License-Identifier: GPL-2.0
/* The command parser, and the arguments that mean the same on every chip. */

#include "model.h"

/* A chip takes a bad argument all the same, so each caller goes on to store it. */
void oled_expect(struct oled *oled, bool valid)
{
	int arguments = oled_argument_count(oled->module.controller, oled->command[0]);

	if (!valid)
		oled_report(oled, OLED_BAD_ARGUMENT, "%*ph on the %s", arguments + 1,
			    oled->command, oled->sheet->name);
}

/* The argument of a command that counts COMs. */
u8 oled_line_argument(struct oled *oled)
{
	oled_expect(oled, oled->command[1] < oled->sheet->commons);
	return oled->command[1] % oled->sheet->commons;
}

void oled_set_mux(struct oled *oled)
{
	oled->reg.mux = oled_line_argument(oled) + 1;
	oled_expect(oled, oled->reg.mux >= oled->sheet->min_mux);
}

void oled_set_lock(struct oled *oled)
{
	oled_expect(oled, oled->command[1] == 0x12 || oled->command[1] == 0x16);
	oled->reg.locked = oled->command[1] & 0x04;
}

/* Take an opcode or an argument. Neither a STOP nor time clears a half-received command. */
static void parse(struct oled *oled, u8 byte)
{
	int arguments;

	if (oled->reg.locked && !oled->received && byte != 0xfd)
		return;
	if (oled->module.page_mode_only && !oled->received && byte >= 0x20 && byte <= 0x22)
		return;

	oled->command[oled->received++] = byte;
	arguments = oled_argument_count(oled->module.controller, oled->command[0]);
	if (oled->received <= arguments)
		return;
	oled->received = 0;

	if (arguments < 0) {
		oled_report(oled, OLED_BAD_OPCODE, "the %s has no command %02X",
			    oled->sheet->name, byte);
		return;
	}
	oled_scroll_advance(oled);
	if (oled_pointer_command(oled, oled->command))
		return;
	if (oled_is_grey(oled))
		oled_grey_execute(oled, oled->command);
	else
		oled_mono_execute(oled, oled->command);
	oled_watch(oled);
}

/* The SSD1322's arguments come as data, so for it every command byte is an opcode. */
static void begin_ssd1322_command(struct oled *oled, u8 opcode)
{
	if (oled->received)
		oled_report(oled, OLED_UNDEFINED, "%02X while %02X waits for arguments", opcode,
			    oled->command[0]);
	if (oled->pointer.half_sent)
		oled_report(oled, OLED_UNDEFINED, "%02X between the two bytes of a column", opcode);
	if (oled->table_state == OLED_TABLE_SENT) {
		if (opcode)
			oled_report(oled, OLED_UNDEFINED, "B8 followed by %02X, not 00", opcode);
		oled->table_state = OLED_TABLE_STORED;
	}
	oled->received = 0;
	oled->pointer.half_sent = false;
	oled->pointer.writing = false;
}

/* A byte with D/C low. */
void oled_command(struct oled *oled, u8 byte)
{
	struct oled_first_commands *first = &oled->first_commands;

	if (first->count < sizeof(first->byte))
		first->byte[first->count++] = byte;
	if (oled_is(oled, OLED_SSD1322))
		begin_ssd1322_command(oled, byte);
	parse(oled, byte);
}

static void ssd1322_data(struct oled *oled, u8 byte)
{
	struct oled_pointer *p = &oled->pointer;

	if (oled->received) {
		parse(oled, byte);
	} else if (p->writing) {
		if (p->half_sent)
			oled_ram_write(oled, p->first_half << 8 | byte);
		p->first_half = byte;
		p->half_sent = !p->half_sent;
	} else if (!oled->reg.locked) {
		oled_report(oled, OLED_UNDEFINED, "data after %02X, with no 5C", oled->command[0]);
	}
}

/* A byte with D/C high. */
void oled_data(struct oled *oled, u8 byte)
{
	if (oled_is(oled, OLED_SSD1322))
		ssd1322_data(oled, byte);
	else if (!oled->reg.locked)
		oled_ram_write(oled, byte);
}
