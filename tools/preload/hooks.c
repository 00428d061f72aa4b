// SPDX-License-Identifier: GPL-2.0
/*
 * The C library's functions that "oledctl run" replaces in a program.
 *
 * The program opens the real /dev/i2c-N, and only messages for a panel are diverted. That a
 * file addresses a panel is noted in the file itself, as its otherwise idle F_SETSIG number.
 * So the note follows the file through dup(), fork() and exec(), and ends with it.
 */

/* With these, the headers would define or rename the very functions that are replaced here. */
#undef _FORTIFY_SOURCE
#undef _TIME_BITS

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "server.h"
#include "smbus.h"

#define I2C_MAJOR	89
#define FIRST_NOTE	(NSIG - RUN_MAX_PANELS)

#define EXPORTED	__attribute__((visibility("default")))
#define NEXT(name)	(find_next(), next_##name)

static typeof(dlopen) *next_dlopen;
static typeof(ioctl) *next_ioctl;
static typeof(read) *next_read;
static typeof(write) *next_write;
static typeof(writev) *next_writev;

/* Early, since dlsym() is not safe in a signal handler. Another constructor may be earlier. */
static __attribute__((constructor)) void find_next(void)
{
	if (next_writev)
		return;
	next_dlopen = dlsym(RTLD_NEXT, "dlopen");
	next_ioctl = dlsym(RTLD_NEXT, "ioctl");
	next_read = dlsym(RTLD_NEXT, "read");
	next_write = dlsym(RTLD_NEXT, "write");
	next_writev = dlsym(RTLD_NEXT, "writev");
}

static const char *own_path(void)
{
	Dl_info info;

	dladdr(own_path, &info);
	return info.dli_fname;
}

/*
 * ctypes and its like open libc by name, and would find its own functions. They get this library
 * instead, which has libc behind it. The loader picks a search path by the return address, so
 * this has to be a tail call: the Makefile sees to that.
 */
EXPORTED void *dlopen(const char *file, int flags)
{
	if (file && !strcmp(basename(file), "libc.so.6"))
		file = own_path();
	return NEXT(dlopen)(file, flags);
}

/* -1 if @fd is no I2C bus. */
static int bus_of(int fd)
{
	struct statx file;

	if (statx(fd, "", AT_EMPTY_PATH, STATX_TYPE, &file) || !S_ISCHR(file.stx_mode))
		return -1;
	return file.stx_rdev_major == I2C_MAJOR ? (int)file.stx_rdev_minor : -1;
}

static int panel_of(int fd)
{
	int note = fcntl(fd, F_GETSIG);

	return note >= FIRST_NOTE && bus_of(fd) >= 0 ? note - FIRST_NOTE : NO_PANEL;
}

static int set_address(int fd, unsigned long request, unsigned long address)
{
	int panel = server_find_panel(bus_of(fd), address);

	/* Forced, so that a write which escapes us cannot go to the previous address. */
	return NEXT(ioctl)(fd, panel == NO_PANEL ? request : I2C_SLAVE_FORCE, address) ?:
	       fcntl(fd, F_SETSIG, panel == NO_PANEL ? 0 : FIRST_NOTE + panel);
}

static bool is_valid(const struct i2c_rdwr_ioctl_data *call)
{
	if (!call || !call->msgs || !call->nmsgs || call->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return false;
	for (unsigned int i = 0; i < call->nmsgs; i++)
		if (call->msgs[i].len > RUN_MAX_BYTES)
			return false;
	return true;
}

/* Neighbouring messages for other devices stay together, as a sensor may need them to. */
static int transfer(int fd, const struct i2c_rdwr_ioctl_data *call)
{
	struct i2c_msg *message = call->msgs, *end = message + call->nmsgs;
	int bus = bus_of(fd);

	while (message < end) {
		struct i2c_rdwr_ioctl_data others = { message, 0 };
		int panel = NO_PANEL;

		for (; message < end && panel == NO_PANEL; message++) {
			panel = server_find_panel(bus, message->addr);
			others.nmsgs += panel == NO_PANEL;
		}
		if (others.nmsgs && NEXT(ioctl)(fd, I2C_RDWR, &others) < 0)
			return -1;
		if (panel != NO_PANEL &&
		    server_ask(panel, message[-1].flags & I2C_M_RD ? RUN_READ : RUN_WRITE,
			       message[-1].buf, message[-1].len))
			return -1;
	}
	return call->nmsgs;
}

/* A malformed call goes to the kernel, which refuses it in its own words. */
EXPORTED int ioctl(int fd, unsigned long request, ...)
{
	unsigned int number = request;
	va_list arguments;
	void *argument;

	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);

	if ((number == I2C_SLAVE || number == I2C_SLAVE_FORCE) && bus_of(fd) >= 0)
		return set_address(fd, number, (unsigned long)argument);
	if (number == I2C_RDWR && bus_of(fd) >= 0 && is_valid(argument))
		return transfer(fd, argument);
	if (number == I2C_SMBUS && argument && panel_of(fd) != NO_PANEL)
		return smbus_transfer(panel_of(fd), argument);
	return NEXT(ioctl)(fd, request, argument);
}

/* Its name in a 32-bit program with 64-bit time, as on Debian 13. */
EXPORTED typeof(ioctl) __ioctl_time64 __THROW __attribute__((alias("ioctl")));

/* i2c-dev cuts a long message short, and says so in its result. */
static ssize_t plain_message(int panel, enum run_verb verb, const void *bytes, size_t len)
{
	len = MIN(len, RUN_MAX_BYTES);
	return server_ask(panel, verb, (void *)bytes, len) ?: (ssize_t)len;
}

EXPORTED ssize_t write(int fd, const void *bytes, size_t len)
{
	int panel = panel_of(fd);

	return panel == NO_PANEL ? NEXT(write)(fd, bytes, len) :
				   plain_message(panel, RUN_WRITE, bytes, len);
}

/* To i2c-dev, each part is a message of its own. */
EXPORTED ssize_t writev(int fd, const struct iovec *parts, int count)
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

EXPORTED ssize_t read(int fd, void *bytes, size_t len)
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
