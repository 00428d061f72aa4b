// SPDX-License-Identifier: GPL-2.0
/*
 * Tables from the data sheets: SSD1306 Rev 1.5, SSD1315 Rev 1.1, SSD1309
 * Rev 1.1, SSD1305 Rev 1.9 and SH1106 V2.2.
 */

#include <linux/array_size.h>

#include "model.h"

static const struct oled_sheet sheets[] = {
	[OLED_SSD1306] = {
		"SSD1306", .columns = 128, .min_mux = 16,
		.contrast = 0x7f, .clock = 0x80, .vcomh = 0x20, .vcomh_field = 0x70,
		.row_clocks = 50, .oscillator_khz = 370, .spi_khz = 10000,
		.reset_us = 3, .outputs_on_ms = 100,
		.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 },
	},
	[OLED_SSD1315] = {
		"SSD1315", .columns = 128, .min_mux = 16,
		.contrast = 0x7f, .clock = 0x80, .vcomh = 0x20, .vcomh_field = 0x30,
		.row_clocks = 99, .oscillator_khz = 688, .spi_khz = 10000,
		.reset_us = 3, .outputs_on_ms = 100,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	},
	[OLED_SSD1309] = {
		"SSD1309", .columns = 128, .min_mux = 16,
		.contrast = 0x7f, .clock = 0x70, .vcomh = 0x34, .vcomh_field = 0x3c,
		.row_clocks = 65, .oscillator_khz = 450, .spi_khz = 10000,
		.reset_us = 3, .outputs_on_ms = 100,
		.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
	},
	[OLED_SSD1305] = {
		"SSD1305", .columns = 132, .min_mux = 16,
		.contrast = 0x80, .clock = 0x70, .vcomh = 0x34, .vcomh_field = 0x3c,
		.row_clocks = 50, .oscillator_khz = 360, .spi_khz = 4000,
		.reset_us = 3, .outputs_on_ms = 100,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 },
	},
	[OLED_SH1106] = {
		"SH1106", .columns = 132, .min_mux = 1,
		.contrast = 0x80, .clock = 0x50, .vcomh = 0x35, .vcomh_field = 0xff,
		.row_clocks = 50, .oscillator_khz = 360, .spi_khz = 4000,
		.reset_us = 10, .outputs_on_ms = 150,
	},
};

const struct oled_sheet *oled_sheet(enum oled_controller controller)
{
	return &sheets[controller == OLED_SSD1306B ? OLED_SSD1306 : controller];
}

#define NO (-1)

static const struct {
	u8 first, last;
	s8 arguments[OLED_CONTROLLERS];
} opcodes[] = {
	/*            1306 1306B 1315 1309 1305 SH1106 */
	{ 0x00, 0x17, {  0,   0,   0,   0,   0,   0 } },	/* column nibbles */
	{ 0x18, 0x1f, {  0,   0,  NO,   0,   0,   0 } },
	{ 0x20, 0x20, {  1,   1,   1,   1,   1,  NO } },	/* addressing mode */
	{ 0x21, 0x22, {  2,   2,   2,   2,   2,  NO } },	/* window */
	{ 0x23, 0x23, {  1,   1,   1,  NO,  NO,  NO } },	/* fade */
	{ 0x26, 0x27, {  6,   6,   6,   7,   4,  NO } },	/* horizontal scroll */
	{ 0x29, 0x2a, {  5,   5,   7,   7,   5,  NO } },	/* diagonal scroll */
	{ 0x2c, 0x2d, {  6,   6,   6,   7,  NO,  NO } },	/* one-column scroll */
	{ 0x2e, 0x2f, {  0,   0,   0,   0,   0,  NO } },	/* scroll off, on */
	{ 0x30, 0x33, { NO,  NO,  NO,  NO,  NO,   0 } },	/* pump voltage */
	{ 0x40, 0x7f, {  0,   0,   0,   0,   0,   0 } },	/* start line */
	{ 0x81, 0x81, {  1,   1,   1,   1,   1,   1 } },	/* contrast */
	{ 0x82, 0x82, { NO,  NO,  NO,  NO,   1,  NO } },	/* colour brightness */
	{ 0x8d, 0x8d, {  1,   1,   1,  NO,  NO,  NO } },	/* charge pump */
	{ 0x91, 0x93, { NO,  NO,  NO,  NO,   4,  NO } },	/* look-up table, banks */
	{ 0xa0, 0xa1, {  0,   0,   0,   0,   0,   0 } },	/* segment remap */
	{ 0xa3, 0xa3, {  2,   2,   2,   2,   2,  NO } },	/* scroll area */
	{ 0xa4, 0xa7, {  0,   0,   0,   0,   0,   0 } },	/* all on, inverse */
	{ 0xa8, 0xa8, {  1,   1,   1,   1,   1,   1 } },	/* multiplex ratio */
	{ 0xab, 0xab, { NO,  NO,  NO,  NO,   3,  NO } },	/* dim settings */
	{ 0xac, 0xac, { NO,  NO,  NO,  NO,   0,  NO } },	/* on, dimmed */
	{ 0xad, 0xad, { NO,   1,   1,  NO,   1,   1 } },	/* IREF, supply or pump */
	{ 0xae, 0xb7, {  0,   0,   0,   0,   0,   0 } },	/* off, on, page */
	{ 0xc0, 0xc0, {  0,   0,   0,   0,   0,   0 } },	/* COM direction */
	{ 0xc8, 0xc8, {  0,   0,   0,   0,   0,   0 } },
	{ 0xd3, 0xd3, {  1,   1,   1,   1,   1,   1 } },	/* display offset */
	{ 0xd5, 0xd5, {  1,   1,   1,   1,   1,   1 } },	/* clock */
	{ 0xd6, 0xd6, {  1,   1,   1,  NO,  NO,  NO } },	/* zoom */
	{ 0xd8, 0xd8, { NO,  NO,  NO,  NO,   1,  NO } },	/* area colour, low power */
	{ 0xd9, 0xdb, {  1,   1,   1,   1,   1,   1 } },	/* pre-charge, COM pins, VCOMH */
	{ 0xdc, 0xdc, { NO,  NO,  NO,   1,  NO,  NO } },	/* GPIO */
	{ 0xe0, 0xe0, { NO,  NO,  NO,  NO,   0,   0 } },	/* read-modify-write */
	{ 0xe3, 0xe3, {  0,   0,   0,   0,   0,   0 } },	/* no operation */
	{ 0xee, 0xee, { NO,  NO,  NO,  NO,   0,   0 } },	/* end of read-modify-write */
	{ 0xfd, 0xfd, { NO,  NO,  NO,   1,  NO,  NO } },	/* lock */
};

/* Negative if the controller lacks the opcode. */
int oled_argument_count(enum oled_controller controller, u8 opcode)
{
	for (int i = 0; i < ARRAY_SIZE(opcodes); i++)
		if (opcode >= opcodes[i].first && opcode <= opcodes[i].last)
			return opcodes[i].arguments[controller];
	return NO;
}
