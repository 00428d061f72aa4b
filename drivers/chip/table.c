// SPDX-License-Identifier: GPL-2.0
/*
 * Each controller's facts and commands. A chip's SSD1306_INIT rows are its init sequence, in the
 * order in which it is sent. If mainline's ssd130x drives a 1-bit chip, we have its defaults.
 *
 * The commands are from the data sheets' command tables: SSD1306 Rev 1.5, SSD1315 Rev 1.1, SSD1309
 * Rev 1.1, SSD1305 Rev 1.9, SSD1316 Rev 1.4, SH1106 V2.2, SH1107 V2.1, SSD1327 Rev 1.8 and SSD1322
 * Rev 1.2. The CH1115 has no data sheet, so its commands are those that libraries send to it.
 */

#include <linux/export.h>

#include "family.h"
#include "notation.h"

/* Rows that many init sequences have. */

#define MULTIPLEX_RATIO(opcode) \
	{ SSD1306_INIT, "multiplex ratio", BYTES(opcode, 0), \
	  FIELDS(COUNT(MULTIPLEX_RATIO, 0xff)) }
#define DISPLAY_OFFSET(opcode, lines) \
	{ SSD1306_INIT, "display offset", BYTES(opcode, 0), \
	  FIELDS(NUMBER(COM_OFFSET, 0xff, LISTED(0, (lines) - 1, 1))) }
#define SEGMENT_REMAP \
	{ SSD1306_INIT, "segment remap", BYTES(0xa1), FIELDS(FLAG(SEGMENT_NO_REMAP, 0, 0x01)) }
#define COM_DIRECTION(...) \
	{ SSD1306_INIT, "COM scan direction", BYTES(0xc0), FIELDS(FLAG(COM_INVDIR, 0, 0x08)), \
	  __VA_ARGS__ }
#define COM_PINS(swap_bit) \
	{ SSD1306_INIT, "COM pins", BYTES(0xda, 0x12), \
	  FIELDS(FLAG(COM_SEQ, 1, 0x10), FLAG(COM_LRREMAP, 1, swap_bit)) }
#define CLOCK(opcode, usual) \
	{ SSD1306_INIT, "display clock", BYTES(opcode, usual), \
	  FIELDS(COUNT(DCLK_DIV, 0x0f), NUMBER(DCLK_FRQ, 0xf0)) }
#define PRECHARGE(opcode, usual, least1, least2) \
	{ SSD1306_INIT, "pre-charge period", BYTES(opcode, usual), .may_blink = true, \
	  FIELDS(NUMBER(PRECHARGE1, 0x0f, LISTED(least1, 15, 1)), \
		 NUMBER(PRECHARGE2, 0xf0, LISTED(least2, 15, 1))) }
#define VCOMH(opcode, usual, most, step) \
	{ SSD1306_INIT, "VCOMH level", BYTES(opcode, usual), .may_blink = true, \
	  FIELDS(NUMBER(VCOMH, 0xff, LISTED(0, most, step))) }
#define IREF(...) \
	{ SSD1306_INIT, "reference current", BYTES(0xad, 0x00), \
	  FIELDS(ONE_OF(IREF_MICROAMP, 1, 0x30, CHOICES({ 19, 1 }, { 30, 3 }))), __VA_ARGS__ }
#define CORE_SUPPLY \
	{ SSD1306_INIT, "core supply", BYTES(0xab, 0x01), FIELDS(FLAG(EXTERNAL_VDD, 1, 0x01)) }
#define GREY_TABLE(widest) \
	{ SSD1306_INIT, "grayscale table", TAKES(0xb8, 15), .only_with = SSD1306_GREY_TABLE, \
	  FIELDS(ARRAY(GREY_TABLE, 1, 15, LISTED(0, widest, 1))) }
#define LINEAR_GREYS \
	{ SSD1306_INIT, "linear grayscale table", BYTES(0xb9), .only_without = SSD1306_GREY_TABLE }
#define NO_FADE		{ SSD1306_INIT, "fade", BYTES(0x23, 0x00) }
#define NO_ZOOM		{ SSD1306_INIT, "zoom", BYTES(0xd6, 0x00) }
#define SHOW_RAM	{ SSD1306_INIT, "show what RAM holds", BYTES(0xa4) }

/* Other rows that many chips have. */

