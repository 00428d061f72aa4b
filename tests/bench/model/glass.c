// SPDX-License-Identifier: GPL-2.0
/* From RAM, through the COM and SEG pads, to the pixels of the glass. */

#include <linux/string.h>

#include "model.h"

#define UNLIT 0xff

/* On an SH1107's glass each COM drives a column, and each segment a row. */
static bool is_sideways(const struct oled *oled)
{
	return oled_is(oled, OLED_SH1107);
}

static int glass_commons(const struct oled *oled)
{
	return is_sideways(oled) ? oled->module.width : oled->module.height;
}

static int glass_segments(const struct oled *oled)
{
	return is_sideways(oled) ? oled->module.height : oled->module.width;
}

static bool segments_ascend(const struct oled *oled)
{
	return oled->module.unflipped != oled->module.mirrored;
}

static int lowest_segment(const struct oled *oled)
{
	if (segments_ascend(oled))
		return oled->module.column;
	return oled->sheet->segments - oled->module.column - glass_segments(oled);
}

/* Which of 2 * @half pads a line has, by the argument of DA. */
static int pad_among(int half, u8 pins, int line)
{
	int pad = pins & 0x10 ? line / 2 + (line % 2) * half : line;

	return pins & 0x20 ? pad ^ half : pad;
}

/* On the SSD1316, DA orders the SEG pads instead. */
static int pad_of(const struct oled *oled, u8 com_pins, int com)
{
	if (oled_is(oled, OLED_SSD1316))
		return com;
	return pad_among(oled->sheet->commons / 2, com_pins, com);
}

/* An SSD1316's glass is bonded for the order after a reset. This is @row as it finds it. */
static const u8 *as_bonded(const struct oled *oled, const u8 *row, u8 *reordered)
{
	u8 on_pad[128];

	if (!oled_is(oled, OLED_SSD1316))
		return row;
	for (int segment = 0; segment < 128; segment++)
		on_pad[pad_among(64, oled->reg.com_pins, segment)] = row[segment];
	for (int segment = 0; segment < 128; segment++)
		reordered[segment] = on_pad[pad_among(64, 0x12, segment)];
	return reordered;
}

static int ram_row_of(const struct oled *oled, int line)
{
	const struct oled_registers *reg = &oled->reg;
	int in_area = line - reg->fixed_rows;

	if (in_area >= 0 && in_area < reg->scroll_rows)
		line = reg->fixed_rows + (in_area + oled->scroll.risen) % reg->scroll_rows;
	return ((reg->zoom ? line / 2 : line) + reg->start_line) % oled->sheet->commons;
}

/* Which line of the scan each COM of the glass shows, from the top or the left. */
static void scan(const struct oled *oled, u8 *lines)
{
	const struct oled_registers *reg = &oled->reg;
	const struct oled_module *module = &oled->module;
	int commons = oled->sheet->commons, count = glass_commons(oled);
	u8 on_pad[OLED_COMMONS];

	memset(on_pad, UNLIT, sizeof(on_pad));
	for (int line = 0; line < reg->mux; line++) {
		int com = reg->com_reverse ? reg->mux - 1 - line + reg->offset :
					     line - reg->offset + commons;

		if (!reg->partial || (line >= reg->partial_first && line <= reg->partial_last))
			on_pad[pad_of(oled, reg->com_pins, com % commons)] = line;
	}
	for (int i = 0; i < count; i++) {
		int com = module->first_com + (module->unflipped ? i : count - 1 - i);

		lines[i] = on_pad[pad_of(oled, module->sequential ? 0x02 : 0x12, com)];
	}
}

struct oled_area oled_area(const struct oled *oled)
{
	int first = OLED_COMMONS, last = -1;
	u8 lines[OLED_COMMONS];

	scan(oled, lines);
	for (int i = 0; i < glass_commons(oled); i++) {
		if (lines[i] != UNLIT) {
			first = min_t(int, first, lines[i]);
			last = max_t(int, last, lines[i]);
		}
	}
	return (struct oled_area) { first, max(last - first + 1, 0), lowest_segment(oled),
				    glass_segments(oled) };
}

static bool lines_show(const struct oled *oled, const u8 *lines, enum oled_cell cell)
{
	int first = lowest_segment(oled), count = glass_segments(oled);

	for (int i = 0; i < glass_commons(oled); i++)
		if (lines[i] != UNLIT &&
		    memchr(&oled->cell[ram_row_of(oled, lines[i])][first], cell, count))
			return true;
	return false;
}

/* Would the glass, if lit, show a pixel of this kind? */
bool oled_shows(const struct oled *oled, enum oled_cell cell)
{
	u8 lines[OLED_COMMONS];

	scan(oled, lines);
	return lines_show(oled, lines, cell);
}

