// SPDX-License-Identifier: GPL-2.0
/* read(), write() and their relatives. On a file that addresses a panel, each is an I2C message. */

#include "hooks.h"

#include <stdlib.h>
#include <sys/param.h>
#include <sys/uio.h>
#include <unistd.h>

#include "bus.h"
#include "server.h"

REPLACES(read);
REPLACES(write);
REPLACES(writev);

/* i2c-dev cuts a long message short, and says so in its result. */
static ssize_t plain_message(int panel, enum run_verb verb, const void *bytes, size_t len)
{
	len = MIN(len, RUN_MAX_BYTES);
	return server_ask(panel, verb, (void *)bytes, len) ?: (ssize_t)len;
}

ssize_t write(int fd, const void *bytes, size_t len)
{
	int panel = panel_of(fd);

	return panel == NO_PANEL ? NEXT(write)(fd, bytes, len) :
				   plain_message(panel, RUN_WRITE, bytes, len);
}

/* To i2c-dev, each part is a message of its own. */
ssize_t writev(int fd, const struct iovec *parts, int count)
{
	ssize_t total = 0;

	if (panel_of(fd) == NO_PANEL)
		return NEXT(writev)(fd, parts, count);
	for (int i = 0; i < count; i++) {
		ssize_t sent = write(fd, parts[i].iov_base, parts[i].iov_len);

		if (sent < 0)
			return total ?: -1;
		total += sent;
		if ((size_t)sent < parts[i].iov_len)
			break;
	}
	return total;
}

ssize_t read(int fd, void *bytes, size_t len)
{
	int panel = panel_of(fd);

	return panel == NO_PANEL ? NEXT(read)(fd, bytes, len) :
				   plain_message(panel, RUN_READ, bytes, len);
}

/* What read() is called in a program built with _FORTIFY_SOURCE. */
EXPORTED ssize_t __read_chk(int fd, void *bytes, size_t len, size_t room)
{
	if (len > room)
		abort();
	return read(fd, bytes, len);
}
