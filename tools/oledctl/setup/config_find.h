/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CONFIG_FIND_H
#define CONFIG_FIND_H

#include "setup/module.h"
#include "setup/overlay.h"

/* What config.txt has for a module already. */
struct old_lines {
	GPtrArray *overlays;	/* of struct overlay: those that this Pi obeys */
	bool by_model;		/* some line for it is under a filter such as [pi5] */
	int rotation;
	int speed;		/* of its bus, in Hz, or 0 */
	const struct config_line *speed_line;	/* if that is set apart from the module */
};

bool config_bus_is_on_gpio(const struct config *config, int bus);
struct old_lines config_find(const struct config *config, const struct module *module, int silent);

#endif
