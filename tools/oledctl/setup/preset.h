/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PRESET_H
#define PRESET_H

#include "driver/node.h"

/* Chips whose commands are alike. One family's commands are junk to another. */
enum family { FAMILY_SSD1306, FAMILY_SH1107, FAMILY_SSD1327, FAMILY_SSD1322 };

/* A module of dts/. */
struct preset {
	const char *name, *short_name, *label;
	const char *source;	/* its properties, as the overlay has them */
	struct ssd1306_config config;
	int width, height;
	bool self_powered;	/* it lights though no SSD1306's pump has been turned on */
	enum family family;
};

const struct preset *preset_trials(void);
const struct preset *preset_find(const char *name);
bool preset_is(const struct preset *preset, const char *chip);
bool preset_is_like_sh1106(const struct preset *preset);
bool preset_has_ssd1306s_pump(const struct preset *preset);
bool preset_has_greys(const struct preset *preset);

const char *preset_implies(const char *name);

#endif
