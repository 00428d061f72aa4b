/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_PLAN_H
#define SSD1306_PLAN_H

#include "chip.h"

/* What a bus charges, in its own clocks. Commands and data never share a message. */
struct ssd1306_cost {
	unsigned int byte;
	unsigned int message;
	unsigned int max_len;	/* command or data bytes in one message */
};

/* Columns and pages, all inclusive. */
struct ssd1306_box {
	u8 left, right, top, bottom;
};

/* Past the last column in page mode, where no data sheet says what happens. */
#define SSD1306_LOST	0xff

/* Where the next byte of data will land. In page mode the window is all of RAM. */
struct ssd1306_pointer {
	struct ssd1306_box window;
	u8 column, page;
	bool paged;
};

#define SSD1306_SET_COLUMN	BIT(0)
#define SSD1306_SET_PAGE	BIT(1)
#define SSD1306_SET_MODE	BIT(2)

/* Send the commands in @set, which move the pointer to @at, and then @len bytes. */
struct ssd1306_write {
	struct ssd1306_pointer at;
	u8 set;
	u16 len;
};

#define SSD1306_MAX_WRITES	64

struct ssd1306_plan {
	unsigned int cost;
	unsigned int count;
	struct ssd1306_write write[SSD1306_MAX_WRITES];
};

/* Changed bytes that lie close together on one page. */
struct ssd1306_span {
	u8 left, right, page;
};

/* The last write of the cheapest known way to send the first few spans. */
struct ssd1306_step {
	u32 cost;
	struct ssd1306_write write;
	u8 spans_before;
	bool paged_before;
};

struct ssd1306_planner {
	const struct ssd1306_chip *chip;
	struct ssd1306_cost cost;
	struct ssd1306_pointer pointer;	/* the chip's; the caller keeps it true */
	struct ssd1306_box previous;	/* around the last frame's changes */
	struct ssd1306_plan plan;

	/* Scratch, too large for the stack. */
	unsigned int spans;
	struct ssd1306_span span[SSD1306_MAX_WRITES];
	struct ssd1306_step step[SSD1306_MAX_WRITES + 1][2];
};

void ssd1306_pointer_advance(struct ssd1306_pointer *pointer, unsigned int bytes);
void ssd1306_plan(struct ssd1306_planner *planner, const u8 *changed);

#endif
