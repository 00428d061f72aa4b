/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MODULE_H
#define MODULE_H

#include "util.h"

#define FIRST_ADDRESS	0x3c
#define LAST_ADDRESS	0x3d
#define USUAL_BUS	1

/* Chips whose commands are alike. One family's commands are junk to another. */
enum family { FAMILY_SSD1306, FAMILY_SH1107, FAMILY_SSD1327, FAMILY_SSD1322 };

/* A preset of the overlays, and as much of it as drawing a trial picture needs. */
struct preset {
	const char *name, *label, *chip;
	int width, height, first_column;
	enum family family;
	int com_offset;
	bool sequential, internal_iref;
	bool no_remap, forward;	/* upright without the segment remap, or the reversed scan */
	bool self_powered;	/* it lights though no SSD1306's pump has been turned on */
};

struct module {
	const struct preset *preset;
	bool spi, mirrored;
	int bus, address, rotation;
	const char *kept;	/* the user's other parameters, each after a comma */
};

/* In the order that they are tried. The list ends with one that has no name. */
extern const struct preset presets[];
/* The usual glass, with its pump off. */
extern const struct preset preset_unpowered;

const struct preset *preset_find(const char *name);
bool preset_is(const struct preset *preset, const char *chip);
bool preset_is_like_sh1106(const struct preset *preset);
bool preset_has_greys(const struct preset *preset);
bool module_has_remap(const struct module *module);
bool module_has_overlay(const struct module *module);
char *module_overlay(const struct module *module);
char *module_device(const struct module *module);
char *module_driver(const struct module *module);
bool driver_is_oled(const char *driver);
bool module_is_described(const struct module *module);
void module_print_node(const struct module *module);

#endif
