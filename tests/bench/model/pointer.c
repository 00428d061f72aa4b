// SPDX-License-Identifier: GPL-2.0
/*
 * The address pointer and its window. Where the sheets are silent the pointer counts as
 * lost, and then does what the stock drivers need real chips to do.
 */

#include <linux/bitops.h>

#include "model.h"

void oled_pointer_set_mode(struct oled *oled, enum oled_mode mode)
{
	struct oled_pointer *p = &oled->pointer;

	if (mode != p->mode) {
		p->column_lost = true;
		p->page_lost = true;
		p->nibbles = 0;
	}
	p->mode = mode;
}

static void set_mode(struct oled *oled, u8 arg)
{
	if ((arg & 3) == 3) {
		oled_report(oled, OLED_BAD_ARGUMENT, "addressing mode %02X", arg);
		arg = OLED_PAGED;
	}
	oled_pointer_set_mode(oled, arg & 3);
}

static void set_columns(struct oled *oled, u8 first, u8 last)
{
	u8 field = oled_is(oled, OLED_SSD1309) ? 0xff : BIT(fls(oled->sheet->columns - 1)) - 1;
	struct oled_pointer *p = &oled->pointer;

	if (first > last || last >= oled->sheet->columns)
		oled_report(oled, OLED_BAD_ARGUMENT, "columns %u to %u", first, last);
	p->first_column = first & field;
	p->last_column = last & field;
	p->column = p->first_column;
	p->column_lost = p->mode == OLED_PAGED;
	/* No sheet says whether the other pointer stays, or goes back to its start. */
	p->page_lost |= p->page != p->first_page;
	p->nibbles = 0;
}

static void set_pages(struct oled *oled, u8 first, u8 last)
{
	bool strict = oled_is(oled, OLED_SSD1315) || oled_is_grey(oled);
	struct oled_pointer *p = &oled->pointer;
	u8 field = BIT(fls(oled->sheet->pages - 1)) - 1;

	if ((first & field) > (last & field) || (last & field) >= oled->sheet->pages ||
	    (strict && (first | last) > field))
		oled_report(oled, OLED_BAD_ARGUMENT, "%s %u to %u",
			    oled_is_grey(oled) ? "rows" : "pages", first, last);
	p->first_page = first & field;
	p->last_page = last & field;
	p->page = p->first_page;
	p->page_lost = p->mode == OLED_PAGED;
	p->column_lost |= p->column != p->first_column;
}

static void end_modifying(struct oled *oled)
{
	struct oled_pointer *p = &oled->pointer;

	if (!p->modifying)
		return;
	p->modifying = false;
	if (!oled_is(oled, OLED_SH1107))
		p->column_lost = true;
	else if (p->mode == OLED_PAGED)
		p->column = p->modify_column;
	else
		p->page = p->modify_page;
}

static bool mono_command(struct oled *oled, const u8 *command)
{
	struct oled_pointer *p = &oled->pointer;
	bool sh1107 = oled_is(oled, OLED_SH1107);
	/* Libraries rely on page-mode commands in the other modes, but only on an SSD1306. */
	bool page_commands = p->mode == OLED_PAGED || sh1107 ||
			     oled->sheet == oled_sheet(OLED_SSD1306);
	int shift = command[0] & 0x10 ? 4 : 0;

	switch (command[0]) {
	case 0x00 ... 0x1f:
		p->column = (p->column & ~(0x0f << shift)) | (command[0] & 0x0f) << shift;
		p->nibbles |= shift ? 2 : 1;
		p->column_lost = p->nibbles != 3 || !page_commands;
		p->dummy_read = true;
		return true;
	case 0x20:
		set_mode(oled, sh1107 ? OLED_PAGED : command[1]);
		return true;
	case 0x21:
		if (sh1107)
			set_mode(oled, OLED_VERTICAL);
		else
			set_columns(oled, command[1], command[2]);
		return true;
	case 0x22:
		set_pages(oled, command[1], command[2]);
		return true;
	case 0xb0 ... 0xbf:
		p->page = command[0] & 0x0f;
		p->page_lost = !page_commands;
		if (sh1107)
			p->first_page = p->page;
		return true;
	case 0xe0:
		p->modifying = true;
		p->modify_column = p->column;
		p->modify_page = p->page;
		return true;
	case 0xee:
		end_modifying(oled);
		return true;
	}
	return false;
}

static bool grey_command(struct oled *oled, const u8 *command)
{
	switch (command[0]) {
	case 0x15:
		set_columns(oled, command[1], command[2]);
		return true;
	case 0x5c:
		oled->pointer.writing = true;
		return true;
	case 0x75:
		set_pages(oled, command[1], command[2]);
		return true;
	}
	return false;
}

/* False if the command is not about the pointer. */
bool oled_pointer_command(struct oled *oled, const u8 *command)
{
	return oled_is_grey(oled) ? grey_command(oled, command) : mono_command(oled, command);
}

/* True if the counter wrapped. */
static bool count(u8 *at, u8 first, u8 last, u8 limit)
{
	bool wraps = *at == last;

	*at = wraps ? first : (*at + 1) % limit;
	return wraps;
}

void oled_pointer_advance(struct oled *oled)
{
	u8 columns = oled->sheet->columns, pages = oled->sheet->pages;
	struct oled_pointer *p = &oled->pointer;

	p->nibbles = 0;
	if (p->mode == OLED_HORIZONTAL) {
		if (count(&p->column, p->first_column, p->last_column, columns))
			count(&p->page, p->first_page, p->last_page, pages);
	} else if (p->mode == OLED_VERTICAL && oled_is(oled, OLED_SH1107)) {
		/* It wraps to a "start" page, which may be page 0 or the one last set. */
		p->page_lost |= count(&p->page, 0, p->last_page, pages) && p->first_page;
	} else if (p->mode == OLED_VERTICAL) {
		if (count(&p->page, p->first_page, p->last_page, pages))
			count(&p->column, p->first_column, p->last_column, columns);
	} else if (oled_is(oled, OLED_SH1106)) {
		p->column += p->column < columns;
	} else {
		p->column_lost |= count(&p->column, p->first_column, p->last_column, columns);
	}
}
