// SPDX-License-Identifier: GPL-2.0
/* read(), write() and their relatives. On a file that addresses a panel, each is an I2C message. */

#include "hooks.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sys/uio.h>
#include <unistd.h>

#include "bus.h"
#include "server.h"

REPLACES(read);
REPLACES(readv);
REPLACES(pread);
REPLACES(pread64);
REPLACES(preadv);
REPLACES(preadv64);
REPLACES(preadv2);
REPLACES(preadv64v2);
REPLACES(write);
REPLACES(writev);
REPLACES(pwrite);
REPLACES(pwrite64);
REPLACES(pwritev);
REPLACES(pwritev64);
REPLACES(pwritev2);
REPLACES(pwritev64v2);

/* i2c-dev cuts a long message short, and says so in its result. */
static ssize_t one_message(int fd, enum run_verb verb, const void *bytes, size_t len)
{
	len = MIN(len, RUN_MAX_BYTES);
	return server_ask(panel_of(fd), verb, (void *)bytes, len) ?: (ssize_t)len;
}

/* To i2c-dev, each part is a message of its own. */
static ssize_t messages(int fd, enum run_verb verb, const struct iovec *parts, int count)
{
	ssize_t total = 0;

	if (count < 0 || count > IOV_MAX)
		return refuse(EINVAL);
	for (int i = 0; i < count; i++) {
		ssize_t done = one_message(fd, verb, parts[i].iov_base, parts[i].iov_len);

		if (done < 0)
			return total ?: -1;
		total += done;
		if ((size_t)done < parts[i].iov_len)
			break;
	}
	return total;
}

/* i2c-dev ignores the offset. A negative one is left to the kernel, which refuses it. */
static bool is_diverted_at(int fd, off64_t offset)
{
	return offset >= 0 && is_diverted(fd);
}

/* Here the offset -1 means none, and the kernel refuses every flag but one. */
static bool is_diverted_with(int fd, off64_t offset, int flags)
{
	return offset >= -1 && !(flags & ~RWF_HIPRI) && is_diverted(fd);
}

ssize_t read(int fd, void *bytes, size_t len)
{
	return is_diverted(fd) ? one_message(fd, RUN_READ, bytes, len) : NEXT(read)(fd, bytes, len);
}

ssize_t readv(int fd, const struct iovec *parts, int count)
{
	return is_diverted(fd) ? messages(fd, RUN_READ, parts, count) :
				 NEXT(readv)(fd, parts, count);
}

ssize_t pread(int fd, void *bytes, size_t len, off_t offset)
{
	return is_diverted_at(fd, offset) ? read(fd, bytes, len) :
					    NEXT(pread)(fd, bytes, len, offset);
}

ssize_t pread64(int fd, void *bytes, size_t len, off64_t offset)
{
	return is_diverted_at(fd, offset) ? read(fd, bytes, len) :
					    NEXT(pread64)(fd, bytes, len, offset);
}

ssize_t preadv(int fd, const struct iovec *parts, int count, off_t offset)
{
	return is_diverted_at(fd, offset) ? readv(fd, parts, count) :
					    NEXT(preadv)(fd, parts, count, offset);
}

ssize_t preadv64(int fd, const struct iovec *parts, int count, off64_t offset)
{
	return is_diverted_at(fd, offset) ? readv(fd, parts, count) :
					    NEXT(preadv64)(fd, parts, count, offset);
}

ssize_t preadv2(int fd, const struct iovec *parts, int count, off_t offset, int flags)
{
	if (is_diverted_with(fd, offset, flags))
		return readv(fd, parts, count);
	return NEXT(preadv2)(fd, parts, count, offset, flags);
}

ssize_t preadv64v2(int fd, const struct iovec *parts, int count, off64_t offset, int flags)
{
	if (is_diverted_with(fd, offset, flags))
		return readv(fd, parts, count);
	return NEXT(preadv64v2)(fd, parts, count, offset, flags);
}

ssize_t write(int fd, const void *bytes, size_t len)
{
	return is_diverted(fd) ? one_message(fd, RUN_WRITE, bytes, len) :
				 NEXT(write)(fd, bytes, len);
}

ssize_t writev(int fd, const struct iovec *parts, int count)
{
	return is_diverted(fd) ? messages(fd, RUN_WRITE, parts, count) :
				 NEXT(writev)(fd, parts, count);
}

ssize_t pwrite(int fd, const void *bytes, size_t len, off_t offset)
{
	return is_diverted_at(fd, offset) ? write(fd, bytes, len) :
					    NEXT(pwrite)(fd, bytes, len, offset);
}

ssize_t pwrite64(int fd, const void *bytes, size_t len, off64_t offset)
{
	return is_diverted_at(fd, offset) ? write(fd, bytes, len) :
					    NEXT(pwrite64)(fd, bytes, len, offset);
}

ssize_t pwritev(int fd, const struct iovec *parts, int count, off_t offset)
{
	return is_diverted_at(fd, offset) ? writev(fd, parts, count) :
					    NEXT(pwritev)(fd, parts, count, offset);
}

ssize_t pwritev64(int fd, const struct iovec *parts, int count, off64_t offset)
{
	return is_diverted_at(fd, offset) ? writev(fd, parts, count) :
					    NEXT(pwritev64)(fd, parts, count, offset);
}

ssize_t pwritev2(int fd, const struct iovec *parts, int count, off_t offset, int flags)
{
	if (is_diverted_with(fd, offset, flags))
		return writev(fd, parts, count);
	return NEXT(pwritev2)(fd, parts, count, offset, flags);
}

ssize_t pwritev64v2(int fd, const struct iovec *parts, int count, off64_t offset, int flags)
{
	if (is_diverted_with(fd, offset, flags))
		return writev(fd, parts, count);
	return NEXT(pwritev64v2)(fd, parts, count, offset, flags);
}

/* glibc's second names for them. */
EXPORTED typeof(read) __read __THROW __attribute__((alias("read")));
EXPORTED typeof(pread64) __pread64 __THROW __attribute__((alias("pread64")));
EXPORTED typeof(write) __write __THROW __attribute__((alias("write")));
EXPORTED typeof(pwrite64) __pwrite64 __THROW __attribute__((alias("pwrite64")));

/* A program that was built with _FORTIFY_SOURCE calls these, with the size of its buffer. */
static size_t checked(size_t len, size_t room)
{
	if (len > room)
		abort();
	return len;
}

EXPORTED ssize_t __read_chk(int fd, void *bytes, size_t len, size_t room)
{
	return read(fd, bytes, checked(len, room));
}

EXPORTED ssize_t __pread_chk(int fd, void *bytes, size_t len, off_t offset, size_t room)
{
	return pread(fd, bytes, checked(len, room), offset);
}

EXPORTED ssize_t __pread64_chk(int fd, void *bytes, size_t len, off64_t offset, size_t room)
{
	return pread64(fd, bytes, checked(len, room), offset);
}
