// SPDX-License-Identifier: GPL-2.0
/*
 * From a listing's commands to a node. The commands are played, from the state that a reset leaves,
 * through the driver's own rows. So the node gives the chip the settings that the listing gave it,
 * including those that the listing does not mention.
 */

#include "import/describe.h"

#define BRIGHTNESS	"default-brightness"
#define EXTERNAL_VCC	"solomon,external-vcc"

/* The chip's settings, and the last command that set each of them. */
struct settings {
	struct ssd1306_value values[SSD1306_PROPERTIES];
	const struct listed_command *sources[SSD1306_PROPERTIES];
	const struct listed_command *contrast, *pump;
};

/* Commands that leave the chip as a reset does. Every chip then scans all of its lines. */
static const struct listed_command *after_reset(const struct ssd1306_chip *chip)
{
	GByteArray *bytes = g_byte_array_new();
	uint8_t last_line = chip->commons - 1;

	ssd1306_for_each_row(chip->rows)
		if (row->fields && row->fields->property == SSD1306_MULTIPLEX_RATIO)
			g_byte_array_append(bytes, (uint8_t[]){ *row->bytes, last_line }, 2);
	g_byte_array_append(bytes, chip->after_reset.bytes, chip->after_reset.len);
	return (void *)listing_split(listing_of_bytes("", bytes->data, bytes->len), chip)->data;
}

static void play(struct settings *settings, const struct listed_command *commands)
{
	for (const struct listed_command *command = commands; command->len; command++) {
		const struct ssd1306_row *row = command->row;

		if (!row || row->foreign)
			continue;
		ssd1306_row_decode(row, command->bytes, settings->values);
		ssd1306_for_each_field(row)
			settings->sources[field->property] = command;
		if (row->step == SSD1306_CONTRAST)
			settings->contrast = command;
		if (row->step == SSD1306_PUMP_ON || row->step == SSD1306_PUMP_OFF)
			settings->pump = command;
	}
}

/* A whole byte is written as the vendor has it. A nibble, a count or a quantity is decimal. */
static const char *source_of(const struct ssd1306_field *field, const struct ssd1306_value *value,
			     const struct listed_command *command)
{
	if (field->coding == SSD1306_FLAG)
		return "";
	if (field->coding == SSD1306_ARRAY)
		return g_strconcat("[", in_hex(value->bytes, command->len - 1), "]", NULL);
	if (field->coding == SSD1306_NUMBER && field->mask == UINT8_MAX &&
	    field->property > SSD1306_LAST_GEOMETRY)
		return g_strdup_printf("<0x%02x>", value->number);
	return g_strdup_printf("<%u>", value->number);
}

static const struct sent_command *power_on(const struct ssd1306_config *config)
{
	return (void *)chip_stages(config, SSD1306_RESET_PARSER, SSD1306_TURN_ON)->data;
}

static bool sends_the_same(const struct sent_command *a, const struct sent_command *b)
{
	for (; a->row && a->row == b->row; a++, b++)
		if (memcmp(a->bytes, b->bytes, a->row->len))
			return false;
	return a->row == b->row;
}

/* What the driver sends for this row, the last time that it does. NULL if it never does. */
const struct sent_command *description_sends(const struct description *description,
					     const struct ssd1306_row *row)
{
	const struct sent_command *last = NULL;

	for (const struct sent_command *one = description->sent; one->row; one++)
		if (one->row == row)
			last = one;
	return last;
}

static void configure(struct description *description)
{
	const char *why = node_configure(description->node, &description->config);

	if (why)
		listing_fail(description->listing, 0,
			     "this cannot be a display with an %s: %s\n"
			     "Check --chip and --glass.", description->chip->name, why);
	description->sent = power_on(&description->config);
}

static bool is_listed(const struct description *description, const struct listed_command *command)
{
	for (const struct listed_command *one = description->commands; one->len; one++)
		if (one == command)
			return true;
	return false;
}

static void explain(struct description *description, struct property *property,
		    const struct listed_command *command)
{
	const struct sent_command *sent = description_sends(description, command->row);
	const char *origin = is_listed(description, command) ? "" : ", as after a reset";

	g_ptr_array_add(description->used, (void *)command);
	property->comment = g_strdup_printf("%s  %s%s", in_hex(sent->bytes, sent->row->len),
					    sent->row->meaning, origin);
}

/* Keep the property @name only if the driver would send something else without it. */
static void keep_if_needed(struct description *description, const char *name,
			   const struct listed_command *command)
{
	struct property *property = node_get(description->node, name);
	const char *value = property ? property->value : NULL;
	struct ssd1306_config without;

	if (!property)
		return;
	node_set_flag(description->node, name, false);
	if (node_configure(description->node, &without) ||
	    !sends_the_same(power_on(&without), description->sent))
		explain(description, node_set(description->node, name, value), command);
}

/* Make description->node and the members after it, or fail if the driver would refuse that node. */
void describe(struct description *description)
{
	const struct ssd1306_chip *chip = description->chip;
	const char *lines = chip->family->packing.transposed ? "solomon,width" : "solomon,height";
	struct node *node = node_new(chip);
	struct settings settings = { 0 };

	play(&settings, after_reset(chip));
	play(&settings, description->commands);

	description->node = node;
	description->used = g_ptr_array_new();
	describe_size(description, settings.values);
	for (int i = 1; i < SSD1306_PROPERTIES; i++)
		if (settings.values[i].set)
			node_set(node, ssd1306_property_names[i],
				 source_of(ssd1306_field_for(chip->rows, i), &settings.values[i],
					   settings.sources[i]));
	if (settings.contrast)
		node_set(node, BRIGHTNESS,
			 g_strdup_printf("<0x%02x>", settings.contrast->bytes[1]));
	node_set_flag(node, EXTERNAL_VCC,
		      settings.pump && settings.pump->row->step == SSD1306_PUMP_OFF);
	configure(description);

	for (int i = 1; i < SSD1306_PROPERTIES; i++)
		keep_if_needed(description, ssd1306_property_names[i], settings.sources[i]);
	keep_if_needed(description, BRIGHTNESS, settings.contrast);
	keep_if_needed(description, EXTERNAL_VCC, settings.pump);
	if (!node_get(node, ssd1306_property_names[SSD1306_MULTIPLEX_RATIO]))
		explain(description, node_get(node, lines),
			settings.sources[SSD1306_MULTIPLEX_RATIO]);
}
