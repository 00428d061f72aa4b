// SPDX-License-Identifier: GPL-2.0
/* What to tell a program that tries to switch a multiplexer which the kernel is switching. */

#include "hooks.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "mux.h"

#define MAX_CHANNELS	8

/* The number of the kernel's bus for that channel, or -1. */
static int bus_of_channel(int bus, unsigned long address, int channel)
{
	char path[64], target[64] = "";
	int number;

	snprintf(path, sizeof(path), "/sys/bus/i2c/devices/%d-%04lx/channel-%d", bus, address,
		 channel);
	if (readlink(path, target, sizeof(target) - 1) < 0)
		return -1;
	return sscanf(basename(target), "i2c-%d", &number) == 1 ? number : -1;
}

/* For an address that the kernel has just called busy. It speaks once, and keeps errno. */
void mux_advise(int bus, unsigned long address)
{
	static bool said;
	int error = errno, number = said ? -1 : bus_of_channel(bus, address, 0);

	if (number >= 0)
		dprintf(STDERR_FILENO,
			"oledctl: %d-%04lx is a multiplexer, and the kernel switches it\n"
			"Do not write to it. Open the channel's own bus instead:\n", bus, address);
	for (int channel = 0; number >= 0 && channel < MAX_CHANNELS; said = true) {
		dprintf(STDERR_FILENO, "  channel %d is /dev/i2c-%d\n", channel, number);
		number = bus_of_channel(bus, address, ++channel);
	}
	errno = error;
}
