// SPDX-License-Identifier: GPL-2.0
/*
 * Which files are I2C buses, which device each one addresses, and their ioctl().
 *
 * The program opens the real /dev/i2c-N, and only messages for a panel are diverted. That a
 * file addresses a panel is noted in the file itself, as its otherwise idle F_SETSIG number.
 * So the note follows the file through dup(), fork() and exec(), and ends with it.
 */

#include "hooks.h"

#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "bus.h"
#include "mux.h"
#include "server.h"
#include "smbus.h"

#define I2C_MAJOR	89
#define FIRST_NOTE	(NSIG - RUN_MAX_PANELS)

REPLACES(ioctl);

/* -1 if @fd is no I2C bus. */
int bus_of(int fd)
{
	struct statx file;

	if (statx(fd, "", AT_EMPTY_PATH, STATX_TYPE, &file) || !S_ISCHR(file.stx_mode))
		return -1;
	return file.stx_rdev_major == I2C_MAJOR ? (int)file.stx_rdev_minor : -1;
}

int panel_of(int fd)
{
	int note = fcntl(fd, F_GETSIG);

	return note >= FIRST_NOTE && bus_of(fd) >= 0 ? note - FIRST_NOTE : NO_PANEL;
}

/* Whether reads and writes of @fd are ours to answer, and not the kernel's. */
bool is_diverted(int fd)
{
	return panel_of(fd) != NO_PANEL;
}

static int set_address(int fd, unsigned long request, unsigned long address)
{
	int bus = bus_of(fd), panel = server_find_panel(bus, address);

	/* Forced, so that a write which escapes us cannot go to the previous address. */
	if (!NEXT(ioctl)(fd, panel == NO_PANEL ? request : I2C_SLAVE_FORCE, address))
		return fcntl(fd, F_SETSIG, panel == NO_PANEL ? 0 : FIRST_NOTE + panel);
	if (errno == EBUSY)
		mux_advise(bus, address);
	return -1;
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
int ioctl(int fd, unsigned long request, ...)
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
	if (number == I2C_SMBUS && argument && is_diverted(fd))
		return smbus_transfer(panel_of(fd), argument);
	return NEXT(ioctl)(fd, request, argument);
}

/* Its name in a 32-bit program with 64-bit time, as on Debian 13. */
ALIAS(ioctl, __ioctl_time64);
