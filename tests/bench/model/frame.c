// SPDX-License-Identifier: GPL-2.0
/*
 * What a person sees while a frame is being sent. Each pixel must be at the old frame's level
 * or the new one's at every moment. A true scroll is let off, since glass that uses every COM
 * leaves no RAM to hide it in. Lines are counted as they are scanned, from the first on the glass.
 */

#include <linux/bits.h>
#include <linux/string.h>

#include "model.h"

/* Lines and rows wrap at the number of COMs. */
static int wrap(const struct oled *oled, int row)
{
	return (row + oled->sheet->commons) % oled->sheet->commons;
}

static int row_of(const struct oled *oled, int line)
{
	return wrap(oled, oled->frame.area.first_line + line + oled->reg.start_line);
}

static const u8 *levels_of(const struct oled *oled, int line)
{
	return &oled->ram[row_of(oled, line)][oled->frame.area.first_segment];
}

void oled_frame_begin(struct oled *oled)
{
	struct oled_frame *frame = &oled->frame;

	frame->watched = oled->lit && !oled->reg.scrolling;
	frame->restless = false;
	frame->start_line = oled->reg.start_line;
	frame->area = oled_area(oled);
	memset(frame->written, 0, sizeof(frame->written));
	for (int line = 0; frame->watched && line < frame->area.lines; line++) {
		memcpy(frame->old[line], levels_of(oled, line), frame->area.segments);
		memset(frame->shown[line], 0, frame->area.segments * sizeof(u16));
	}
}

/* This pixel of RAM has just changed, in a frame that is watched. */
void oled_frame_note(struct oled *oled, int row, int segment)
{
	struct oled_frame *frame = &oled->frame;
	int line = wrap(oled, row - row_of(oled, 0)), x = segment - frame->area.first_segment;

	frame->written[row] = true;
	if (line >= frame->area.lines || x < 0 || x >= frame->area.segments)
		return;
	if (frame->shown[line][x])
		frame->restless = true;
	frame->shown[line][x] |= BIT(oled->ram[row][segment]);
}

void oled_frame_note_all(struct oled *oled)
{
	struct oled_frame *frame = &oled->frame;
	int segments = frame->area.segments;

	frame->restless = true;
	for (int line = 0; frame->watched && line < frame->area.lines; line++) {
		const u8 *levels = levels_of(oled, line);
		u16 *shown = frame->shown[line];

		for (int x = 0; x < segments; x++)
			shown[x] |= BIT(levels[x]);
	}
}

static bool any_written(const struct oled *oled, int first, int end)
{
	for (int line = first; line < end; line++)
		if (oled->frame.written[row_of(oled, line)])
			return true;
	return false;
}

static bool has_changed(const struct oled *oled, int line)
{
	return memcmp(oled->frame.old[line], levels_of(oled, line), oled->frame.area.segments);
}

/*
 * All that was written lies at the edge where rows came in, and lines beyond that have moved.
 * At the bottom the band may be twice as high as the move, for a terminal, which finishes a
 * line and then makes room for the next.
 */
static bool is_true_scroll(const struct oled *oled)
{
	int up = wrap(oled, oled->reg.start_line - oled->frame.start_line), down = wrap(oled, -up);
	int lines = oled->frame.area.lines, first_changed = 0, last_changed = lines - 1;

	while (first_changed < lines && !has_changed(oled, first_changed))
		first_changed++;
	while (last_changed >= 0 && !has_changed(oled, last_changed))
		last_changed--;
	if (!up || last_changed < 0)
		return false;

	if (2 * up <= lines && any_written(oled, 0, lines) &&
	    !any_written(oled, 0, max(lines - 2 * up, first_changed + 1)))
		return true;
	return 2 * down <= lines && !any_written(oled, down, lines) && last_changed >= down;
}

void oled_frame_end(struct oled *oled)
{
	struct oled_frame *frame = &oled->frame;
	int pixels = 0;

	frame->watched &= frame->restless;
	for (int line = 0; frame->watched && line < frame->area.lines; line++) {
		const u8 *old = frame->old[line], *new = levels_of(oled, line);
		const u16 *shown = frame->shown[line];

		for (int x = 0; x < frame->area.segments; x++)
			pixels += !!(shown[x] & ~(BIT(old[x]) | BIT(new[x])));
	}
	if (pixels && !is_true_scroll(oled))
		oled_report(oled, OLED_GARBLE, "%d pixels were of neither frame", pixels);
	frame->watched = false;
}