/* Called after every change, so that what is wrong for only an instant is caught too. */
void oled_watch(struct oled *oled)
{
	bool lit = oled->reg.display_on && oled->power.vbat && !oled->reg.regulator_off &&
		   (oled->reg.pump_on || oled->module.external_vcc);

	oled->blinks += oled->lit && !lit;
	oled->lit = lit;
	oled->frame.watched &= lit && !oled->reg.scrolling;
	if (lit && !oled->reg.all_off && oled_shows(oled, OLED_RANDOM))
		oled_report(oled, OLED_RANDOM_RAM, "the glass shows RAM that was never written");
}

static bool visible(const struct oled *oled)
{
	/* A fade is drawn as it ends, and a panel with no reference current as dark. */
	return oled->lit && !oled->reg.fade && !oled->reg.all_off &&
	       (oled->reg.iref || !oled->module.no_iref_resistor) &&
	       oled->now - oled->power.on_at >= OLED_MS(oled->sheet->outputs_on_ms);
}

/* What the scan rests on that neither a sheet nor the libraries for this glass settle, or NULL. */
static const char *why_scan_is_undefined(const struct oled *oled)
{
	const struct oled_registers *reg = &oled->reg;
	int commons = oled->sheet->commons;

	if (oled_is(oled, OLED_SH1107)) {
		if (!oled->offset_sent)
			return "no D3 was sent, and modules differ without one";
		/* The sheet and the libraries give the offset opposite signs. */
		if (2 * reg->offset % commons && reg->offset != commons - oled->module.first_com)
			return "an offset that no library uses on this glass";
	}
	/* The 64-COM chips' sheets have tables of this; the others at most say where it starts. */
	if (commons > 64 && reg->com_reverse && reg->mux < commons &&
	    (reg->offset || oled_is(oled, OLED_SSD1327)))
		return "a reversed scan of only some of the COMs";
	if (reg->dual_com != oled->module.dual_com)
		return "dual COM is not set as the glass is wired";
	if (reg->dual_com && reg->offset)
		return "an offset with dual COM";
	if (reg->partial && reg->start_line)
		return "a partial display with a start line";
	return NULL;
}

static void report_doubts(struct oled *oled, const u8 *lines)
{
	const char *why = why_scan_is_undefined(oled);

	if (why)
		oled_report(oled, OLED_UNDEFINED, "%s", why);
	if (lines_show(oled, lines, OLED_SCROLLED))
		oled_report(oled, OLED_BAD_SCROLL, "RAM was not rewritten after scrolling");
	if (lines_show(oled, lines, OLED_REMAPPED))
		oled_report(oled, OLED_UNDEFINED, "RAM was not rewritten after a remap");
}

/* Draw what the glass's COM number @at shows. */
static void draw_line(const struct oled *oled, struct oled_view *view, int at, int line)
{
	int count = glass_segments(oled), step = segments_ascend(oled) ? 1 : -1;
	u8 reordered[128];
	const u8 *level = as_bonded(oled, oled->ram[ram_row_of(oled, line)], reordered) +
			  lowest_segment(oled);
	u8 invert = oled->reg.inverse ? view->levels - 1 : 0;
	u8 force = oled->reg.all_on ? view->levels - 1 : 0;
	bool sideways = is_sideways(oled);

	if (step < 0)
		level += count - 1;
	for (int i = 0; sideways && i < count; i++)
		view->glass[i][at] = (level[i * step] ^ invert) | force;
	for (int i = 0; !sideways && i < count; i++)
		view->glass[at][i] = (level[i * step] ^ invert) | force;
}

void oled_look(struct oled *oled, struct oled_view *view)
{
	u8 lines[OLED_COMMONS];

	oled_scroll_advance(oled);
	memset(view, 0, offsetof(struct oled_view, glass));
	view->reg = oled->reg;
	view->first_commands = oled->first_commands;
	view->vdd = oled->power.vdd;
	view->vbat = oled->power.vbat;
	view->levels = 1 << oled->sheet->depth;
	view->width = oled->module.width;
	view->height = oled->module.height;
	view->blinks = oled->blinks;
	view->pump_changes = oled->pump_changes;
	view->scroll_steps = oled->scroll.steps;
	view->scroll_frames = oled->scroll.frames;
	for (int y = 0; y < view->height; y++)
		memset(view->glass[y], 0, view->width);
	if (!visible(oled))
		return;

	scan(oled, lines);
	report_doubts(oled, lines);
	for (int i = 0; i < glass_commons(oled); i++)
		if (lines[i] != UNLIT)
			draw_line(oled, view, i, lines[i]);
}
