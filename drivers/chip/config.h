/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_CONFIG_H
#define SSD1306_CONFIG_H

#include "../frame/place.h"
#include "chip.h"

struct device;

/* The driver that a node was written for. Its defaults apply. */
enum ssd1306_dialect {
	SSD1306_OWN,
	SSD1306_SSD130X,
	SSD1306_SSD1307FB,
	SSD1306_FBTFT,		/* Raspberry Pi's sh1106-spi overlay */
};

/* One module, as its device tree describes it. Every value is one that the chip can take. */
struct ssd1306_config {
	const struct ssd1306_chip *chip;
	enum ssd1306_dialect dialect;

	struct ssd1306_glass glass;	/* before rotation */
	u8 lines;			/* scanned: the multiplex ratio */
	u8 page_offset, com_offset;
	bool com_lrremap;
	u16 rotation;
	u16 width_mm, height_mm;

	struct ssd1306_drive drive;
	u8 contrast;
	bool external_vcc;
	u8 pump_level;		/* an index into the chip's table */
	u8 iref_microamp;	/* 0 for the external resistor */
	bool area_colour, low_power;
	u8 lookup_table[4];

	u16 max_transfer;
	u8 fbdev_bpp;
};

enum ssd1306_dialect ssd1306_config_dialect(struct device *dev, const struct ssd1306_chip *chip);
int ssd1306_config_read(struct ssd1306_config *config, struct device *dev,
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
