// SPDX-License-Identifier: GPL-2.0
/* Commands and data, cut into messages that the bus can take. */

#include <linux/jiffies.h>

#include "link.h"

/* Longer than our longest message takes at 10 kHz, or behind seven other panels at 100 kHz. */
#define STALL_MS	200

static void begin(struct ssd1306_link *link)
{
	WRITE_ONCE(link->busy_since, jiffies ?: 1);
}

bool ssd1306_link_stalled(const struct ssd1306_link *link)
{
	unsigned long since = READ_ONCE(link->busy_since);

	return since && time_is_before_jiffies(since + msecs_to_jiffies(STALL_MS));
}

/* Adapters disagree on how to report a stuck bus, so go by the time that it took. */
static int end(struct ssd1306_link *link, int ret)
{
	if (ret && ssd1306_link_stalled(link))
		ret = -ETIMEDOUT;
	WRITE_ONCE(link->busy_since, 0);
	return ret;
}

static void send(struct ssd1306_link *link, bool data, size_t len)
{
	begin(link);
	link->error = end(link, link->bus->write(link->bus, data, len));
	if (!link->error)
		atomic64_add(len, &link->bytes);
}

/* Send the waiting commands. One may span messages: a STOP does not disturb the parser. */
int ssd1306_link_flush(struct ssd1306_link *link)
{
	struct ssd1306_commands *commands = &link->commands;
	unsigned int len;

	for (unsigned int sent = 0; sent < commands->len && !link->error; sent += len) {
		len = min(commands->len - sent, link->bus->cost.max_len);
		memcpy(link->bus->buffer, commands->byte + sent, len);
		send(link, false, len);
	}
	commands->len = 0;
	return link->error;
}

/* Send the @len bytes of @ram that @pointer will pass over, and move it on. */
void ssd1306_link_data(struct ssd1306_link *link, const struct ssd1306_bitmap *ram,
		       struct ssd1306_pointer *pointer, unsigned int len)
{
	while (len && !ssd1306_link_flush(link)) {
		unsigned int size = min(len, link->bus->cost.max_len);
		u8 *byte = link->bus->buffer, *last = byte + size;

		while (byte < last) {
			int row = min_t(int, last - byte,
					pointer->window.right - pointer->column + 1);

			for (int i = 0; i < row; i++)
				*byte++ = ram->column[pointer->column + i] >> 8 * pointer->page;
			ssd1306_pointer_advance(pointer, row);
		}
		send(link, true, size);
		len -= size;
	}
}

/* Many modules cannot be read, so it is for the caller to say whether a failure matters. */
int ssd1306_link_read(struct ssd1306_link *link, bool data, u8 *bytes, size_t len)
{
	if (ssd1306_link_flush(link))
		return link->error;
	if (!link->bus->read)
		return -EOPNOTSUPP;
	begin(link);
	return end(link, link->bus->read(link->bus, data, bytes, len));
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
