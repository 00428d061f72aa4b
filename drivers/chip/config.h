/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_CONFIG_H
#define SSD1306_CONFIG_H

#include "../frame/place.h"
#include "chip.h"

struct device;

/* Which driver a device-tree node was written for. We give the node that driver's defaults. */
enum ssd1306_dialect {
	SSD1306_OWN,
	SSD1306_SSD130X,
	SSD1306_SSD1307FB,
	SSD1306_FBTFT,		/* Raspberry Pi's sh1106-spi overlay */
};

/**
 * struct ssd1306_config - one module, as its device tree describes it
 * @chip: its controller
 * @dialect: the driver that the node was written for
 * @glass: the size before rotation, and the wiring
 * @lines: the mux ratio, which is the number of lines that the chip scans
 * @page_offset: the page of RAM at which the picture begins
 * @com_offset: the display offset
 * @com_lrremap: the left and right COM pins are swapped
 * @rotation: of the glass, in degrees anticlockwise
 * @width_mm: of the lit area, or 0
 * @height_mm: of the lit area, or 0
 * @drive: the clock, pre-charge period and VCOMH level
 * @contrast: at first
 * @external_vcc: the charge pump stays off
 * @pump_level: an index into the chip's table of voltages
 * @iref_microamp: the internal reference current, or 0 for the external resistor
 * @area_colour: only for the SSD1305
 * @low_power: only for the SSD1305
 * @lookup_table: only for the SSD1305
 * @max_transfer: the longest message, in bytes
 * @fbdev_bpp: the first depth of /dev/fbN
 *
 * Every value is one that the chip can take. None changes after the probe.
 */
struct ssd1306_config {
	const struct ssd1306_chip *chip;
	enum ssd1306_dialect dialect;

	struct ssd1306_glass glass;
	u8 lines;
	u8 page_offset, com_offset;
	bool com_lrremap;
	u16 rotation;
	u16 width_mm, height_mm;

	struct ssd1306_drive drive;
	u8 contrast;
	bool external_vcc;
	u8 pump_level;
	u8 iref_microamp;
	bool area_colour, low_power;
	u8 lookup_table[4];

	u16 max_transfer;
	u8 fbdev_bpp;
};

enum ssd1306_dialect ssd1306_config_dialect(struct device *dev, const struct ssd1306_chip *chip);
int ssd1306_parse_properties(struct ssd1306_config *config, struct device *dev,
			     const struct ssd1306_chip *chip, char *why, size_t why_size);
struct ssd1306_placement ssd1306_config_placement(const struct ssd1306_config *config);

static inline bool ssd1306_config_pump(const struct ssd1306_config *config)
{
	return ssd1306_chip_has(config->chip, SSD1306_HAS_PUMP) && !config->external_vcc;
}

static inline bool ssd1306_config_sideways(const struct ssd1306_config *config)
{
	return config->rotation % 180;
}

#endif
