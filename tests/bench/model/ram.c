// SPDX-License-Identifier: GPL-2.0
/* Display RAM, and which of its pixels an address holds. */

#include <linux/bits.h>
#include <linux/string.h>

#include "model.h"

/* The pixels of one address, from the one in its lowest bits. */
struct run {
	int row, segment;
	int row_step, segment_step;
	int pixels;
};

/* Fill RAM with noise, and leave the record of what was written. */
void oled_ram_scramble(struct oled *oled)
{
	int commons = oled->sheet->commons, segments = oled->sheet->segments;
	u32 mask = oled_is_grey(oled) ? 0x0f0f0f0f : 0x01010101;
	int depth = oled->sheet->depth;

	/* Four pixels at a time, and each random word is used up before the next is drawn. */
	for (int row = 0; row < commons; row++) {
		for (int segment = 0; segment < segments;) {
			u32 random = prandom_u32_state(&oled->random);

			for (int shift = 0; shift < 8 && segment < segments; shift += depth) {
				u32 levels = random >> shift & mask;

				memcpy(&oled->ram[row][segment], &levels, 4);
				segment += 4;
			}
		}
	}
}

void oled_ram_randomise(struct oled *oled)
{
	oled_ram_scramble(oled);
	for (int row = 0; row < oled->sheet->commons; row++)
		memset(oled->cell[row], OLED_RANDOM, oled->sheet->segments);
}

/* Cast doubt on every pixel written so far. */
void oled_ram_mark(struct oled *oled, enum oled_cell cell)
{
	int commons = oled->sheet->commons, segments = oled->sheet->segments;

	for (int row = 0; row < commons; row++) {
		if (!memchr(oled->cell[row], OLED_WRITTEN, segments))
			continue;
		for (int segment = 0; segment < segments; segment++)
			if (oled->cell[row][segment] == OLED_WRITTEN)
				oled->cell[row][segment] = cell;
	}
}

/* Only the sheets of Solomon's mono chips say that a remap leaves what is in RAM alone. */
void oled_ram_remap(struct oled *oled, bool segments, bool nibbles)
{
	if ((oled_is_sino_wealth(oled) || oled_is_grey(oled)) &&
	    (segments != oled->reg.seg_remap || nibbles != oled->reg.nibble_remap))
		oled_ram_mark(oled, OLED_REMAPPED);
	oled->reg.seg_remap = segments;
	oled->reg.nibble_remap = nibbles;
}

static struct run addressed(const struct oled *oled)
{
	int column = oled->pointer.column, page = oled->pointer.page;
	bool swap = oled->reg.nibble_remap;
	struct run run;

	switch (oled->module.controller) {
	case OLED_SH1107:
		run = (struct run) { column, 8 * page, 0, 1, 8 };
		break;
	case OLED_SSD1327:
		/* Its column remap leaves the order within a byte, so undo that of the mirror. */
		swap ^= oled->reg.seg_remap;
		run = (struct run) { page, 2 * column + swap, 0, swap ? -1 : 1, 2 };
		break;
	case OLED_SSD1322:
		run = (struct run) { page, 4 * column + 3 * swap, 0, swap ? -1 : 1, 4 };
		break;
	default:
		run = (struct run) { 8 * page, column, 1, 0, 8 };
	}
	if (oled->reg.seg_remap) {
		run.segment = oled->sheet->segments - 1 - run.segment;
		run.segment_step = -run.segment_step;
	}
	return run;
}

static void store(struct oled *oled, unsigned int bits)
{
	struct run run = addressed(oled);
	int at = run.row * OLED_SEGMENTS + run.segment, depth = oled->sheet->depth;
	int step = run.row_step * OLED_SEGMENTS + run.segment_step;
	u8 *ram = (u8 *)oled->ram, *cell = (u8 *)oled->cell;
	bool watched = oled->frame.watched;

	for (int i = 0; i < run.pixels; i++, at += step, bits >>= depth) {
		u8 level = bits & (BIT(depth) - 1);
		bool noted = watched && ram[at] != level;

		ram[at] = level;
		cell[at] = OLED_WRITTEN;
		if (noted)
			oled_frame_note(oled, at / OLED_SEGMENTS, at % OLED_SEGMENTS);
	}
}

/* @bits is all that one address holds: a byte, or two on the SSD1322. */
void oled_ram_write(struct oled *oled, u16 bits)
{
	struct oled_pointer *p = &oled->pointer;
	bool inside = p->column < oled->sheet->columns;

	if (oled->reg.regulator_off) {
		oled_report(oled, OLED_BAD_POWER, "RAM written with no core supply");
		return;
	}
	if (oled->received)
		oled_report(oled, OLED_UNDEFINED, "RAM written while %02X waits for arguments",
			    oled->command[0]);
	if (p->column_lost || p->page_lost || !inside)
		oled_report(oled, OLED_UNDEFINED, "RAM written through an undefined %s pointer",
			    !p->page_lost ? "column" : oled_is_grey(oled) ? "row" : "page");
	if (oled->reg.scrolling)
		oled_report(oled, OLED_BAD_SCROLL, "RAM written while scrolling");

	if (inside)
		store(oled, bits);
	oled_pointer_advance(oled);
}

/* Only the SH1106 and the SH1107 can be read. */
u8 oled_ram_read(struct oled *oled)
{
	struct oled_pointer *p = &oled->pointer;
	struct run run = addressed(oled);
	u8 byte = 0;

	if (p->dummy_read || p->column >= oled->sheet->columns) {
		p->dummy_read = false;
		return prandom_u32_state(&oled->random);
	}
	for (int i = 0; i < 8; i++, run.row += run.row_step, run.segment += run.segment_step)
		byte |= oled->ram[run.row][run.segment] << i;
	if (!p->modifying)
		oled_pointer_advance(oled);
	return byte;
}
