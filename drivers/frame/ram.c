// SPDX-License-Identifier: GPL-2.0
/*
 * What must change in RAM to show a frame. When the picture has scrolled, moving the start
 * line lets most of RAM stay as it is.
 */

#include <linux/minmax.h>

#include "ram.h"

#define MIN_SCROLL_CELLS	32	/* a smaller change is not worth a search */
#define MAX_TEXT_HEIGHT		16	/* of one line on a terminal */

static unsigned int wrap(const struct ssd1306_ram *ram, int line)
{
	return line & (ram->pixels.height - 1);
}

/* Does RAM hold line @y of the frame where this start line would put it? */
static bool holds_line(const struct ssd1306_ram *ram, const struct ssd1306_bitmap *frame,
		       u8 start_line, int y)
{
	const unsigned long *held = ssd1306_line(&ram->pixels, wrap(ram, start_line + y));
	const unsigned long *wanted = ssd1306_line(frame, y);

	for (int i = 0; i < frame->pitch; i++)
		if (held[i] != wanted[i])
			return false;
	return true;
}

/* Mark the cells that would be wrong with this start line, and return how many there are. */
static unsigned int find_changes(struct ssd1306_ram *ram, const struct ssd1306_bitmap *frame,
				 u8 start_line)
{
	size_t size = ssd1306_bitmap_size(&ram->changed);

	memset(ram->changed.bits, 0, size);
	for (int y = 0; y < frame->height; y++) {
		unsigned int line = wrap(ram, start_line + y);

		ssd1306_mark_cells(&ram->changed, ram->packing, line,
				   ssd1306_line(&ram->pixels, line), ssd1306_line(frame, y),
				   frame->pitch);
	}
	return bitmap_weight(ram->changed.bits, size * BITS_PER_BYTE);
}

/* The frame's lines from @top up to, but not including, @bottom. */
struct span {
	int top, bottom;
};

/*
 * The lines that must be in RAM already if the picture has scrolled by @up lines: all except the
 * new ones. When scrolling up, one row of text above the new lines may differ too, because a
 * terminal finishes its last row and scrolls in the same frame.
 */
static struct span lines_kept(int lines, int up)
{
	if (up < 0)
		return (struct span){ -up, lines };
	return (struct span){ 0, lines - up - min3(up, MAX_TEXT_HEIGHT, (lines - up) / 2) };
}

/* A line that has changed and is not blank. Comparing it first rules out most scrolls at once. */
static int first_new_line(const struct ssd1306_ram *ram, const struct ssd1306_bitmap *frame)
{
	for (int y = 0; y < frame->height; y++)
		if (!holds_line(ram, frame, ram->start_line, y) &&
		    !bitmap_empty(ssd1306_line(frame, y), frame->pitch * BITS_PER_LONG))
			return y;
	return 0;
}

/* Does RAM hold all these lines of the frame already? Line @hint is compared first. */
static bool holds_span(const struct ssd1306_ram *ram, const struct ssd1306_bitmap *frame,
		       u8 start_line, struct span span, int hint)
{
	hint = clamp(hint, span.top, span.bottom);
	for (int y = hint; y < span.bottom; y++)
		if (!holds_line(ram, frame, start_line, y))
			return false;
	for (int y = hint - 1; y >= span.top; y--)
		if (!holds_line(ram, frame, start_line, y))
			return false;
	return true;
}

/*
 * Choose the start line for a frame that changes this many @cells if the start line stays. Until
 * the start line has moved, the new pixels show in the wrong place. So move it only if the picture
 * has really scrolled, by at most half its lines, and if that saves a quarter of the cells. On
 * return, ram->changed has the cells that must be sent with the chosen start line.
 */
static u8 follow_scroll(struct ssd1306_ram *ram, const struct ssd1306_bitmap *frame,
			unsigned int cells)
{
	u8 best = ram->start_line, marked = best;
	int lines = frame->height, hint = first_new_line(ram, frame);

	for (int distance = 1; distance <= lines / 2 && cells >= MIN_SCROLL_CELLS; distance++) {
		for (int up = distance; up >= -distance; up -= 2 * distance) {
			u8 start_line = wrap(ram, ram->start_line + up);
			struct span kept = lines_kept(lines, up);
			unsigned int fewer;

			/* Blank lines match wherever they are put, and are no sign of a scroll. */
			if (!holds_span(ram, frame, start_line, kept, hint) ||
			    holds_span(ram, frame, ram->start_line, kept, hint))
				continue;
			fewer = find_changes(ram, frame, start_line);
			marked = start_line;
			if (4 * fewer <= 3 * cells) {
				cells = fewer;
				best = start_line;
			}
		}
	}
	if (marked != best)
		find_changes(ram, frame, best);
	return best;
}

bool ssd1306_ram_shows(struct ssd1306_ram *ram, const struct ssd1306_bitmap *frame)
{
	return !find_changes(ram, frame, ram->start_line);
}

/* Make @ram show @frame. Its ->changed then has the cells that must be sent to the chip. */
void ssd1306_ram_update(struct ssd1306_ram *ram, const struct ssd1306_bitmap *frame,
			bool may_scroll)
{
	unsigned int cells = find_changes(ram, frame, ram->start_line);
	size_t pitch = frame->pitch * sizeof(long);
	int before_wrap;

	if (may_scroll && cells >= MIN_SCROLL_CELLS)
		ram->start_line = follow_scroll(ram, frame, cells);

	before_wrap = min_t(int, frame->height, ram->pixels.height - ram->start_line);
	memcpy(ssd1306_line(&ram->pixels, ram->start_line), frame->bits, before_wrap * pitch);
	memcpy(ram->pixels.bits, ssd1306_line(frame, before_wrap),
	       (frame->height - before_wrap) * pitch);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_ram_update);
