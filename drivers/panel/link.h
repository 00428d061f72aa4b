/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_LINK_H
#define SSD1306_LINK_H

#include <linux/atomic.h>

#include "../bus/bus.h"
#include "../chip/command.h"
#include "../frame/plan.h"
#include "../frame/ram.h"

/**
 * struct ssd1306_link - cuts commands and data into the bus's messages
 * @bus: I2C or SPI
 * @commands: waiting to be sent
 * @error: the first failure. Nothing more is sent until ssd1306_link_finish() has returned it.
 * @stuck: the last transfer failed because of the bus itself, and not for want of an answer
 * @busy_since: when the transfer in progress began, in jiffies; 0 between transfers
 * @bytes: counts what was sent
 * @errors: counts the failures
 *
 * The panel's sync_lock guards this. The last three members may be read without it.
 */
struct ssd1306_link {
	struct ssd1306_bus *bus;
	struct ssd1306_commands commands;
	int error;
	bool stuck;
	unsigned long busy_since;
	atomic64_t bytes, errors;
};

int ssd1306_link_flush(struct ssd1306_link *link);
int ssd1306_link_ping(struct ssd1306_link *link, u8 nop);
void ssd1306_link_data(struct ssd1306_link *link, const struct ssd1306_ram *ram,
		       struct ssd1306_box box);
int ssd1306_link_read(struct ssd1306_link *link, bool data, u8 *bytes, size_t len);
int ssd1306_link_finish(struct ssd1306_link *link);
bool ssd1306_link_stalled(const struct ssd1306_link *link);

/* readback.c. These give one bit of the status byte, or a negative error. */
enum { SSD1306_CLEAR, SSD1306_SET, SSD1306_JUNK };

int ssd1306_status_vote(struct ssd1306_link *link, u8 bit);
int ssd1306_status_test(struct ssd1306_link *link, u8 bit);
bool ssd1306_ram_reads_back(struct ssd1306_link *link);

#endif
