// SPDX-License-Identifier: GPL-2.0
/*
 * Which files are I2C buses, which device each one addresses, and their ioctl().
 *
 * The program opens the real /dev/i2c-N, and only messages for a panel are diverted. That a
 * file addresses a panel is noted in the file itself, as its otherwise idle F_SETSIG number.
 * So the note follows the file through dup(), fork() and exec(), and ends with it.
 *
 * A simulated bus is another device, opened in its place, and has a note from the start.
 */

#include "hooks.h"

#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "bus.h"
#include "mux.h"
#include "server.h"
#include "smbus.h"

#define I2C_MAJOR	89
#define MAX_ADDRESS	0x7f
#define FIRST_NOTE	(NSIG - RUN_MAX_PANELS)

REPLACES(ioctl);

bool is_i2c_dev(const struct statx *file)
{
	return S_ISCHR(file->stx_mode) && file->stx_rdev_major == I2C_MAJOR;
}

static int read_note(int fd)
{
	return MAX(fcntl(fd, F_GETSIG) - FIRST_NOTE, NO_PANEL);
}

static int write_note(int fd, int panel)
{
	return fcntl(fd, F_SETSIG, panel == NO_PANEL ? 0 : FIRST_NOTE + panel);
}

/* Makes a simulated bus of @fd, and returns it. */
int bus_simulate(int fd)
{
	if (fd >= 0)
		write_note(fd, NO_DEVICE);
	return fd;
}

/* -1 if @fd is no I2C bus. The simulated ones are all alike, and count as bus 0. */
int bus_of(int fd)
{
	struct statx file;

	if (statx(fd, "", AT_EMPTY_PATH, STATX_TYPE, &file) || !S_ISCHR(file.stx_mode))
		return -1;
	if (is_i2c_dev(&file))
		return file.stx_rdev_minor;
	return server_simulates_buses() && read_note(fd) != NO_PANEL ? 0 : -1;
}

int panel_of(int fd)
{
	int panel = read_note(fd);

	return panel != NO_PANEL && bus_of(fd) >= 0 ? panel : NO_PANEL;
}

/* Whether reads and writes of @fd are ours to answer, and not the kernel's. */
bool is_diverted(int fd)
{
	return panel_of(fd) != NO_PANEL;
}

static int set_address(int fd, unsigned long request, unsigned long address)
{
	int bus = bus_of(fd), panel = server_find_panel(bus, address);

	if (server_simulates_buses())
		return address > MAX_ADDRESS ? refuse(EINVAL) : write_note(fd, panel);
	/* Force a panel's address, so that a write which escapes us cannot go to another chip. */
	if (!NEXT(ioctl)(fd, panel == NO_PANEL ? request : I2C_SLAVE_FORCE, address))
		return write_note(fd, panel);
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

/* What i2c-dev would make of the calls that send nothing, and of malformed ones. */
static int answer_as_kernel(unsigned int number, void *argument)
{
	switch (number) {
	case I2C_FUNCS:
		if (!argument)
			return refuse(EFAULT);
		*(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
		return 0;
	case I2C_RDWR:
	case I2C_SMBUS:
		return refuse(argument ? EINVAL : EFAULT);
	default:
		return 0;
	}
}

static bool is_for_i2c_dev(unsigned int number)
{
	return (number >= I2C_RETRIES && number <= I2C_PEC) || number == I2C_SMBUS;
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
	if (server_simulates_buses() && is_for_i2c_dev(number) && bus_of(fd) >= 0)
		return answer_as_kernel(number, argument);
	return NEXT(ioctl)(fd, request, argument);
}

/* Its name in a 32-bit program with 64-bit time, as on Debian 13. */
EXPORTED typeof(ioctl) __ioctl_time64 __THROW __attribute__((alias("ioctl")));
