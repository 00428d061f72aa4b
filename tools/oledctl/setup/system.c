// SPDX-License-Identifier: GPL-2.0
/* Changing the running system, through its own tools. */

#include "device/panel.h"
#include "setup/system.h"

/* The kernel and udev take a moment to make a device. */
#define TRIES		50
#define TRY_US		100000

/* False if it is not installed, or fails; it then gives its own reason. */
bool system_run(const char *const *words)
{
	int status;

	fflush(stdout);
	return g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL,
			    &status, NULL) && !status;
}

/* False, with errno set, if there is no such bus or it cannot be used. */
bool system_open_bus(struct wire *wire, int bus, bool may_turn_on)
{
	if (wire_open(wire, bus) || errno != ENOENT)
		return wire->fd >= 0;
	RUN("modprobe", "-q", "i2c-dev");
	if (wire_open(wire, bus))
		return true;
	if (may_turn_on && bus == USUAL_BUS && RUN("dtparam", "i2c_arm=on")) {
		puts("I2C was off, and is now on.");
		for (int i = 0; i < TRIES && !wire_open(wire, bus); i++)
			g_usleep(TRY_US);
	}
	errno = ENOENT;
	return wire->fd >= 0;
}

bool system_wait_for_panel(const struct module *module)
{
	for (int i = 0; i < TRIES; i++) {
		if (panel_is_usable(module_device(module)))
			return true;
		g_usleep(TRY_US);
	}
	return false;
}

/* True once the driver has the panel. An overlay cannot replace one that was applied at boot. */
bool system_apply(const struct module *module)
{
	if (module_is_described(module) ||
	    !system_run((const char **)g_strsplit(g_strconcat("dtoverlay,", module_overlay(module),
							      NULL), ",", 0)))
		return false;
	if (system_wait_for_panel(module))
		return true;
	system_take_back(module);
	return false;
}

void system_take_back(const struct module *module)
{
	RUN("dtoverlay", "-r", *g_strsplit(module_overlay(module), ",", 0));
}
