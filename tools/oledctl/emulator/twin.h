/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TWIN_H
#define TWIN_H

#include "emulator/glass.h"

/* An SH1106 that hears all that the program sends to an SSD1306. */
struct twin {
	struct chip chip;
	struct glass glass;

	/* The rest is twin.c's own. */
	struct range run;	/* the columns that were written since the last command */
	bool in_run;
	bool sets_converter, sets_window, is_meant;
};

void twin_reset(struct twin *twin, const struct ssd1306_chip *facts, struct glass glass);
bool twin_is_meant(const struct twin *twin, bool paused);

#endif
