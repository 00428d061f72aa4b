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
 * @glass: the size before rotation
 * @lines: the mux ratio, which is the number of lines that the chip scans
 * @page_offset: the page of RAM at which the picture begins
 * @rotation: of the glass, in degrees anticlockwise
 * @width_mm: of the lit area, or 0
 * @height_mm: of the lit area, or 0
 * @values: of the properties that the chip's rows encode
 * @contrast: at first
 * @external_vcc: the charge pump stays off
 * @max_transfer: the longest message, in bytes
 * @fbdev_bpp: the first depth of /dev/fbN
 *
 * Every value fits in its command. None changes after the probe.
 */
struct ssd1306_config {
	const struct ssd1306_chip *chip;
	enum ssd1306_dialect dialect;

	struct ssd1306_glass glass;
	u8 lines;
	u8 page_offset;
	u16 rotation;
	u16 width_mm, height_mm;

	struct ssd1306_value values[SSD1306_PROPERTIES];
	u8 contrast;
	bool external_vcc;

	u16 max_transfer;
	u8 fbdev_bpp;
};

enum ssd1306_dialect ssd1306_config_dialect(struct device *dev, const struct ssd1306_chip *chip);
int ssd1306_parse_properties(struct ssd1306_config *config, struct device *dev,
			     const struct ssd1306_chip *chip, char *why, size_t why_size);
void ssd1306_config_for_twin(struct ssd1306_config *config, const struct ssd1306_chip *twin);
struct ssd1306_placement ssd1306_config_placement(const struct ssd1306_config *config);

/* review.c */
void ssd1306_review_node(struct device *dev, const struct ssd1306_config *config);

static inline bool ssd1306_config_has(const struct ssd1306_config *config,
				      enum ssd1306_property property)
{
	return config->values[property].set;
}

/* The chip ignores what is beyond its last COM pin, so a larger offset wraps round. */
static inline u8 ssd1306_config_com_offset(const struct ssd1306_config *config)
{
	return config->values[SSD1306_COM_OFFSET].number % config->chip->commons;
}

static inline bool ssd1306_config_pump(const struct ssd1306_config *config)
{
	return ssd1306_chip_has_pump(config->chip) && !config->external_vcc;
}

static inline bool ssd1306_config_sideways(const struct ssd1306_config *config)
{
	return config->rotation % 180;
}

#endif
