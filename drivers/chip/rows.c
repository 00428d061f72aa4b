// SPDX-License-Identifier: GPL-2.0
/* Finding a row of a chip's table, and going between its bytes and its properties' values. */

#include <linux/bitops.h>
#include <linux/log2.h>
#include <linux/string.h>

#include "rows.h"

const char *const ssd1306_property_names[SSD1306_PROPERTIES] = {
	[SSD1306_MULTIPLEX_RATIO] = "solomon,multiplex-ratio",
	[SSD1306_COM_OFFSET] = "solomon,com-offset",
	[SSD1306_SEGMENT_NO_REMAP] = "solomon,segment-no-remap",
	[SSD1306_COM_INVDIR] = "solomon,com-invdir",
	[SSD1306_COM_SEQ] = "solomon,com-seq",
	[SSD1306_COM_LRREMAP] = "solomon,com-lrremap",
	[SSD1306_SINGLE_COM] = "solomon,single-com",
	[SSD1306_DCLK_DIV] = "solomon,dclk-div",
	[SSD1306_DCLK_FRQ] = "solomon,dclk-frq",
	[SSD1306_PRECHARGE1] = "solomon,prechargep1",
	[SSD1306_PRECHARGE2] = "solomon,prechargep2",
	[SSD1306_PRECHARGE_LEVEL] = "solomon,precharge-level",
	[SSD1306_SECOND_PRECHARGE] = "solomon,second-precharge",
	[SSD1306_VCOMH] = "solomon,vcomh",
	[SSD1306_PUMP_MICROVOLT] = "solomon,charge-pump-microvolt",
	[SSD1306_PUMP_FRQ] = "solomon,charge-pump-frq",
	[SSD1306_IREF_MICROAMP] = "solomon,internal-iref-microamp",
	[SSD1306_DC_DC] = "solomon,dc-dc-enable",
	[SSD1306_AREA_COLOUR] = "solomon,area-color-enable",
	[SSD1306_AREA_BRIGHTNESS] = "solomon,area-color-brightness",
	[SSD1306_LOW_POWER] = "solomon,low-power",
	[SSD1306_LOOKUP_TABLE] = "solomon,lookup-table",
	[SSD1306_EXTERNAL_VDD] = "solomon,external-vdd",
	[SSD1306_GREY_TABLE] = "solomon,grayscale-table",
	[SSD1306_FUNCTION_B] = "solomon,function-selection-b",
	[SSD1306_GPIO_STATE] = "solomon,gpio-state",
	[SSD1306_MASTER_CURRENT] = "solomon,master-current",
	[SSD1306_ENHANCEMENT_A] = "solomon,enhancement-a",
	[SSD1306_ENHANCEMENT_B] = "solomon,enhancement-b",
};

/* How many bits of byte @at differ from the row's, not counting those that a property sets. */
static int wrong_bits(const struct ssd1306_row *row, int at, u8 byte)
{
	u8 wrong = byte ^ row->bytes[at];

	ssd1306_for_each_field(row)
		if (field->at == at)
			wrong &= ~field->mask;
	return hweight8(wrong);
}

static bool has_opcode(const struct ssd1306_row *row, u8 opcode)
{
	return (opcode >= row->bytes[0] && opcode <= row->last_opcode) ||
	       !wrong_bits(row, 0, opcode);
}

/* NULL if the chip has no such command. */
const struct ssd1306_row *ssd1306_row_for_opcode(const struct ssd1306_row *table, u8 opcode)
{
	ssd1306_for_each_row(table)
		if (has_opcode(row, opcode))
			return row;
	return NULL;
}

/* The same for a whole command. "Pump on" and "pump off" differ only in their argument. */
const struct ssd1306_row *ssd1306_row_for_bytes(const struct ssd1306_row *table, const u8 *bytes)
{
	const struct ssd1306_row *nearest = ssd1306_row_for_opcode(table, bytes[0]);

	ssd1306_for_each_row(nearest)
		if (row->len > 1 && has_opcode(row, bytes[0]) &&
		    wrong_bits(row, 1, bytes[1]) < wrong_bits(nearest, 1, bytes[1]))
			nearest = row;
	return nearest;
}

