// SPDX-License-Identifier: GPL-2.0
/*
 * Where a picture lies in RAM. A "frame" is the picture at its offsets, as the chip
 * would hold it with a start line of 0. When the picture has moved up or down, another
 * start line lets most of RAM stay as it is.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "layout.h"

#define MIN_SCROLL_BYTES	32	/* a smaller change is not worth a search */
#define MIN_GAIN_BYTES		4
#define SAMPLE_COLUMNS		24

#define EACH_BYTE(byte)		(0x0101010101010101ULL * (byte))

struct comparison {
	const struct ssd1306_config *config;
	const struct ssd1306_bitmap *frame;
	const struct ssd1306_bitmap *ram;
};

static u64 first_rows(unsigned int rows)
{
	return GENMASK_ULL(rows - 1, 0);
}

/* Place @picture in @frame, nudged by @dx and @dy. What leaves the glass is lost. */
void ssd1306_layout_place(struct ssd1306_bitmap *frame, const struct ssd1306_config *config,
			  const struct ssd1306_bitmap *picture, int dx, int dy)
{
	u64 glass = first_rows(config->height), scanned = first_rows(config->rows);

	memset(frame, 0, sizeof(*frame));
	for (int x = max(dx, 0); x < config->width + min(dx, 0); x++) {
		u64 bits = picture->column[x - dx];

		bits = (dy < 0 ? bits >> -dy : bits << dy) & glass;
		frame->column[config->col_offset + x] = bits << 8 * config->page_offset & scanned;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_layout_place);

/* The bits of a column of RAM that are wrong for this start line. Hidden rows never are. */
static u64 wrong_bits(const struct comparison *c, int column, u8 start_line)
{
	return (rol64(c->frame->column[column], start_line) ^ c->ram->column[column]) &
	       rol64(first_rows(c->config->rows), start_line);
}

/* Each byte becomes 1 if it was not 0. */
static u64 mark_bytes(u64 bits)
{
	return (((bits & EACH_BYTE(0x7f)) + EACH_BYTE(0x7f)) | bits) >> 7 & EACH_BYTE(1);
}

/* The multiplications gather the marks in the top byte: as a sum, and as one bit each. */
static unsigned int count_marks(u64 marks)
{
	return marks * EACH_BYTE(1) >> 56;
}

static u8 pack_marks(u64 marks)
{
	return marks * 0x0102040810204080ULL >> 56;
}

/*
 * Fill @changed for the planner, and return a quick estimate of the cost, in bytes.
 * A jump costs about seven, so each changed byte is charged for the six after it too.
 */
static unsigned int find_changes(const struct comparison *c, u8 start_line, u8 *changed)
{
	u64 recent = 0;
	unsigned int bytes = 0;

	for (int column = 0; column < c->config->chip->columns; column++) {
		u64 marks = mark_bytes(wrong_bits(c, column, start_line));

		changed[column] = pack_marks(marks);
		recent = (recent << 1 & EACH_BYTE(0x7e)) | marks;
		bytes += count_marks(mark_bytes(recent));
	}
	return bytes;
}

/* Between page boundaries, a start line makes later changes straddle two pages. */
static bool aligned(u8 start_line)
{
	return start_line % 8 == 0;
}

/* The start line that fits best, judged on an even sample of the changed columns. */
static u8 likeliest_start_line(const struct comparison *c, const u8 *changed)
{
	unsigned int best_score = UINT_MAX, count = 0, stride;
	u8 columns[SSD1306_MAX_COLUMNS], best = 0;

	for (int column = 0; column < c->config->chip->columns; column++)
		if (changed[column])
			columns[count++] = column;
	stride = DIV_ROUND_UP(count, SAMPLE_COLUMNS);

	for (u8 line = 0; line < SSD1306_ROWS; line++) {
		unsigned int score = 0, weight = aligned(line) ? 15 : 16;

		for (int i = 0; i < count && score < best_score; i += stride)
			score += weight * count_marks(mark_bytes(wrong_bits(c, columns[i], line)));
		if (score < best_score) {
			best_score = score;
			best = line;
		}
	}
	return best;
}

/*
 * Until the start line moves, new bytes show in the wrong place. So move it only for a
 * clear gain, or to get back to a page boundary for nothing.
 */
static bool worth_moving(u8 from, u8 to, unsigned int staying, unsigned int moving)
{
	if (aligned(to) && !aligned(from))
		return moving <= staying;
	return moving + MIN_GAIN_BYTES + staying / 32 < staying;
}

static void store(struct ssd1306_ram *ram, const struct comparison *c, u8 start_line)
{
	for (int column = 0; column < c->config->chip->columns; column++)
		ram->bits.column[column] ^= wrong_bits(c, column, start_line);
	ram->start_line = start_line;
}

bool ssd1306_layout_shows(const struct ssd1306_ram *ram, const struct ssd1306_config *config,
			  const struct ssd1306_bitmap *frame)
{
	struct comparison c = { config, frame, &ram->bits };
	u8 changed[SSD1306_MAX_COLUMNS];

	return !find_changes(&c, ram->start_line, changed);
}

/* Change @ram to show @frame, and plan the writes that do the same to the chip. */
void ssd1306_layout_update(struct ssd1306_ram *ram, struct ssd1306_planner *planner,
			   const struct ssd1306_config *config, const struct ssd1306_bitmap *frame,
			   bool may_scroll)
{
	struct comparison c = { config, frame, &ram->bits };
	u8 changed[SSD1306_MAX_COLUMNS], moved[SSD1306_MAX_COLUMNS];
	u8 line = ram->start_line;
	unsigned int bytes = find_changes(&c, line, changed);

	if (may_scroll && bytes >= MIN_SCROLL_BYTES) {
		u8 other = likeliest_start_line(&c, changed);

		if (worth_moving(line, other, bytes, find_changes(&c, other, moved))) {
			line = other;
			memcpy(changed, moved, config->chip->columns);
		}
	}
	ssd1306_plan(planner, changed);
	store(ram, &c, line);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_layout_update);

/* The same for a chip whose RAM is not known: every byte is written, hidden ones too. */
void ssd1306_layout_repaint(struct ssd1306_ram *ram, struct ssd1306_planner *planner,
			    const struct ssd1306_config *config, const struct ssd1306_bitmap *frame)
{
	struct comparison c = { config, frame, &ram->bits };
	u8 changed[SSD1306_MAX_COLUMNS];

	memset(changed, 0xff, sizeof(changed));
	ssd1306_plan(planner, changed);
	store(ram, &c, ram->start_line);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_layout_repaint);
