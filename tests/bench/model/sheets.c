// SPDX-License-Identifier: GPL-2.0
/*
 * Tables from the data sheets: SSD1306 Rev 1.5, SSD1315 Rev 1.1, SSD1309
 * Rev 1.1, SSD1305 Rev 1.9, SSD1316 Rev 1.4, SH1106 V2.2, SH1107 V2.1,
 * SSD1327 Rev 1.8 and SSD1322 Rev 1.2.
 *
 * The CH1115 has the commands that luma.oled, ER_OLEDM1_CH1115 and the Rust
 * crate ch1115 send it, and is held to the SH1106's timing. Two entries are in
 * no sheet. The SSD1315's lock was measured by Massmore, on four modules. And
 * u8g2, luma.oled, FlashFloppy and Arduboy all send 8D to the SH1106, which
 * ignores it and runs its argument as a command.
 */

#include <linux/array_size.h>

#include "model.h"

static const struct oled_sheet sheets[] = {
	[OLED_SSD1306] = {
		"SSD1306", .segments = 128, .commons = 64,
		.columns = 128, .pages = 8, .depth = 1, .min_mux = 16,
		.contrast = 0x7f, .clock = 0x80, .vcomh = 0x20, .vcomh_field = 0x70,
		.row_clocks = 50, .oscillator_khz = 370, .spi_khz = 10000,
		.reset_us = 3, .vbat_ms = 100, .outputs_on_ms = 100,
		.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 },
	},
	[OLED_SSD1315] = {
		"SSD1315", .segments = 128, .commons = 64,
		.columns = 128, .pages = 8, .depth = 1, .min_mux = 16,
		.contrast = 0x7f, .clock = 0x80, .vcomh = 0x20, .vcomh_field = 0x30,
		.row_clocks = 99, .oscillator_khz = 688, .spi_khz = 10000,
		.reset_us = 3, .vdd_to_reset_ms = 20, .vbat_ms = 100, .outputs_on_ms = 100,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	},
	[OLED_SSD1309] = {
		"SSD1309", .segments = 128, .commons = 64,
		.columns = 128, .pages = 8, .depth = 1, .min_mux = 16,
		.contrast = 0x7f, .clock = 0x70, .vcomh = 0x34, .vcomh_field = 0x3c,
		.row_clocks = 65, .oscillator_khz = 450, .spi_khz = 10000,
		.reset_us = 3, .vbat_ms = 100, .outputs_on_ms = 100,
		.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
	},
	[OLED_SSD1305] = {
		"SSD1305", .segments = 132, .commons = 64,
		.columns = 132, .pages = 8, .depth = 1, .min_mux = 16,
		.contrast = 0x80, .clock = 0x70, .vcomh = 0x34, .vcomh_field = 0x3c,
		.row_clocks = 50, .oscillator_khz = 360, .spi_khz = 4000,
		.reset_us = 3, .vbat_ms = 100, .outputs_on_ms = 100,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 },
	},
	[OLED_SSD1316] = {
		"SSD1316", .segments = 128, .commons = 39,
		.columns = 128, .pages = 5, .depth = 1, .min_mux = 9,
		.contrast = 0x7f, .clock = 0xc1, .vcomh = 0x20, .vcomh_field = 0x70,
		.row_clocks = 50, .oscillator_khz = 425, .spi_khz = 10000,
		.reset_us = 3, .vbat_ms = 100, .outputs_on_ms = 100,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	},
	[OLED_CH1115] = {
		"CH1115", .segments = 128, .commons = 64,
		.columns = 128, .pages = 8, .depth = 1, .min_mux = 1,
		.contrast = 0x80, .clock = 0x50, .vcomh = 0x35, .vcomh_field = 0xff,
		.row_clocks = 50, .oscillator_khz = 360, .spi_khz = 4000,
		.reset_us = 10, .vbat_ms = 100, .outputs_on_ms = 150,
	},
	[OLED_SH1106] = {
		"SH1106", .segments = 132, .commons = 64,
		.columns = 132, .pages = 8, .depth = 1, .min_mux = 1,
		.contrast = 0x80, .clock = 0x50, .vcomh = 0x35, .vcomh_field = 0xff,
		.row_clocks = 50, .oscillator_khz = 360, .spi_khz = 4000,
		.reset_us = 10, .vbat_ms = 100, .outputs_on_ms = 150,
	},
	[OLED_SH1107] = {
		"SH1107", .segments = 128, .commons = 128,
		.columns = 128, .pages = 16, .depth = 1, .min_mux = 1,
		.contrast = 0x80, .clock = 0x50, .vcomh = 0x35, .vcomh_field = 0xff,
		.row_clocks = 50, .oscillator_khz = 720, .spi_khz = 4000,
		.reset_us = 10, .outputs_on_ms = 100,
	},
	[OLED_SSD1327] = {
		"SSD1327", .segments = 128, .commons = 128,
		.columns = 64, .pages = 128, .depth = 4, .min_mux = 16,
		.contrast = 0x7f, .clock = 0x00, .vcomh = 0x05, .vcomh_field = 0x07,
		.row_clocks = 30, .oscillator_khz = 595, .spi_khz = 6250,
		.reset_us = 100, .vdd_to_reset_ms = 1, .vdd_to_command_ms = 300,
		.outputs_on_ms = 200,
		.scroll_frames = { 6, 32, 64, 256, 3, 4, 5, 2 },
	},
	[OLED_SSD1322] = {
		"SSD1322", .segments = 480, .commons = 128,
		.columns = 120, .pages = 128, .depth = 4, .min_mux = 16,
		.contrast = 0x7f, .clock = 0x50, .vcomh = 0x04, .vcomh_field = 0x07,
		.row_clocks = 122, .oscillator_khz = 1940, .spi_khz = 10000,
		.reset_us = 100, .vdd_to_reset_ms = 1, .vdd_to_command_ms = 300,
		.outputs_on_ms = 200,
	},
};

