/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_PLAN_H
#define SSD1306_PLAN_H

#include <linux/math.h>

#include "bitmap.h"

/* Columns and rows of cells, all inclusive. */
struct ssd1306_box {
	u8 left, right, top, bottom;
};

struct ssd1306_write {
	struct ssd1306_box box;
	bool same_row;		/* as the write before it, in this frame */
};

/* How the chip is addressed, and what things cost in clocks of the bus. */
struct ssd1306_planner {
	bool has_windows;	/* otherwise it has page addressing */
	u8 cell_bytes;
	u16 byte_cost, message_cost, message_bytes;
	u16 address_cost;	/* of a write in the same row */
};

typedef void ssd1306_send_fn(void *context, const struct ssd1306_write *write);

void ssd1306_plan(const struct ssd1306_planner *planner, const struct ssd1306_bitmap *changed,
		  ssd1306_send_fn *send, void *context);

/* The cost in bus clocks of so many bytes, which are either all commands or all data. */
static inline unsigned int ssd1306_bytes_cost(const struct ssd1306_planner *planner,
					      unsigned int bytes)
{
	return bytes * planner->byte_cost +
	       DIV_ROUND_UP(bytes, planner->message_bytes) * planner->message_cost;
}

#endif
