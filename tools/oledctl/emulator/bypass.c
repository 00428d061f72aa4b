// SPDX-License-Identifier: GPL-2.0
/*
 * Putting the real chip right after a program that was not wrapped. The kernel lets I2C_RDWR
 * through to a busy address, so such a program may have changed any setting of the chip.
 */

#include <sys/inotify.h>

#include "emulator/repair.h"

/* Returns a file for repair_bus_was_opened(), or -1 if the kernel has none to spare. */
int repair_watch_buses(void)
{
	g_auto(GStrv) buses = find_paths("/dev/i2c-*");
	int watch = inotify_init();

	for (char **bus = buses; *bus; bus++)
		inotify_add_watch(watch, *bus, IN_OPEN | IN_ONESHOT);
	return watch;
}

/* By any process, since the watch began. If that is not known, it may have been. */
bool repair_bus_was_opened(int watch)
{
	return watch < 0 || is_readable(watch, 0);
}

/* Has the driver send its init sequence and picture again. False, with errno set, if it fails. */
bool repair_chip(const struct panel *panel)
{
	g_autofree char *path = g_build_filename(panel->device, "refresh", NULL);

	return !write_line(path, "1");
}
