/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_DESCRIPTION_H
#define SSD1306_DESCRIPTION_H

#include <linux/property.h>

#include "chip/rows.h"

#define SSD1306_WHY_SIZE	128
#define SSD1306_MAX_DESCRIBED	48	/* more properties than any chip has */

struct ssd1306_place {
	u16 bus;	/* the adapter's number */
	u8 address;
};

/**
 * struct ssd1306_description - a display on I2C, as a line of text gives it
 * @place: where it is
 * @compatible: one of our own, such as "solomon,ssd1306-oled"
 * @properties: for a software node. The compatible is the first, and an empty one ends them.
 * @bytes: the value of each of @properties that is an array
 *
 * The names point into the line, which must outlast this.
 */
struct ssd1306_description {
	struct ssd1306_place place;
	const char *compatible;
	struct property_entry properties[1 + SSD1306_MAX_DESCRIBED + 1];
	u8 bytes[1 + SSD1306_MAX_DESCRIBED][SSD1306_MAX_ARGUMENTS];
};

int ssd1306_parse_place(struct ssd1306_place *place, char *line, char *why);
int ssd1306_parse_description(struct ssd1306_description *description, char *line, char *why);

#endif
