// SPDX-License-Identifier: GPL-2.0
/* Reading the chip's status and RAM. A read has no checksum, and some modules answer with junk. */

#include <linux/minmax.h>

#include "../chip/family.h"
#include "link.h"

/* A bit counts if 14 of 16 reads agree. A random bit passes for set once in 500 times. */
#define VOTES		16
#define WRONG_READS	2

static int read_bit(struct ssd1306_link *link, u8 bit)
{
	u8 status;
	int ret = ssd1306_link_read(link, false, &status, 1);

	if (ret)
		return ret;
	/* When nothing drives the data line, every bit reads as 1. */
	if (status == U8_MAX)
		return -ENODATA;
	return !!(status & bit);
}

int ssd1306_status_vote(struct ssd1306_link *link, u8 bit)
{
	int votes[2] = {};

	for (int reads = 1; reads <= VOTES; reads++) {
		int ret = read_bit(link, bit);

		if (ret >= 0)
			votes[ret]++;
		if (link->stuck || reads - max(votes[0], votes[1]) > WRONG_READS)
			return ret < 0 ? ret : SSD1306_JUNK;
	}
	return votes[1] > votes[0];
}

/* For a bit that is nearly always clear. One read will do, unless that finds it set. */
int ssd1306_status_test(struct ssd1306_link *link, u8 bit)
{
	int ret = read_bit(link, bit);

	return ret == SSD1306_SET ? ssd1306_status_vote(link, bit) : ret;
}

/* Write three bytes, and try to read them. The caller has set page mode, and must rewrite RAM. */
bool ssd1306_ram_reads_back(struct ssd1306_link *link)
{
	static const u8 pattern[] = { 0x69, 0x96, 0x3c };
	static const struct ssd1306_write corner;
	u8 reply[1 + sizeof(pattern)];	/* the first byte read is a dummy */

	for (int i = 0; link->bus->read && i <= WRONG_READS; i++) {
		ssd1306_address_page(&link->commands, &corner);
		ssd1306_append(&link->commands, true, pattern, sizeof(pattern));
		ssd1306_address_page(&link->commands, &corner);
		if (!ssd1306_link_read(link, true, reply, sizeof(reply)) &&
		    !memcmp(reply + 1, pattern, sizeof(pattern)))
			return true;
	}
	return false;
}
