/* SPDX-License-Identifier: GPL-2.0 */
/* What a bus driver offers the core. */
#ifndef SSD1306_BUS_H
#define SSD1306_BUS_H

#include <linux/types.h>

/**
 * struct ssd1306_bus - the way to the chip, over I2C or SPI
 * @write: send the first @len bytes of @buffer in one message, as data or as commands. If @len is
 *	0 and the bus has no empty message, it sends one byte.
 * @read: read RAM, or else the status byte. NULL on a bus where nothing comes back from the chip,
 *	not even an acknowledgment.
 * @buffer: where the caller puts the bytes for @write
 * @max_len: the most bytes in one write
 * @framing: how many bytes the bus driver adds to each write
 * @spare_hz: the clock, if idle time on this bus may be spent on frequent refreshes; otherwise 0
 * @byte_clocks: the cost of a byte, for the planner
 * @message_clocks: the cost of starting and ending a message
 *
 * The panel's sync_lock guards @buffer, and is held for every call.
 */
struct ssd1306_bus {
	int (*write)(struct ssd1306_bus *bus, bool data, size_t len);
	int (*read)(struct ssd1306_bus *bus, bool data, u8 *bytes, size_t len);
	u8 *buffer;
	unsigned int max_len;
	unsigned int framing;
	unsigned int spare_hz;
	unsigned int byte_clocks, message_clocks;
};

#endif