const struct oled_sheet *oled_sheet(enum oled_controller controller)
{
	return &sheets[controller == OLED_SSD1306B ? OLED_SSD1306 : controller];
}

#define NO (-1)

struct opcodes {
	u8 first, last;
	s8 arguments[OLED_SH1107 + 1];
};

static const struct opcodes mono_opcodes[] = {
	/*            1306 06B 1315 09  05  16 1106 1115 1107 */
	{ 0x00, 0x17, {  0,  0,  0,  0,  0,  0,  0,  0,  0 } },	/* column nibbles */
	{ 0x18, 0x1f, {  0,  0, NO,  0,  0, NO,  0, NO, NO } },
	{ 0x20, 0x20, {  1,  1,  1,  1,  1,  1, NO, NO,  0 } },	/* addressing mode */
	{ 0x21, 0x21, {  2,  2,  2,  2,  2,  2, NO, NO,  0 } },	/* columns, or vertical mode */
	{ 0x22, 0x22, {  2,  2,  2,  2,  2,  2, NO, NO, NO } },	/* pages */
	{ 0x23, 0x23, {  1,  1,  1, NO, NO,  1, NO, NO, NO } },	/* fade */
	{ 0x26, 0x27, {  6,  6,  6,  7,  4,  7, NO, NO, NO } },	/* horizontal scroll */
	{ 0x29, 0x2a, {  5,  5,  7,  7,  5,  7, NO, NO, NO } },	/* diagonal scroll */
	{ 0x2c, 0x2d, {  6,  6,  6,  7, NO,  7, NO, NO, NO } },	/* one-column scroll */
	{ 0x2e, 0x2f, {  0,  0,  0,  0,  0,  0, NO, NO, NO } },	/* scroll off, on */
	{ 0x30, 0x33, { NO, NO, NO, NO, NO, NO,  0,  0, NO } },	/* pump voltage */
	{ 0x40, 0x66, {  0,  0,  0,  0,  0,  0,  0,  0, NO } },	/* start line */
	{ 0x67, 0x7f, {  0,  0,  0,  0,  0, NO,  0,  0, NO } },
	{ 0x81, 0x81, {  1,  1,  1,  1,  1,  1,  1,  1,  1 } },	/* contrast */
	{ 0x82, 0x82, { NO, NO, NO, NO,  1, NO, NO,  1, NO } },	/* colour brightness, or IREF */
	{ 0x8d, 0x8d, {  1,  1,  1, NO, NO,  1,  0, NO, NO } },	/* charge pump */
	{ 0x91, 0x93, { NO, NO, NO, NO,  4, NO, NO, NO, NO } },	/* look-up table, banks */
	{ 0xa0, 0xa1, {  0,  0,  0,  0,  0,  0,  0,  0,  0 } },	/* segment remap */
	{ 0xa3, 0xa3, {  2,  2,  2,  2,  2,  2, NO, NO, NO } },	/* scroll area */
	{ 0xa4, 0xa7, {  0,  0,  0,  0,  0,  0,  0,  0,  0 } },	/* all on, inverse */
	{ 0xa8, 0xa8, {  1,  1,  1,  1,  1,  1,  1,  1,  1 } },	/* multiplex ratio */
	{ 0xab, 0xab, { NO, NO, NO, NO,  3, NO, NO, NO, NO } },	/* dim settings */
	{ 0xac, 0xac, { NO, NO, NO, NO,  0, NO, NO, NO, NO } },	/* on, dimmed */
	{ 0xad, 0xad, { NO,  1,  1, NO,  1,  1,  1,  1,  1 } },	/* IREF, supply or pump */
	{ 0xae, 0xb4, {  0,  0,  0,  0,  0,  0,  0,  0,  0 } },	/* off, on, page */
	{ 0xb5, 0xb7, {  0,  0,  0,  0,  0, NO,  0,  0,  0 } },
	{ 0xb8, 0xbf, { NO, NO, NO, NO, NO, NO, NO, NO,  0 } },
	{ 0xc0, 0xc0, {  0,  0,  0,  0,  0,  0,  0,  0,  0 } },	/* COM direction */
	{ 0xc8, 0xc8, {  0,  0,  0,  0,  0,  0,  0,  0,  0 } },
	{ 0xc1, 0xcf, { NO, NO, NO, NO, NO, NO, NO, NO,  0 } },	/* the same, with bits ignored */
	{ 0xd3, 0xd3, {  1,  1,  1,  1,  1,  1,  1,  1,  1 } },	/* display offset */
	{ 0xd5, 0xd5, {  1,  1,  1,  1,  1,  1,  1,  1,  1 } },	/* clock */
	{ 0xd6, 0xd6, {  1,  1,  1, NO, NO,  1, NO, NO, NO } },	/* zoom */
	{ 0xd8, 0xd8, { NO, NO, NO, NO,  1, NO, NO, NO, NO } },	/* area colour, low power */
	{ 0xd9, 0xd9, {  1,  1,  1,  1,  1,  1,  1,  1,  1 } },	/* pre-charge */
	{ 0xda, 0xda, {  1,  1,  1,  1,  1,  1,  1,  1, NO } },	/* COM pins */
	{ 0xdb, 0xdb, {  1,  1,  1,  1,  1,  1,  1,  1,  1 } },	/* VCOMH */
	{ 0xdc, 0xdc, { NO, NO, NO,  1, NO, NO, NO, NO,  1 } },	/* GPIO, or start line */
	{ 0xe0, 0xe0, { NO, NO, NO, NO,  0, NO,  0,  0,  0 } },	/* read-modify-write */
	{ 0xe3, 0xe3, {  0,  0,  0,  0,  0,  0,  0,  0,  0 } },	/* no operation */
	{ 0xee, 0xee, { NO, NO, NO, NO,  0, NO,  0,  0,  0 } },	/* end of read-modify-write */
	{ 0xfd, 0xfd, { NO, NO,  1,  1, NO, NO, NO, NO, NO } },	/* lock */
};

