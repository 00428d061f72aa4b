/* SPDX-License-Identifier: GPL-2.0 */
/* What a test tells the model and gets back. Shared with user space. */
#ifndef OLED_TYPES_H
#define OLED_TYPES_H

#include <linux/types.h>

/* The largest chip, and the largest glass. */
#define OLED_SEGMENTS	480
#define OLED_COMMONS	128
#define OLED_MAX_WIDTH	256
#define OLED_MAX_HEIGHT	128

enum oled_controller {
	OLED_SSD1306,
	OLED_SSD1306B,	/* a later die, with the current reference of the SSD1315 */
	OLED_SSD1315,
	OLED_SSD1309,
	OLED_SSD1305,
	OLED_SSD1316,
	OLED_SH1106,
	OLED_CH1115,	/* no data sheet was found: it is modelled from its libraries */
	OLED_SH1107,
	OLED_SSD1327,
	OLED_SSD1322,
	OLED_CONTROLLERS
};

/* What an I2C status read gives. Only the first is in a data sheet. */
enum oled_status {
	OLED_STATUS_TRUE,
	OLED_STATUS_NACK,
	OLED_STATUS_ZEROS,
	OLED_STATUS_ONES,
	OLED_STATUS_ALWAYS_OFF,
	OLED_STATUS_JUNK,	/* another byte at every read */
	OLED_STATUS_FLOATING,	/* only the on/off bit is random */
	OLED_NO_SDA_OUT,	/* that pad is not wired, so not even a write is acknowledged */
};

/* How a module was manufactured. */
struct oled_module {
	__u8 controller;
	__u16 width;
	__u16 height;
	__u8 column;		/* pixels of RAM before the glass begins, along the segments */
	__u8 sequential;	/* rows are bonded to consecutive COM pads */
	__u8 unflipped;		/* upright with A0 and C0, not A1 and C8 */
	__u8 external_vcc;
	__u8 no_iref_resistor;
	__u8 status;
	__u8 first_com;		/* COMs before the glass begins */
	__u8 mirrored;		/* upright with the segment order that ->unflipped does not give */
	__u8 dual_com;		/* each row is bonded to two COM pads */
	__u8 page_mode_only;	/* a clone that ignores 20, 21 and 22, and runs their arguments */
};

enum oled_report {
	OLED_BAD_OPCODE,	/* a command or control byte that this controller lacks */
	OLED_BAD_ARGUMENT,
	OLED_BAD_POWER,		/* a broken power or reset order */
	OLED_BAD_SCROLL,	/* a rule of continuous scrolling was broken */
	OLED_RANDOM_RAM,	/* the glass showed RAM that was never written */
	OLED_UNDEFINED,		/* the picture rests on what no data sheet states */
	OLED_VCOMH_UNLISTED,	/* the same, but only its brightness does */
	OLED_BAD_BUS,		/* a limit of the bus was broken */
	OLED_GARBLE,		/* a pixel was neither the old frame's nor the new one's */
	OLED_REPORTS
};

struct oled_reports {
	__u32 count[OLED_REPORTS];
	char first[OLED_REPORTS][80];
};

struct oled_registers {
	__u8 display_on;
	__u8 pump_on;
	__u8 pump_level;	/* in tenths of a volt */
	__u8 iref;		/* in microamps; 0 is the external resistor */
	__u8 contrast;
	__u8 clock;
	__u8 precharge;		/* both phases, as D9 or B1 gave them */
	__u8 vcomh;
	__u8 mux;
	__u8 start_line;
	__u8 offset;
	__u8 com_pins;		/* as DA gives it: 12 is the odd/even split, and 02 none */
	__u8 seg_remap;
	__u8 com_reverse;
	__u8 inverse;
	__u8 all_on;
	__u8 fade;
	__u8 zoom;
	__u8 locked;
	__u8 scrolling;
	__u8 fixed_rows;
	__u8 scroll_rows;
	__u8 colour_mode;
	__u8 lut[4];

	/* SH1107. Its ->pump_on is set only while the converter runs: with the display on. */
	__u8 dc_dc;		/* AD */

	/* SSD1327 and SSD1322 */
	__u8 nibble_remap;
	__u8 all_off;
	__u8 regulator_off;
	__u8 precharge_level;
	__u8 second_precharge;
	__u8 gpio;
	__u8 greys[15];		/* pulse widths of levels 1 to 15 */

	/* SSD1327 */
	__u8 function_b;	/* D5 */

	/* SSD1322 */
	__u8 dual_com;
	__u8 master_current;
	__u8 enhancement_a[2];	/* B4 */
	__u8 enhancement_b;	/* D1 */
	__u8 partial, partial_first, partial_last;
};

/* The bytes with D/C low since the module was made, as far as they fit. */
struct oled_first_commands {
	__u16 count;
	__u8 byte[254];
};

/* Everything that can be seen of a module at one moment. */
struct oled_view {
	struct oled_registers reg;
	struct oled_first_commands first_commands;
	__u8 vdd;
	__u8 vbat;
	__u8 levels;		/* 2 or 16 */
	__u16 width;
	__u16 height;
	__u32 blinks;		/* times that the lit glass has gone dark */
	__u32 pump_changes;	/* times that the pump has been set to another voltage */
	__u32 scroll_steps;	/* since scrolling last started */
	__u32 scroll_frames;	/* frames a step */
	/* Levels. What lies beyond ->width and ->height is left as it was. */
	__u8 glass[OLED_MAX_HEIGHT][OLED_MAX_WIDTH];
};

#endif
