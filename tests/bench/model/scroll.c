// SPDX-License-Identifier: GPL-2.0
/* Continuous scrolling. It moves the contents of RAM, so stopping does not undo it. */

#include <linux/math64.h>
#include <linux/string.h>

#include "model.h"

/* Each of these two returns false if a field that only its chips have is wrong. */
static bool parse_grey(struct oled *oled, const u8 *command)
{
	oled->scroll = (struct oled_scroll) {
		.columns = 1,
		.first_page = command[2],
		.frames = oled->sheet->scroll_frames[command[3] & 7],
		.last_page = command[4],
		.first_column = command[5],
		.last_column = command[6],
	};
	return !command[1] && !(command[3] & 0x18) && !command[7] && command[5] <= command[6];
}

static bool parse_mono(struct oled *oled, const u8 *command, int arguments)
{
	bool diagonal = command[0] >= 0x29;
	struct oled_scroll *s = &oled->scroll;
	bool valid;

	*s = (struct oled_scroll) {
		.columns = 1,
		.first_page = command[2] & 7,
		.frames = oled->sheet->scroll_frames[command[3] & 7],
		.last_page = command[4] & 7,
		.rows = diagonal ? command[5] & 0x3f : 0,
		.last_column = oled->sheet->columns - 1,
	};

	if (oled_is(oled, OLED_SSD1305)) {
		s->columns = command[1] & 7;
		valid = s->columns <= 4;
	} else if (oled->sheet == oled_sheet(OLED_SSD1306)) {
		valid = !command[1] && (diagonal || (command[5] == 0x00 && command[6] == 0xff));
	} else {
		s->columns = diagonal ? command[1] & 1 : 1;
		s->first_column = command[arguments - 1];
		s->last_column = command[arguments];
		valid = command[1] <= diagonal && (diagonal || arguments == 6 || !command[5]);
	}
	return valid && s->first_column < s->last_column;
}

static void set_up(struct oled *oled, const u8 *command)
{
	int arguments = oled_argument_count(oled->module.controller, command[0]);
	struct oled_scroll *s = &oled->scroll;
	bool valid;

	if (oled->reg.scrolling)
		oled_report(oled, OLED_BAD_SCROLL, "scroll set up while scrolling");

	valid = oled_is_grey(oled) ? parse_grey(oled, command) :
				     parse_mono(oled, command, arguments);
	if (command[0] == 0x27 || command[0] == 0x2a)
		s->columns = -s->columns;

	if (!valid || !s->frames || s->first_page > s->last_page ||
	    s->last_page >= oled->sheet->pages || s->last_column >= oled->sheet->columns) {
		oled_report(oled, OLED_BAD_ARGUMENT, "scroll set-up %*ph", arguments + 1, command);
		s->frames = 0;
	}
}

static void start(struct oled *oled)
{
	struct oled_registers *reg = &oled->reg;
	struct oled_scroll *s = &oled->scroll;

	if (!s->frames)
		oled_report(oled, OLED_BAD_SCROLL, "scroll started with no valid set-up");
	if (s->rows && (reg->fixed_rows + reg->scroll_rows > reg->mux ||
			s->rows >= reg->scroll_rows))
		oled_report(oled, OLED_BAD_SCROLL, "the scroll area does not fit");
	reg->scrolling = true;
	s->steps = 0;
	s->stepped_at = oled->now;
}

void oled_scroll_command(struct oled *oled, const u8 *command)
{
	switch (command[0]) {
	case 0x26 ... 0x2a:
		set_up(oled, command);
		break;
	case 0x2c ... 0x2d:
		oled_report(oled, OLED_UNDEFINED, "one-column scroll");
		break;
	case 0x2e:
		if (oled->reg.scrolling)
			oled_ram_mark(oled, OLED_SCROLLED);
		oled->reg.scrolling = false;
		oled->scroll.risen = 0;
		break;
	case 0x2f:
		start(oled);
		break;
	case 0xa3:
		oled->reg.fixed_rows = command[1] & 0x3f;
		oled->reg.scroll_rows = command[2] & 0x7f;
		break;
	}
}

static void rotate(struct oled *oled, u8 *row, int columns)
{
	int pixels = oled->sheet->segments / oled->sheet->columns;
	int first = pixels * oled->scroll.first_column;
	int span = pixels * (oled->scroll.last_column + 1) - first;
	int by = columns % span;	/* a step is one segment, even where an address has two */
	u8 old[OLED_SEGMENTS];

	if (oled->reg.seg_remap) {
		first = oled->sheet->segments - first - span;
		by = -by;
	}
	by = (by + span) % span;
	memcpy(old, row + first, span);
	memcpy(row + first + by, old, span - by);
	memcpy(row + first, old + span - by, by);
}

static u64 frame_ns(const struct oled *oled)
{
	const struct oled_registers *reg = &oled->reg;
	u64 row = (reg->precharge & 0x0f) + (reg->precharge >> 4) + oled->sheet->row_clocks;

	return div_u64(((reg->clock & 0x0f) + 1) * row * reg->mux * NSEC_PER_MSEC,
		       oled->sheet->oscillator_khz);
}

/* Take the steps that have fallen due. */
void oled_scroll_advance(struct oled *oled)
{
	struct oled_scroll *s = &oled->scroll;
	int steps, rows = DIV_ROUND_UP(oled->sheet->commons, oled->sheet->pages);
	u64 step_ns = frame_ns(oled) * s->frames;

	if (!oled->reg.scrolling || !oled->reg.display_on || !step_ns) {
		s->stepped_at = oled->now;
		return;
	}
	steps = div64_u64(oled->now - s->stepped_at, step_ns);
	s->stepped_at += steps * step_ns;
	s->steps += steps;
	s->risen += steps * s->rows;
	for (int row = rows * s->first_page; steps && row < rows * (s->last_page + 1); row++) {
		rotate(oled, oled->ram[row], steps * s->columns);
		rotate(oled, oled->cell[row], steps * s->columns);
	}
}
