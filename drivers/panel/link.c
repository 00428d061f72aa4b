// SPDX-License-Identifier: GPL-2.0
/* Commands and data, cut into messages that the bus can take. */

#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "link.h"

/* No healthy transfer takes this long: not at 10 kHz, nor behind seven other panels. */
#define STALL_MS	200
/* A NACK comes sooner than this, even over USB. A Pi 5 gives up on a stuck line after 10 ms. */
#define STUCK_MS	8

static ktime_t begin(struct ssd1306_link *link)
{
	WRITE_ONCE(link->busy_since, jiffies ?: 1);
	return ktime_get();
}

bool ssd1306_link_stalled(const struct ssd1306_link *link)
{
	unsigned long since = READ_ONCE(link->busy_since);

	return since && time_is_before_jiffies(since + msecs_to_jiffies(STALL_MS));
}

/* Adapters disagree on how to report a stuck bus, so go by the time that it took. */
static int end(struct ssd1306_link *link, ktime_t start, int ret)
{
	link->stuck = ret == -EAGAIN || ret == -EBUSY ||
		      (ret && ktime_ms_delta(ktime_get(), start) >= STUCK_MS);
	if (ret && ssd1306_link_stalled(link))
		ret = -ETIMEDOUT;
	WRITE_ONCE(link->busy_since, 0);
	return ret;
}

static void send(struct ssd1306_link *link, bool data, size_t len)
{
	ktime_t start;

	if (link->error)
		return;
	start = begin(link);
	link->error = end(link, start, link->bus->write(link->bus, data, len));
	if (!link->error)
		atomic64_add(len, &link->bytes);
}

/* How many bytes, from this one on, go with the same level of the D/C line. */
static unsigned int message_len(const struct ssd1306_commands *commands, unsigned int from)
{
	if (test_bit(from, commands->is_data))
		return find_next_zero_bit(commands->is_data, commands->len, from) - from;
	return find_next_bit(commands->is_data, commands->len, from) - from;
}

/* Send the waiting commands. A command may span two messages, as the chip ignores the STOP. */
int ssd1306_link_flush(struct ssd1306_link *link)
{
	struct ssd1306_commands *commands = &link->commands;
	unsigned int len;

	for (unsigned int sent = 0; sent < commands->len; sent += len) {
		len = min(message_len(commands, sent), link->bus->max_len);
		memcpy(link->bus->buffer, commands->byte + sent, len);
		send(link, test_bit(sent, commands->is_data), len);
	}
	commands->len = 0;
	return link->error;
}

/* See if a module is there, with an empty message. SMBus has none, and sends @nop instead. */
int ssd1306_link_ping(struct ssd1306_link *link, u8 nop)
{
	link->bus->buffer[0] = nop;
	if (link->bus->read)
		send(link, false, 0);
	return link->error;
}

/* Send the cells of @ram that lie in @box, row by row. */
void ssd1306_link_data(struct ssd1306_link *link, const struct ssd1306_ram *ram,
		       struct ssd1306_box box)
{
	unsigned int cell = ssd1306_cell_bytes(ram->packing), end = (box.right + 1) * cell;
	unsigned int len = 0, count, max_len = link->bus->max_len;

	ssd1306_link_flush(link);
	for (int row = box.top; row <= box.bottom; row++) {
		for (unsigned int at = box.left * cell; at < end; at += count) {
			count = min(end - at, max_len - len);
			ssd1306_pack(link->bus->buffer + len, ram->packing, &ram->pixels, row, at,
				     count);
			len += count;
			if (len == max_len) {
				send(link, true, len);
				len = 0;
			}
		}
	}
	if (len)
		send(link, true, len);
}

/* Many modules cannot be read, so it is for the caller to say whether a failure matters. */
int ssd1306_link_read(struct ssd1306_link *link, bool data, u8 *bytes, size_t len)
{
	ktime_t start;

	if (ssd1306_link_flush(link))
		return link->error;
	if (!link->bus->read)
		return -EOPNOTSUPP;
	start = begin(link);
	return end(link, start, link->bus->read(link->bus, data, bytes, len));
}

/* Flush, and return the first error since the last call. */
int ssd1306_link_finish(struct ssd1306_link *link)
{
	int ret = ssd1306_link_flush(link);

	if (ret)
		atomic64_inc(&link->errors);
	link->error = 0;
	return ret;
}
