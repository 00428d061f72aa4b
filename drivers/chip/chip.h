/* SPDX-License-Identifier: GPL-2.0 */
/* The facts of one controller. Outside this folder, no code asks which one it has. */
#ifndef SSD1306_CHIP_H
#define SSD1306_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

#define SSD1306_PUMP_LEVELS	4
#define SSD1306_SCROLL_RATES	8

enum ssd1306_model {
	CHIP_SSD1306,
	CHIP_SSD1315,
	CHIP_SSD1309,
	CHIP_SSD1305,
	CHIP_SSD1316,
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
#define SSD1306_HAS_PUMP	BIT(2)
#define SSD1306_HAS_EFFECTS	BIT(3)	/* fade and zoom */
#define SSD1306_HAS_IREF	BIT(4)
#define SSD1306_HAS_LOCK	BIT(5)
#define SSD1306_HAS_COLOUR	BIT(6)	/* look-up table, area colour and low power */
#define SSD1306_HAS_MODIFY	BIT(7)	/* read-modify-write mode */
#define SSD1306_HAS_COM_SWAP	BIT(8)

#define SSD1306_PUMP_NEEDS_DARK	BIT(16)	/* it takes a pump command only while the display is off */
#define SSD1306_BLINKS		BIT(17)	/* when sent "display on", pre-charge or VCOMH while on */
#define SSD1306_CUT_NEEDS_RESET	BIT(18)	/* only a reset is known to end a half-sent command */
#define SSD1306_FIXED_IN_SSD130X BIT(19) /* that driver reads only the size from the tree */
#define SSD1306_NO_RING		BIT(20)	/* RAM has more lines than we use, so they do not wrap */

/* The glass is the part of a module that lights. This is its size and its wiring. */
struct ssd1306_glass {
	u16 width, height;
	u16 col_offset;
	bool seg_remap, com_seq, com_invdir;
};

/* How the pixels are driven. */
struct ssd1306_drive {
	u8 precharge1, precharge2;
	u8 dclk_div, dclk_frq;
	u8 vcomh;
};

/* One row of the table in table.c. */
struct ssd1306_chip {
	enum ssd1306_model model;
	const struct ssd1306_family *family;
	const char *name;
	const char *compatible;
	const char *mainline_compatible;
	const char *fb_compatible;	/* ssd1307fb's, if it knows the chip */
	unsigned int features;
	/*
	 * A twin is another chip that is often sold under this one's name. We recognise the first
	 * because its RAM can be read, and the second because its status can say "locked".
	 */
	const struct ssd1306_chip *readable_twin, *lockable_twin;

	u16 segments, lines;		/* of RAM */
	u8 min_lines;			/* that it can scan */
	u8 min_contrast;
	u8 vcomh_mask;
	struct ssd1306_glass usual;	/* the module that most people have */
	struct ssd1306_drive drive;	/* the defaults */

	u16 boot_ms;			/* from power to the first command */
	u8 pump_ms;			/* from pump on to display on */
	u8 light_ms;			/* from display on to light */
	u32 max_spi_hz;
	u32 pump_microvolt[SSD1306_PUMP_LEVELS];	/* the default first */
	u8 pump_code[SSD1306_PUMP_LEVELS];
	u16 scroll_frames[SSD1306_SCROLL_RATES];	/* per step, by rate code; 0 if none */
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

#endif