const struct ssd1306_row *ssd1306_row_for_step(const struct ssd1306_row *table,
					       enum ssd1306_step step)
{
	ssd1306_for_each_row(table)
		if (row->step == step)
			return row;
	return NULL;
}

/* NULL if the chip has no use for @property. */
const struct ssd1306_field *ssd1306_field_for(const struct ssd1306_row *table,
					      enum ssd1306_property property)
{
	ssd1306_for_each_row(table)
		ssd1306_for_each_field(row)
			if (field->property == property)
				return field;
	return NULL;
}

bool ssd1306_row_is_sent(const struct ssd1306_row *row, const struct ssd1306_value *values)
{
	return (!row->only_with || values[row->only_with].set) && !values[row->only_without].set;
}

static u8 get_bits(const struct ssd1306_field *field, u8 byte)
{
	return field->mask ? (byte & field->mask) >> __ffs(field->mask) : 0;
}

static void set_bits(const struct ssd1306_field *field, u8 *byte, u8 bits)
{
	*byte = (*byte & ~field->mask) | bits << __ffs(field->mask);
}

u8 ssd1306_field_largest(const struct ssd1306_field *field)
{
	return get_bits(field, field->mask);
}

static void encode_field(const struct ssd1306_field *field, const struct ssd1306_value *value,
			 u8 *bytes)
{
	u8 *byte = &bytes[field->at];

	switch (field->coding) {
	case SSD1306_FLAG:
		*byte ^= field->mask;
		break;
	case SSD1306_NUMBER:
		set_bits(field, byte, value->number);
		break;
	case SSD1306_COUNT:
		set_bits(field, byte, value->number - 1);
		break;
	case SSD1306_POWER_OF_TWO:
		set_bits(field, byte, ilog2(value->number));
		break;
	case SSD1306_CHOICE:
		for (const struct ssd1306_choice *choice = field->choices; choice->value; choice++)
			if (choice->value == value->number)
				set_bits(field, byte, choice->bits);
		break;
	case SSD1306_ARRAY:
		memcpy(byte, &value->bytes[field->at - 1], field->count);
		break;
	}
}

void ssd1306_row_encode(const struct ssd1306_row *row, const struct ssd1306_value *values,
			u8 *bytes)
{
	memcpy(bytes, row->bytes, row->len);
	ssd1306_for_each_field(row)
		if (values[field->property].set)
			encode_field(field, &values[field->property], bytes);
}

static void decode_field(const struct ssd1306_row *row, const struct ssd1306_field *field,
			 const u8 *bytes, struct ssd1306_value *value)
{
	u8 bits = get_bits(field, bytes[field->at]);

	value->set = true;
	switch (field->coding) {
	case SSD1306_FLAG:
		/* Where a flag flips several bits, the lowest is the one that counts. */
		value->set = (bits ^ get_bits(field, row->bytes[field->at])) & 1;
		break;
	case SSD1306_NUMBER:
		value->number = bits;
		break;
	case SSD1306_COUNT:
		value->number = bits + 1;
		break;
	case SSD1306_POWER_OF_TWO:
		value->number = BIT(bits);
		break;
	case SSD1306_CHOICE:
		value->number = 0;
		for (const struct ssd1306_choice *choice = field->choices; choice->value; choice++)
			if (choice->bits == bits)
				value->number = choice->value;
		value->set = value->number;
		break;
	case SSD1306_ARRAY:
		memcpy(&value->bytes[field->at - 1], &bytes[field->at], field->count);
		break;
	}
}

/* Change @values to those that give these @bytes, as far as the row's properties can. */
void ssd1306_row_decode(const struct ssd1306_row *row, const u8 *bytes,
			struct ssd1306_value *values)
{
	if (row->only_without)
		values[row->only_without].set = false;
	ssd1306_for_each_field(row)
		decode_field(row, field, bytes, &values[field->property]);
}

/* Whether the chip's data sheet lists what @field holds in the command @bytes. */
bool ssd1306_field_is_listed(const struct ssd1306_field *field, const u8 *bytes)
{
	for (int i = 0; field->listed.step && i < (field->count ?: 1); i++) {
		u8 bits = get_bits(field, bytes[field->at + i]);

		if (bits < field->listed.least || bits > field->listed.most ||
		    (bits - field->listed.least) % field->listed.step)
			return false;
	}
	return true;
}