#define PUMP_OFF	{ SSD1306_PUMP_OFF, "charge pump off", BYTES(0x8d, 0x10) }
#define PUMP_ON(usual, ...) \
	{ SSD1306_PUMP_ON, "charge pump on", BYTES(0x8d, usual), \
	  FIELDS(ONE_OF(PUMP_MICROVOLT, 1, 0x81, __VA_ARGS__)) }
#define UNLOCK		{ SSD1306_RECOVER, "command lock", BYTES(0xfd, 0x12) }
#define BEGIN_MODIFY	{ SSD1306_BY_CODE, "begin read-modify-write", BYTES(0xe0) }
#define END_MODIFY	{ SSD1306_RECOVER, "end read-modify-write", BYTES(0xee) }
#define SCROLL(count) \
	{ SSD1306_BY_CODE, "horizontal scroll", TAKES(0x26, count), .last_opcode = 0x27 }
#define DIAGONAL_SCROLL(count) \
	{ SSD1306_BY_CODE, "diagonal scroll", TAKES(0x29, count), .last_opcode = 0x2a }
#define COLUMN_SCROLL(count) \
	{ SSD1306_BY_CODE, "scroll by one column", TAKES(0x2c, count), .last_opcode = 0x2d }

/* The tables that chips share. Each chip's own table goes on with one of these. */

static const struct ssd1306_row every_chip[] = {
	{ SSD1306_DISPLAY_OFF, "display off", BYTES(0xae) },
	{ SSD1306_DISPLAY_ON, "display on", BYTES(0xaf) },
	{ SSD1306_INVERSE, "inverse video", BYTES(0xa7) },
	{ SSD1306_BY_CODE, "light every pixel", BYTES(0xa5) },
	{ }
};

static const struct ssd1306_row one_bit_chips[] = {
	{ SSD1306_CONTRAST, "contrast", TAKES(0x81, 1) },
	{ SSD1306_NORMAL, "normal video", BYTES(0xa6) },
	{ SSD1306_BY_CODE, "column address, low half", BYTES(0x00), .last_opcode = 0x0f },
	{ SSD1306_BY_CODE, "column address, high half", BYTES(0x10), .last_opcode = 0x1f },
	{ SSD1306_BY_CODE, "page address", BYTES(0xb0), .last_opcode = 0xb7 },
	{ SSD1306_BY_CODE, "no operation", BYTES(0xe3) },
	{ .more = every_chip }
};

static const struct ssd1306_row like_ssd1306[] = {
	{ SSD1306_RECOVER, "stop scrolling", BYTES(0x2e) },
	{ SSD1306_RECOVER, "addressing mode", BYTES(0x20, 0x02) },
	{ SSD1306_START_LINE, "start line", BYTES(0x40), .last_opcode = 0x7f },
	{ SSD1306_BY_CODE, "column range", TAKES(0x21, 2) },
	{ SSD1306_BY_CODE, "page range", TAKES(0x22, 2) },
	{ SSD1306_BY_CODE, "scroll area", TAKES(0xa3, 2) },
	{ SSD1306_BY_CODE, "start scrolling", BYTES(0x2f) },
	{ .more = one_bit_chips }
};

static const struct ssd1306_row like_sh1106[] = {
	BEGIN_MODIFY,
	END_MODIFY,
	{ SSD1306_START_LINE, "start line", BYTES(0x40), .last_opcode = 0x7f },
	{ .more = one_bit_chips }
};

static const struct ssd1306_row grey_chips[] = {
	UNLOCK,
	{ SSD1306_START_LINE, "start line", TAKES(0xa1, 1) },
	{ SSD1306_BY_CODE, "column range", TAKES(0x15, 2) },
	{ SSD1306_BY_CODE, "row range", TAKES(0x75, 2) },
	{ .more = every_chip }
};

#define READABLE	(SSD1306_HAS_I2C | SSD1306_HAS_STATUS)
#define SINOWEALTH	(READABLE | SSD1306_PUMP_NEEDS_DARK)

