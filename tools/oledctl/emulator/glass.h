/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GLASS_H
#define GLASS_H

#include "device/panel.h"
#include "emulator/chip.h"
#include "picture.h"

/* The driver's settings, which say what pins each pixel of its picture is on. */
struct glass {
	int first_line, lines;		/* along the scan, which on an SH1107 runs sideways */
	int first_segment, segments;	/* before the remap */
	int rotation;
	struct scan scan;
	bool external_vcc;
};

void glass_read(struct glass *glass, const struct ssd1306_chip *facts, const struct panel *panel);
struct picture *glass_look(const struct glass *glass, const struct chip *chip);
void glass_extent(const struct glass *glass, const struct chip *chip, struct range *pages,
		  struct range *columns);

#endif
