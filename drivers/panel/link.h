/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_LINK_H
#define SSD1306_LINK_H

#include <linux/atomic.h>

#include "../bus/bus.h"
#include "../chip/command.h"
#include "../frame/plan.h"
#include "../frame/ram.h"

/* After a failure nothing more is sent until ssd1306_link_finish() has reported it. */
struct ssd1306_link {
	struct ssd1306_bus *bus;
	struct ssd1306_commands commands;	/* waiting to be sent */
	int error;
	bool stuck;				/* the bus itself failed the last transfer */

	/* These may be read without a lock. */
	unsigned long busy_since;		/* 0 between transfers */
	atomic64_t bytes, errors;
};

int ssd1306_link_flush(struct ssd1306_link *link);
int ssd1306_link_ping(struct ssd1306_link *link, u8 nop);
void ssd1306_link_data(struct ssd1306_link *link, const struct ssd1306_ram *ram,
		       struct ssd1306_box box);
int ssd1306_link_read(struct ssd1306_link *link, bool data, u8 *bytes, size_t len);
int ssd1306_link_finish(struct ssd1306_link *link);
bool ssd1306_link_stalled(const struct ssd1306_link *link);

#endif
