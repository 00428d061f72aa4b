/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A chip's commands, as a table with one row for each. Parsing the device tree, sending the init
 * sequence and listing it all walk the same rows, and so does oledctl. table.c has the tables.
 */
#ifndef SSD1306_ROWS_H
#define SSD1306_ROWS_H

#include <linux/types.h>

#define SSD1306_MAX_ARGUMENTS	15
#define SSD1306_MAX_CHOICES	4

/* The device tree's properties that reach a command. rows.c has their names. */
enum ssd1306_property {
	SSD1306_NO_PROPERTY,

	/* Geometry. These depend on each other and on the size, so config.c has code for them. */
	SSD1306_MULTIPLEX_RATIO,
	SSD1306_COM_OFFSET,
	SSD1306_SEGMENT_NO_REMAP,
	SSD1306_COM_INVDIR,
	SSD1306_COM_SEQ,
	SSD1306_COM_LRREMAP,
	SSD1306_SINGLE_COM,
	SSD1306_LAST_GEOMETRY = SSD1306_SINGLE_COM,

	/* Tuning. The driver passes these to the chip, and knows nothing more of them. */
	SSD1306_DCLK_DIV,
	SSD1306_DCLK_FRQ,
	SSD1306_PRECHARGE1,
	SSD1306_PRECHARGE2,
	SSD1306_PRECHARGE_LEVEL,
	SSD1306_SECOND_PRECHARGE,
	SSD1306_VCOMH,
	SSD1306_PUMP_MICROVOLT,
	SSD1306_PUMP_FRQ,
	SSD1306_IREF_MICROAMP,
	SSD1306_DC_DC,
	SSD1306_AREA_COLOUR,
	SSD1306_AREA_BRIGHTNESS,
	SSD1306_LOW_POWER,
	SSD1306_LOOKUP_TABLE,
	SSD1306_EXTERNAL_VDD,
	SSD1306_GREY_TABLE,
	SSD1306_FUNCTION_B,
	SSD1306_GPIO_STATE,
	SSD1306_MASTER_CURRENT,
	SSD1306_ENHANCEMENT_A,
	SSD1306_ENHANCEMENT_B,
	SSD1306_PROPERTIES
};

/* What a node says of one property. A flag has only @set. */
struct ssd1306_value {
	u32 number;
	u8 bytes[SSD1306_MAX_ARGUMENTS];
	bool set;
};

/* How a property's value becomes bits of a command. */
enum ssd1306_coding {
	SSD1306_FLAG,		/* its presence flips the bits */
	SSD1306_NUMBER,		/* the bits are the value */
	SSD1306_COUNT,		/* the bits are the value less one */
	SSD1306_POWER_OF_TWO,	/* the bits are the value's logarithm */
	SSD1306_CHOICE,		/* the bits are looked up */
	SSD1306_ARRAY,		/* the value is all of the command's arguments */
};

struct ssd1306_choice {
	u32 value;
	u8 bits;
};

/**
 * struct ssd1306_field - the bits of a command that one property sets
 * @property: which
 * @coding: how
 * @at: the byte that has the bits, where 0 is the opcode
 * @mask: the bits
 * @count: for an array, how many bytes from @at on this field describes
 * @listed: what the data sheet allows in the bits. If its step is 0, that is everything.
 * @choices: these end with a value of 0
 */
struct ssd1306_field {
	u8 property, coding;
	u8 at, mask, count;
	struct {
		u8 least, most, step;
	} listed;
	const struct ssd1306_choice *choices;
};

/* When the driver sends a row. The rows of one step are sent in the order of the table. */
enum ssd1306_step {
	SSD1306_UNUSED,		/* never */
	SSD1306_BY_CODE,	/* addressing and scrolling, which depend on the picture */
	SSD1306_RECOVER,	/* first of all, to undo whatever another program has left on */
	SSD1306_DISPLAY_OFF,
	SSD1306_PUMP_OFF,
	SSD1306_INIT,
	SSD1306_START_LINE,
	SSD1306_CONTRAST,
	SSD1306_NORMAL,
	SSD1306_INVERSE,
	SSD1306_PUMP_ON,
	SSD1306_DISPLAY_ON,
};

/**
 * struct ssd1306_row - one command of a chip
 * @step: when it is sent
 * @meaning: for a person to read
 * @len: of the opcode and its arguments
 * @bytes: what is sent if the node has none of its properties
 * @last_opcode: if not 0, the command has every opcode from the first of @bytes to this one
 * @fields: these end with SSD1306_NO_PROPERTY; NULL if there is none
 * @packing_bits: of the first argument; they say how pixels are written, which the driver decides
 * @only_with: if not 0, the row is sent only if the node has this property
 * @only_without: if not 0, the row is sent only if the node lacks this property
 * @may_blink: a chip that has SSD1306_BLINKS must not get this while its display is on
 * @foreign: the chip lacks this command. It is for another chip that is sold under the same name.
 * @more: only in the row that ends a table: a table that several chips share, or NULL
 */
struct ssd1306_row {
	u8 step;
	const char *meaning;
	u8 len;
	const u8 *bytes;
	u8 last_opcode;
	const struct ssd1306_field *fields;
	u8 packing_bits;
	u8 only_with, only_without;
	bool may_blink, foreign;
	const struct ssd1306_row *more;
};

extern const char *const ssd1306_property_names[SSD1306_PROPERTIES];

/* Step over the end of a table, into the one that continues it. NULL after the last row. */
static inline const struct ssd1306_row *ssd1306_row_from(const struct ssd1306_row *row)
{
	return row->meaning ? row : row->more;
}

#define ssd1306_for_each_row(table) \
	for (const struct ssd1306_row *row = (table); row; row = ssd1306_row_from(row + 1))
#define ssd1306_for_each_field(row) \
	for (const struct ssd1306_field *field = (row)->fields; field && field->property; field++)

const struct ssd1306_row *ssd1306_row_for_opcode(const struct ssd1306_row *table, u8 opcode);
const struct ssd1306_row *ssd1306_row_for_bytes(const struct ssd1306_row *table, const u8 *bytes);
const struct ssd1306_row *ssd1306_row_for_step(const struct ssd1306_row *table,
					       enum ssd1306_step step);
const struct ssd1306_field *ssd1306_field_for(const struct ssd1306_row *table,
					      enum ssd1306_property property);

/* @values has one for each property. */
bool ssd1306_row_is_sent(const struct ssd1306_row *row, const struct ssd1306_value *values);
void ssd1306_row_encode(const struct ssd1306_row *row, const struct ssd1306_value *values,
			u8 *bytes);
void ssd1306_row_decode(const struct ssd1306_row *row, const u8 *bytes,
			struct ssd1306_value *values);

u8 ssd1306_field_largest(const struct ssd1306_field *field);
bool ssd1306_field_is_listed(const struct ssd1306_field *field, const u8 *bytes);

#endif
