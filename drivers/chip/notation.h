/* SPDX-License-Identifier: GPL-2.0 */
/* The notation in which table.c writes a struct ssd1306_row. */
#ifndef SSD1306_NOTATION_H
#define SSD1306_NOTATION_H

#include "rows.h"

/* A command with its default arguments, or an opcode with a count of arguments that are 0. */
#define BYTES(...) \
	.len = sizeof((u8[]){ __VA_ARGS__ }), .bytes = (const u8[]){ __VA_ARGS__ }
#define TAKES(opcode, count) \
	.len = 1 + (count), .bytes = (const u8[1 + SSD1306_MAX_ARGUMENTS]) { opcode }

#define FIELDS(...)	.fields = (const struct ssd1306_field []){ __VA_ARGS__, { } }

/* The fields. A number is always in the first argument. Any of them may end with LISTED(). */
#define FLAG(property, at, mask, ...) \
	{ SSD1306_##property, SSD1306_FLAG, at, mask, __VA_ARGS__ }
#define NUMBER(property, mask, ...) \
	{ SSD1306_##property, SSD1306_NUMBER, 1, mask, __VA_ARGS__ }
#define COUNT(property, mask, ...) \
	{ SSD1306_##property, SSD1306_COUNT, 1, mask, __VA_ARGS__ }
#define POWER_OF_TWO(property, mask, ...) \
	{ SSD1306_##property, SSD1306_POWER_OF_TWO, 1, mask, __VA_ARGS__ }
#define ONE_OF(property, at, mask, ...) \
	{ SSD1306_##property, SSD1306_CHOICE, at, mask, __VA_ARGS__ }
#define ARRAY(property, at, count, ...) \
	{ SSD1306_##property, SSD1306_ARRAY, at, 0xff, count, __VA_ARGS__ }

#define CHOICES(...) \
	.choices = (const struct ssd1306_choice [SSD1306_MAX_CHOICES + 1]) { __VA_ARGS__ }

#define LISTED(least, most, step)	.listed = { least, most, step }

#endif