static const struct opcodes grey_opcodes[] = {
	/*            1327 1322 */
	{ 0x00, 0x00, { NO,   0 } },	/* apply the grey table */
	{ 0x15, 0x15, {  2,   2 } },	/* columns */
	{ 0x26, 0x27, {  7,  NO } },	/* horizontal scroll */
	{ 0x2e, 0x2f, {  0,  NO } },	/* scroll off, on */
	{ 0x5c, 0x5d, { NO,   0 } },	/* write, read RAM */
	{ 0x75, 0x75, {  2,   2 } },	/* rows */
	{ 0x81, 0x81, {  1,  NO } },	/* contrast */
	{ 0x84, 0x86, {  0,  NO } },	/* no operation */
	{ 0xa0, 0xa0, {  1,   2 } },	/* remap */
	{ 0xa1, 0xa2, {  1,   1 } },	/* start line, offset */
	{ 0xa4, 0xa7, {  0,   0 } },	/* display mode */
	{ 0xa8, 0xa8, {  1,   2 } },	/* multiplex ratio, or partial display */
	{ 0xa9, 0xa9, { NO,   0 } },	/* end of partial display */
	{ 0xab, 0xab, {  1,   1 } },	/* core regulator */
	{ 0xae, 0xaf, {  0,   0 } },	/* off, on */
	{ 0xb1, 0xb1, {  1,   1 } },	/* phases */
	{ 0xb2, 0xb2, {  0,  NO } },	/* no operation */
	{ 0xb3, 0xb3, {  1,   1 } },	/* clock */
	{ 0xb4, 0xb4, { NO,   2 } },	/* enhancement A */
	{ 0xb5, 0xb6, {  1,   1 } },	/* GPIO, second pre-charge */
	{ 0xb8, 0xb8, { 15,  15 } },	/* grey table */
	{ 0xb9, 0xb9, {  0,   0 } },	/* linear grey table */
	{ 0xbb, 0xbb, {  0,   1 } },	/* no operation, or pre-charge level */
	{ 0xbc, 0xbc, {  1,  NO } },	/* pre-charge level */
	{ 0xbe, 0xbe, {  1,   1 } },	/* VCOMH */
	{ 0xc1, 0xc1, { NO,   1 } },	/* contrast */
	{ 0xc7, 0xc7, { NO,   1 } },	/* master current */
	{ 0xca, 0xca, { NO,   1 } },	/* multiplex ratio */
	{ 0xd1, 0xd1, { NO,   2 } },	/* enhancement B */
	{ 0xd5, 0xd5, {  1,  NO } },	/* function selection B */
	{ 0xfd, 0xfd, {  1,   1 } },	/* lock */
};

static int look_up(const struct opcodes *table, int rows, int chip, u8 opcode)
{
	for (int i = 0; i < rows; i++)
		if (opcode >= table[i].first && opcode <= table[i].last)
			return table[i].arguments[chip];
	return NO;
}

/* Negative if the controller lacks the opcode. */
int oled_argument_count(enum oled_controller controller, u8 opcode)
{
	if (controller < OLED_SSD1327)
		return look_up(mono_opcodes, ARRAY_SIZE(mono_opcodes), controller, opcode);
	return look_up(grey_opcodes, ARRAY_SIZE(grey_opcodes), controller - OLED_SSD1327, opcode);
}