const struct ssd1306_chip ssd1306_chips[SSD1306_MODELS] = {
	[CHIP_SSD1306] = {
		.name = "SSD1306",
		.compatible = "solomon,ssd1306-oled",
		.mainline_compatible = "solomon,ssd1306",
		.fb_compatible = "solomon,ssd1306fb-i2c",
		.family = &ssd1306_family_ssd1306,
		.features = READABLE,
		.readable_twin = &ssd1306_chips[CHIP_SH1106],
		.lockable_twin = &ssd1306_chips[CHIP_SSD1315],
		.segments = 128, .commons = 64, .lines = 64, .min_lines = 16,
		.usual = { 128, 64 },
		.usual_wiring = BIT(SSD1306_COM_INVDIR),
		.light_ms = 100,
		.line_us = 146,
		.max_spi_hz = 10000000,
		.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 },
		.after_reset = { BYTES(0xa0, 0x8d, 0x10) },
		.rows = (const struct ssd1306_row []){
			NO_FADE,
			NO_ZOOM,
			SHOW_RAM,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xd3, 64),
			SEGMENT_REMAP,
			COM_DIRECTION(),
			COM_PINS(0x20),
			CLOCK(0xd5, 0x80),
			PRECHARGE(0xd9, 0x22, 1, 1),
			VCOMH(0xdb, 0x20, 0x30, 0x10),
			/* Only later dies have IREF, and any voltage but 7.5 V. */
			IREF(.only_with = SSD1306_IREF_MICROAMP),
			PUMP_OFF,
			PUMP_ON(0x14, LISTED(0, 0, 1),
				CHOICES({ 6000000, 0x01 }, { 7500000, 0x00 },
					{ 8500000, 0x80 }, { 9000000, 0x81 })),
			SCROLL(6),
			DIAGONAL_SCROLL(5),
			COLUMN_SCROLL(6),
			{ .more = like_ssd1306 }
		},
	},
	[CHIP_SSD1315] = {
		.name = "SSD1315",
		.compatible = "solomon,ssd1315-oled",
		.mainline_compatible = "solomon,ssd1315",
		.family = &ssd1306_family_ssd1306,
		.features = READABLE,
		.readable_twin = &ssd1306_chips[CHIP_SH1106],
		.segments = 128, .commons = 64, .lines = 64, .min_lines = 16,
		.min_contrast = 1,
		.usual = { 128, 64 },
		.usual_wiring = BIT(SSD1306_COM_INVDIR),
		.pump_ms = 100, .light_ms = 100,
		.line_us = 150,
		.max_spi_hz = 10000000,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
		.after_reset = { BYTES(0xa0, 0x8d, 0x10) },
		.rows = (const struct ssd1306_row []){
			NO_FADE,
			NO_ZOOM,
			SHOW_RAM,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xd3, 64),
			SEGMENT_REMAP,
			COM_DIRECTION(),
			COM_PINS(0x20),
			CLOCK(0xd5, 0x80),
			PRECHARGE(0xd9, 0x22, 1, 1),
			VCOMH(0xdb, 0x20, 0x30, 0x10),
			IREF(),
			PUMP_OFF,
			PUMP_ON(0x14,
				CHOICES({ 7500000, 0x00 }, { 8500000, 0x80 }, { 9000000, 0x81 })),
			UNLOCK,
			SCROLL(6),
			DIAGONAL_SCROLL(7),
			COLUMN_SCROLL(6),
			{ .more = like_ssd1306 }
		},
	},
	[CHIP_SSD1316] = {
		.name = "SSD1316",
		.compatible = "solomon,ssd1316-oled",
		.family = &ssd1306_family_ssd1306,
		.features = READABLE | SSD1306_ORDERS_SEGMENTS,
		.segments = 128, .commons = 39, .lines = 32, .min_lines = 16,
		.min_contrast = 1,
		.usual = { 128, 32 },
		.light_ms = 100,
		.line_us = 235,
		.max_spi_hz = 10000000,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
		.after_reset = { BYTES(0xa0, 0xd5, 0xc1, 0x8d, 0x10) },
		.rows = (const struct ssd1306_row []){
			NO_FADE,
			NO_ZOOM,
			SHOW_RAM,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xd3, 39),
			SEGMENT_REMAP,
			COM_DIRECTION(),
			COM_PINS(0x20),
			CLOCK(0xd5, 0x80),
			PRECHARGE(0xd9, 0x22, 1, 1),
			VCOMH(0xdb, 0x20, 0x30, 0x10),
			PUMP_OFF,
			PUMP_ON(0x15, CHOICES({ 7500000, 0x01 }, { 9000000, 0x00 })),
			SCROLL(7),
			DIAGONAL_SCROLL(7),
			COLUMN_SCROLL(7),
			{ SSD1306_UNUSED, "reference current and VCOMH source", TAKES(0xad, 1) },
			{ .more = like_ssd1306 }
		},
	},
	[CHIP_SSD1309] = {
		.name = "SSD1309",
		.compatible = "solomon,ssd1309-oled",
		.mainline_compatible = "solomon,ssd1309",
		.fb_compatible = "solomon,ssd1309fb-i2c",
		.family = &ssd1306_family_ssd1306,
		.features = READABLE,
		.readable_twin = &ssd1306_chips[CHIP_SH1106],
		.segments = 128, .commons = 64, .lines = 64, .min_lines = 16,
		.usual = { 128, 64 },
		.usual_wiring = BIT(SSD1306_COM_INVDIR),
		.light_ms = 100,
		.line_us = 153,
		.max_spi_hz = 10000000,
		.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
		.after_reset = { BYTES(0xa0, 0xd5, 0x70) },
		.rows = (const struct ssd1306_row []){
			SHOW_RAM,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xd3, 64),
			SEGMENT_REMAP,
			COM_DIRECTION(),
			COM_PINS(0x20),
			CLOCK(0xd5, 0xa0),
			PRECHARGE(0xd9, 0x22, 1, 1),
			VCOMH(0xdb, 0x34, 0x3c, 0x04),
			UNLOCK,
			SCROLL(7),
			DIAGONAL_SCROLL(7),
			COLUMN_SCROLL(7),
			{ SSD1306_UNUSED, "GPIO pin", TAKES(0xdc, 1) },
			{ .more = like_ssd1306 }
		},
	},
	[CHIP_SSD1305] = {
		.name = "SSD1305",
		.compatible = "solomon,ssd1305-oled",
		.mainline_compatible = "solomon,ssd1305",
		.fb_compatible = "solomon,ssd1305fb-i2c",
		.family = &ssd1306_family_ssd1306,
		.features = READABLE,
		.readable_twin = &ssd1306_chips[CHIP_SH1106],
		.segments = 132, .commons = 64, .lines = 64, .min_lines = 16,
		.usual = { 128, 64 },
		.usual_wiring = BIT(SSD1306_COM_INVDIR),
		.light_ms = 100,
		.line_us = 150,
		.max_spi_hz = 4000000,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 2 },
		.after_reset = { BYTES(0xa0, 0x81, 0x80) },
		.rows = (const struct ssd1306_row []){
			SHOW_RAM,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xd3, 64),
			SEGMENT_REMAP,
			COM_DIRECTION(),
			COM_PINS(0x20),
			CLOCK(0xd5, 0x70),
			PRECHARGE(0xd9, 0x22, 1, 1),
			VCOMH(0xdb, 0x34, 0x3c, 0x04),
			{ SSD1306_INIT, "master configuration", BYTES(0xad, 0x8e),
			  FIELDS(FLAG(DC_DC, 1, 0x01, LISTED(0, 0, 1))) },
			{ SSD1306_INIT, "area color and low power", BYTES(0xd8, 0x00),
			  FIELDS(FLAG(AREA_COLOUR, 1, 0x30), FLAG(LOW_POWER, 1, 0x05)) },
			{ SSD1306_INIT, "look-up table", BYTES(0x91, 0x31, 0x3f, 0x3f, 0x3f),
			  FIELDS(ARRAY(LOOKUP_TABLE, 1, 4, LISTED(31, 63, 1))) },
			{ SSD1306_INIT, "area color brightness", BYTES(0x82, 0x80),
			  FIELDS(NUMBER(AREA_BRIGHTNESS, 0xff)),
			  .only_with = SSD1306_AREA_BRIGHTNESS },
			BEGIN_MODIFY,
			END_MODIFY,
			SCROLL(4),
			DIAGONAL_SCROLL(5),
			{ SSD1306_UNUSED, "bank colors", TAKES(0x92, 4), .last_opcode = 0x93 },
			{ SSD1306_UNUSED, "settings for dim mode", TAKES(0xab, 3) },
			{ SSD1306_UNUSED, "display on, in dim mode", BYTES(0xac) },
			{ .more = like_ssd1306 }
		},
	},
	[CHIP_SH1106] = {
		.name = "SH1106",
		.compatible = "sinowealth,sh1106-oled",
		.mainline_compatible = "sinowealth,sh1106",
		.family = &ssd1306_family_sh1106,
		.features = SINOWEALTH | SSD1306_BLINKS,
		.segments = 132, .commons = 64, .lines = 64, .min_lines = 1,
		.usual = { 128, 64, .col_offset = 2 },
		.usual_wiring = BIT(SSD1306_COM_INVDIR),
		.pump_ms = 100, .light_ms = 150,
		.line_us = 150,
		.max_spi_hz = 4000000,
		.after_reset = { BYTES(0xa0, 0x81, 0x80, 0xdb, 0x35) },
		.rows = (const struct ssd1306_row []){
			SHOW_RAM,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xd3, 64),
			SEGMENT_REMAP,
			COM_DIRECTION(),
			CLOCK(0xd5, 0x50),
			PRECHARGE(0xd9, 0x22, 1, 1),
			VCOMH(0xdb, 0x40, 0xff, 1),
			/* It cannot swap the banks of pins, but mainline's nodes may ask it to. */
			COM_PINS(0),
			{ SSD1306_INIT, "charge pump voltage", BYTES(0x32),
			  FIELDS(ONE_OF(PUMP_MICROVOLT, 0, 0x03,
					CHOICES({ 6400000, 0 }, { 7400000, 1 },
						{ 8000000, 2 }, { 9000000, 3 }))) },
			{ SSD1306_PUMP_OFF, "charge pump off", BYTES(0xad, 0x8a) },
			{ SSD1306_PUMP_ON, "charge pump on", BYTES(0xad, 0x8b) },
			/* An SSD1306 that was sold as an SH1106 is dark without these. */
			{ SSD1306_PUMP_OFF, "an SSD1306's charge pump off", BYTES(0x8d, 0x10),
			  .foreign = true },
			{ SSD1306_PUMP_ON, "an SSD1306's charge pump on", BYTES(0x8d, 0x14),
			  .foreign = true },
			{ .more = like_sh1106 }
		},
	},
	/* The defaults are luma.oled's. The waits are the SH1106's. */
	[CHIP_CH1115] = {
		.name = "CH1115",
		.compatible = "chipwealth,ch1115-oled",
		.family = &ssd1306_family_sh1106,
		.features = SINOWEALTH | SSD1306_BLINKS,
		.segments = 128, .commons = 64, .lines = 64, .min_lines = 1,
		.usual = { 128, 64 },
		.usual_wiring = BIT(SSD1306_COM_INVDIR),
		.pump_ms = 100, .light_ms = 150,
		.line_us = 150,
		.max_spi_hz = 4000000,
		.after_reset = { BYTES(0xa0) },
		.rows = (const struct ssd1306_row []){
			SHOW_RAM,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xd3, 64),
			SEGMENT_REMAP,
			COM_DIRECTION(),
			CLOCK(0xd5, 0x80),
			PRECHARGE(0xd9, 0x22, 1, 1),
			VCOMH(0xdb, 0x20, 0xff, 1),
			COM_PINS(0),
			/* No source gives the voltages, so no property can name one. */
			{ SSD1306_INIT, "charge pump voltage", BYTES(0x32), .last_opcode = 0x33 },
			{ SSD1306_UNUSED, "charge pump voltage", BYTES(0x30), .last_opcode = 0x31 },
			{ SSD1306_PUMP_OFF, "charge pump off", BYTES(0xad, 0x8a) },
			{ SSD1306_PUMP_ON, "charge pump on", BYTES(0xad, 0x8b) },
			{ SSD1306_UNUSED, "reference current", TAKES(0x82, 1) },
			{ .more = like_sh1106 }
		},
	},
	[CHIP_SH1107] = {
		.name = "SH1107",
		.compatible = "sinowealth,sh1107-oled",
		.mainline_compatible = "sinowealth,sh1107",
		.family = &ssd1306_family_sh1107,
		.features = SINOWEALTH,
		.segments = 128, .commons = 128, .lines = 128, .min_lines = 1,
		.usual = { 128, 128 },
		.usual_wiring = BIT(SSD1306_SEGMENT_NO_REMAP),
		.pump_ms = 100, .light_ms = 100,
		.line_us = 75,
		.max_spi_hz = 4000000,
		.after_reset = { BYTES(0xa0, 0x81, 0x80) },
		.rows = (const struct ssd1306_row []){
			SHOW_RAM,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xd3, 128),
			SEGMENT_REMAP,
			COM_DIRECTION(.last_opcode = 0xcf),
			CLOCK(0xd5, 0x50),
			PRECHARGE(0xd9, 0x22, 0, 1),
			VCOMH(0xdb, 0x35, 0xff, 1),
			{ SSD1306_INIT, "page addressing", BYTES(0x20) },
			{ SSD1306_PUMP_OFF, "charge pump off", BYTES(0xad, 0x80),
			  FIELDS(NUMBER(PUMP_FRQ, 0x0e)) },
			{ SSD1306_PUMP_ON, "charge pump on", BYTES(0xad, 0x81),
			  FIELDS(NUMBER(PUMP_FRQ, 0x0e)) },
			BEGIN_MODIFY,
			END_MODIFY,
			{ SSD1306_START_LINE, "start line", TAKES(0xdc, 1) },
			{ SSD1306_BY_CODE, "vertical addressing", BYTES(0x21) },
			{ SSD1306_BY_CODE, "page address", BYTES(0xb8), .last_opcode = 0xbf },
			{ .more = one_bit_chips }
		},
	},
	[CHIP_SSD1327] = {
		.name = "SSD1327",
		.compatible = "solomon,ssd1327-oled",
		.mainline_compatible = "solomon,ssd1327",
		.family = &ssd1306_family_ssd1327,
		.features = SSD1306_HAS_I2C | SSD1306_FIXED_IN_SSD130X,
		.segments = 128, .commons = 128, .lines = 128, .min_lines = 16,
		.usual = { 128, 128 },
		.usual_wiring = BIT(SSD1306_COM_INVDIR),
		.boot_ms = 300, .light_ms = 200,
		.line_us = 69,
		.max_spi_hz = 6250000,
		.scroll_frames = { 6, 32, 64, 256, 3, 4, 5, 2 },
		.after_reset = { BYTES(0xa0, 0x00, 0xb1, 0x74, 0xbc, 0x05, 0xd5, 0x60, 0xb6, 0x04,
				       0xbe, 0x05, 0xb5, 0x02) },
		.rows = (const struct ssd1306_row []){
			{ SSD1306_INIT, "stop scrolling", BYTES(0x2e) },
			CORE_SUPPLY,
			MULTIPLEX_RATIO(0xa8),
			DISPLAY_OFFSET(0xa2, 128),
			/* A mirror reverses both the columns, and the two pixels in each. */
			{ SSD1306_INIT, "remap", BYTES(0xa0, 0x43), .packing_bits = 0x06,
			  FIELDS(FLAG(SEGMENT_NO_REMAP, 1, 0x03), FLAG(COM_INVDIR, 1, 0x10),
				 FLAG(COM_SEQ, 1, 0x40)) },
			LINEAR_GREYS,
			GREY_TABLE(63),
			CLOCK(0xb3, 0x00),
			PRECHARGE(0xb1, 0x55, 1, 1),
			{ SSD1306_INIT, "pre-charge voltage", BYTES(0xbc, 0x08),
			  FIELDS(NUMBER(PRECHARGE_LEVEL, 0xff, LISTED(0, 8, 1))) },
			{ SSD1306_INIT, "function selection B", BYTES(0xd5, 0x62),
			  FIELDS(NUMBER(FUNCTION_B, 0xff, LISTED(0x60, 0x63, 1))) },
			{ SSD1306_INIT, "second pre-charge period", BYTES(0xb6, 0x01),
			  FIELDS(NUMBER(SECOND_PRECHARGE, 0xff, LISTED(1, 15, 1))) },
			VCOMH(0xbe, 0x07, 0x07, 1),
			/* One maker's module is dark unless this pin is high. */
			{ SSD1306_INIT, "GPIO pin", BYTES(0xb5, 0x03),
			  FIELDS(NUMBER(GPIO_STATE, 0xff, LISTED(0, 3, 1))) },
			{ SSD1306_CONTRAST, "contrast", TAKES(0x81, 1) },
			{ SSD1306_NORMAL, "normal video", BYTES(0xa4) },
			{ SSD1306_BY_CODE, "darken every pixel", BYTES(0xa6) },
			SCROLL(7),
			{ SSD1306_BY_CODE, "start scrolling", BYTES(0x2f) },
			{ SSD1306_BY_CODE, "no operation", BYTES(0x84), .last_opcode = 0x86 },
			{ SSD1306_BY_CODE, "no operation", BYTES(0xb2) },
			{ SSD1306_BY_CODE, "no operation", BYTES(0xbb) },
			{ .more = grey_chips }
		},
	},
	/* The defaults are those that u8g2 and CircuitPython both give the 256x64 module. */
	[CHIP_SSD1322] = {
		.name = "SSD1322",
		.compatible = "solomon,ssd1322-oled",
		.mainline_compatible = "solomon,ssd1322",
		.family = &ssd1306_family_ssd1322,
		.features = SSD1306_CUT_NEEDS_RESET | SSD1306_FIXED_IN_SSD130X,
		.segments = 480, .commons = 128, .lines = 128, .min_lines = 16,
		.usual = { 256, 64, .col_offset = 112 },
		.usual_wiring = BIT(SSD1306_SEGMENT_NO_REMAP) | BIT(SSD1306_COM_SEQ) |
				BIT(SSD1306_COM_INVDIR),
		.boot_ms = 300, .light_ms = 200,
		.max_spi_hz = 10000000,
		.after_reset = { BYTES(0xa0, 0x00, 0x01, 0xb3, 0x50, 0xb1, 0x74, 0xbb, 0x17,
				       0xbe, 0x04, 0xb4, 0xa2, 0xb5) },
		.rows = (const struct ssd1306_row []){
			CORE_SUPPLY,
			MULTIPLEX_RATIO(0xca),
			DISPLAY_OFFSET(0xa2, 128),
			{ SSD1306_INIT, "remap and dual COM", BYTES(0xa0, 0x26, 0x11),
			  FIELDS(FLAG(SEGMENT_NO_REMAP, 1, 0x02), FLAG(COM_INVDIR, 1, 0x10),
				 FLAG(COM_SEQ, 1, 0x20), FLAG(SINGLE_COM, 2, 0x10)),
			  .packing_bits = 0x05 },
			{ SSD1306_INIT, "end partial display", BYTES(0xa9) },
			LINEAR_GREYS,
			GREY_TABLE(180),
			{ SSD1306_INIT, "apply the grayscale table", BYTES(0x00),
			  .only_with = SSD1306_GREY_TABLE },
			{ SSD1306_INIT, "display clock", BYTES(0xb3, 0x91),
			  FIELDS(POWER_OF_TWO(DCLK_DIV, 0x0f, LISTED(0, 10, 1)),
				 NUMBER(DCLK_FRQ, 0xf0)) },
			PRECHARGE(0xb1, 0xe2, 2, 3),
			{ SSD1306_INIT, "pre-charge voltage", BYTES(0xbb, 0x1f),
			  FIELDS(NUMBER(PRECHARGE_LEVEL, 0xff, LISTED(0, 0x1f, 1))) },
			{ SSD1306_INIT, "second pre-charge period", BYTES(0xb6, 0x08),
			  FIELDS(NUMBER(SECOND_PRECHARGE, 0xff, LISTED(0, 15, 1))) },
			VCOMH(0xbe, 0x07, 0x07, 1),
			{ SSD1306_INIT, "master current", BYTES(0xc7, 0x0f),
			  FIELDS(NUMBER(MASTER_CURRENT, 0xff, LISTED(0, 15, 1))) },
			{ SSD1306_INIT, "display enhancement A", BYTES(0xb4, 0xa0, 0xfd),
			  FIELDS(ARRAY(ENHANCEMENT_A, 1, 1, LISTED(0xa0, 0xa2, 0x02)),
				 ARRAY(ENHANCEMENT_A, 2, 1, LISTED(0xb5, 0xfd, 0x48))) },
			{ SSD1306_INIT, "display enhancement B", BYTES(0xd1, 0xa2, 0x20),
			  FIELDS(ARRAY(ENHANCEMENT_B, 1, 1, LISTED(0x82, 0xa2, 0x20)),
				 ARRAY(ENHANCEMENT_B, 2, 1, LISTED(0x20, 0x20, 1))) },
			{ SSD1306_INIT, "GPIO pins", BYTES(0xb5, 0x0a),
			  FIELDS(NUMBER(GPIO_STATE, 0xff, LISTED(0, 15, 1))),
			  .only_with = SSD1306_GPIO_STATE },
			{ SSD1306_CONTRAST, "contrast", TAKES(0xc1, 1) },
			{ SSD1306_NORMAL, "normal video", BYTES(0xa6) },
			{ SSD1306_BY_CODE, "darken every pixel", BYTES(0xa4) },
			{ SSD1306_BY_CODE, "write RAM", BYTES(0x5c) },
			{ SSD1306_UNUSED, "partial display", TAKES(0xa8, 2) },
			{ .more = grey_chips }
		},
	},
};
EXPORT_SYMBOL_GPL(ssd1306_chips);
