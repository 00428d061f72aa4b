/* SPDX-License-Identifier: GPL-2.0 */
/* The facts of one controller. Outside this folder, no code asks which one it has. */
#ifndef SSD1306_CHIP_H
#define SSD1306_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

#include "rows.h"

#define SSD1306_SCROLL_RATES	8

/* Within a family, the commonest chip is first. oledctl setup tries them in this order. */
enum ssd1306_model {
	CHIP_SSD1306,
	CHIP_SSD1315,
	CHIP_SSD1316,
	CHIP_SSD1309,
	CHIP_SSD1305,
	CHIP_SH1106,
	CHIP_CH1115,
	CHIP_SH1107,
	CHIP_SSD1327,
	CHIP_SSD1322,
	SSD1306_MODELS
};

#define SSD1306_HAS_I2C		BIT(0)
#define SSD1306_HAS_STATUS	BIT(1)	/* a byte that can be read over I2C */
#define   SSD1306_STATUS_OFF	BIT(6)	/* in that byte */
#define   SSD1306_STATUS_LOCKED	BIT(7)	/* in no data sheet, but measured on the SSD1315 */
#define SSD1306_PUMP_NEEDS_DARK	BIT(2)	/* it takes a pump command only while the display is off */
#define SSD1306_BLINKS		BIT(3)	/* when sent "display on", pre-charge or VCOMH while on */
#define SSD1306_CUT_NEEDS_RESET	BIT(4)	/* only a reset is known to end a half-sent command */
#define SSD1306_FIXED_IN_SSD130X BIT(5)	/* that driver reads only the size from the tree */
#define SSD1306_ORDERS_SEGMENTS	BIT(6)	/* its "COM pins" command orders the SEG pins instead */

/* The glass is the part of a module that lights. This is its size, and its place in RAM. */
struct ssd1306_glass {
	u16 width, height;
	u16 col_offset;
};

/* One controller. table.c has them all. */
struct ssd1306_chip {
	const char *name;
	const char *compatible;
	const char *mainline_compatible;
	const char *fb_compatible;	/* ssd1307fb's, if it knows the chip */
	const struct ssd1306_family *family;
	unsigned int features;
	/*
	 * A twin is another chip that is often sold under this one's name. We recognise the first
	 * because its RAM can be read, and the second because its status can say "locked".
	 */
	const struct ssd1306_chip *readable_twin, *lockable_twin;

	u16 segments, commons;		/* of RAM */
	u16 lines;			/* as many of the commons as the driver uses */
	u8 min_lines;			/* that it can scan */
	u8 min_contrast;
	struct ssd1306_glass usual;	/* the module that most people have */
	u8 usual_wiring;		/* a bit for each flag among its geometry's properties */

	u16 boot_ms;			/* from power to the first command */
	u8 pump_ms;			/* from pump on to display on */
	u8 light_ms;			/* from display on to light */
	u8 line_us;			/* to scan a line after a reset; for oledctl's emulator */
	u32 max_spi_hz;
	u16 scroll_frames[SSD1306_SCROLL_RATES];	/* per step, by rate code; 0 if none */

	const struct ssd1306_row *rows;
	/*
	 * Where a reset leaves the chip otherwise than the rows' defaults do, these commands give
	 * that state. A vendor's listing starts from it, so oledctl import needs to know.
	 */
	struct {
		u8 len;
		const u8 *bytes;
	} after_reset;
};

extern const struct ssd1306_chip ssd1306_chips[SSD1306_MODELS];

/* On a twin that has more columns, the glass is in the middle of them. */
static inline int ssd1306_twin_offset(const struct ssd1306_chip *twin,
				      const struct ssd1306_chip *named)
{
	return (twin->segments - named->segments) / 2;
}

static inline bool ssd1306_chip_has(const struct ssd1306_chip *chip, unsigned int feature)
{
	return chip->features & feature;
}

static inline bool ssd1306_chip_has_pump(const struct ssd1306_chip *chip)
{
	return ssd1306_row_for_step(chip->rows, SSD1306_PUMP_ON);
}

#endif
