/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MODULE_H
#define MODULE_H

#include "device/board.h"
#include "setup/preset.h"

#define FIRST_ADDRESS	0x3c
#define LAST_ADDRESS	0x3d
#define USUAL_BUS	1

struct module {
	const struct preset *preset;
	bool spi, mirrored;
	bool tried;		/* the owner has seen the right picture with its preset alone */
	bool on_gpio;		/* its bus is one of i2c-gpio's */
	int bus, address, rotation;
	const char *bus_path;	/* in the device tree, if the bus's number will not do */
	int speed;		/* in Hz; 0 to leave it as it is */
	const char *kept;	/* the user's other parameters, each after a comma */
};

struct node *module_node(const struct module *module);
bool module_bus_is_on_gpio(const struct module *module);
char *module_bus_node(const struct module *module);
bool module_name_bus(struct module *module, bool foreign);
char *module_overlay(const struct module *module);
char *module_device(const struct module *module);
char *module_driver(const struct module *module);
bool driver_is_oled(const char *driver);
bool module_is_described(const struct module *module);

#endif
