// SPDX-License-Identifier: GPL-2.0
/*
 * The size of the glass, and its place in RAM. A listing gives only the number of lines that are
 * scanned. The rest is in the vendor's drawing code, so it is taken from the modules that we know.
 */

#include "import/describe.h"
#include "setup/preset.h"

static bool is_wired_alike(const struct preset *preset, const struct ssd1306_value *values,
			   enum ssd1306_property flag)
{
	return ssd1306_config_has(&preset->config, flag) == values[flag].set;
}

/* The commonest module that has this chip and height, and this @width or else these COM pins. */
static const struct preset *find_module(const struct ssd1306_chip *chip, int width, int height,
					const struct ssd1306_value *values)
{
	for (const struct preset *preset = preset_trials(); preset->name; preset++) {
		const struct ssd1306_chip *its = preset->config.chip;

		if ((its == chip || its->lockable_twin == chip) && preset->height == height &&
		    (width ? preset->width == width :
			     is_wired_alike(preset, values, SSD1306_COM_SEQ)))
			return preset;
	}
	return NULL;
}

/* A glass that is off the middle of RAM begins at another column if the segments are reversed. */
static int first_column(const struct ssd1306_chip *chip, int width, int height,
			const struct ssd1306_value *values)
{
	const struct preset *module = find_module(chip, width, height, values);
	int spare = MAX(chip->segments - width, 0);

	if (!module)
		return spare / 2;
	if (is_wired_alike(module, values, SSD1306_SEGMENT_NO_REMAP))
		return module->config.glass.col_offset;
	return spare - module->config.glass.col_offset;
}

/* An SH1107 scans columns, and its modules are sold by their size when they lie on their side. */
static void describe_sideways_size(struct description *description, int lines)
{
	int width = description->width ?: lines;
	int height = description->height ?: description->chip->segments;

	node_set_number(description->node, "solomon,width", MIN(width, height));
	node_set_number(description->node, "solomon,height", MAX(width, height));
	if (width > height)
		node_set_number(description->node, "rotation", 90);
}

/* @values are those that the listing gives. */
void describe_size(struct description *description, const struct ssd1306_value *values)
{
	const struct ssd1306_chip *chip = description->chip;
	int lines = values[SSD1306_MULTIPLEX_RATIO].number;
	int width = description->width, height = description->height ?: lines, column;
	const struct preset *module = find_module(chip, width, height, values);

	if (chip->family->packing.transposed) {
		describe_sideways_size(description, lines);
		return;
	}
	width = width ?: module ? module->width : chip->usual.width;
	column = first_column(chip, width, height, values);
	node_set_number(description->node, "solomon,width", width);
	node_set_number(description->node, "solomon,height", height);
	if (column)
		node_set_number(description->node, "solomon,col-offset", column);
}
