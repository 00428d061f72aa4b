// SPDX-License-Identifier: GPL-2.0
/* Offering to run the I2C bus as fast as the chips' sheets allow. */

#include "setup/ask.h"
#include "setup/speed.h"
#include "setup/wire.h"

#define FAST_HZ		400000
#define LOWEST_ADDRESS	0x08
#define HIGHEST_ADDRESS	0x77

/* The first address at which there is something else, or 0. -1 if the bus cannot be searched. */
static int find_neighbour(const struct module *module)
{
	struct module other = *module;
	struct wire wire;
	int found = wire_open(&wire, module->bus) ? 0 : -1;

	for (other.address = LOWEST_ADDRESS; !found && other.address <= HIGHEST_ADDRESS;
	     other.address++)
		if (other.address != module->address &&
		    (module_is_described(&other) || wire_has_device(&wire, other.address)))
			found = other.address;
	close(wire.fd);
	return found;
}

/* Returns the speed to write, or 0. */
int speed_offer(const struct module *module)
{
	int neighbour = find_neighbour(module);

	puts("\nThe bus runs at 100 kHz. At 400 kHz the panel is four times as fast.");
	if (neighbour > 0)
		printf("But another device is on it, at %#04x, and may not keep up.\n", neighbour);
	else
		puts(neighbour ? "Any other device on it must keep up." : "Nothing else is on it.");
	return ask_yes_or("Run it at 400 kHz?", !neighbour) ? FAST_HZ : 0;
}
