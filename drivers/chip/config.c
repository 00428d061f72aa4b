// SPDX-License-Identifier: GPL-2.0
/* Parsing the device tree's properties into a struct ssd1306_config, and checking their values. */

#include <linux/device.h>
#include <linux/log2.h>
#include <linux/property.h>
#include <linux/seq_buf.h>

#include "family.h"

#define MAX_DUAL_COM_LINES	64

/* Keeps the first complaint, so that the code that reads properties needs no error paths. */
struct reader {
	struct device *dev;
	struct seq_buf why;
};

static bool refused(struct reader *reader)
{
	return seq_buf_used(&reader->why);
}

/* False if the property is absent or malformed, or if an earlier one was refused. */
static bool read_cell(struct reader *reader, const char *name, u32 *value)
{
	if (refused(reader) || !device_property_present(reader->dev, name))
		return false;
	if (device_property_count_u32(reader->dev, name) != 1 ||
	    device_property_read_u32(reader->dev, name, value))
		seq_buf_printf(&reader->why, "%s must be one 32-bit cell", name);
	return !refused(reader);
}

static u32 read_range(struct reader *reader, const char *name, u32 absent, u32 min, u32 max)
{
	u32 value;

	if (!read_cell(reader, name, &value))
		return absent;
	if (value >= min && value <= max)
		return value;
	seq_buf_printf(&reader->why, "%s is %u; the range is %u to %u", name, value, min, max);
	return absent;
}

/* Returns an index into @choices, or -1 if the property is absent. */
static int read_choice(struct reader *reader, const char *name, const u32 *choices, int count)
{
	u32 value;

	if (!read_cell(reader, name, &value))
		return -1;
	for (int i = 0; i < count; i++)
		if (value == choices[i])
			return i;

	seq_buf_printf(&reader->why, "%s is %u; the choices are", name, value);
	for (int i = 0; i < count; i++)
		seq_buf_printf(&reader->why, "%s %u", i ? "," : "", choices[i]);
	return -1;
}

static bool read_flag(struct reader *reader, const char *name)
{
	return device_property_present(reader->dev, name);
}

static void read_array(struct reader *reader, const char *name, u8 *bytes, int count)
{
	if (device_property_count_u8(reader->dev, name) != count ||
	    device_property_read_u8_array(reader->dev, name, bytes, count))
		seq_buf_printf(&reader->why, "%s must be %d bytes", name, count);
}

static u32 read_listed_choice(struct reader *reader, const char *name,
			      const struct ssd1306_choice *choices)
{
	u32 values[SSD1306_MAX_CHOICES];
	int count, chosen;

	for (count = 0; choices[count].value; count++)
		values[count] = choices[count].value;
	chosen = read_choice(reader, name, values, count);
	return chosen < 0 ? 0 : values[chosen];
}

static u32 read_power_of_two(struct reader *reader, const char *name, u32 max)
{
	u32 value = read_range(reader, name, 1, 1, max);

	if (!is_power_of_2(value))
		seq_buf_printf(&reader->why, "%s is %u; it must be a power of two", name, value);
	return value;
}

/* Any value that fits is taken, even one that the data sheet lacks: vendors ship such values. */
static void read_field(struct reader *reader, const struct ssd1306_row *row,
		       const struct ssd1306_field *field, struct ssd1306_value *value)
{
	const char *name = ssd1306_property_names[field->property];
	u32 largest = ssd1306_field_largest(field);

	if (refused(reader) || !read_flag(reader, name))
		return;
	value->set = true;
	switch (field->coding) {
	case SSD1306_NUMBER:
		value->number = read_range(reader, name, 0, 0, largest);
		break;
	case SSD1306_COUNT:
		value->number = read_range(reader, name, 1, 1, largest + 1);
		break;
	case SSD1306_POWER_OF_TWO:
		value->number = read_power_of_two(reader, name, BIT(largest));
		break;
	case SSD1306_CHOICE:
		value->number = read_listed_choice(reader, name, field->choices);
		break;
	case SSD1306_ARRAY:
		read_array(reader, name, value->bytes, row->len - 1);
		break;
	}
}

/* Read each property from @first to @last that the chip's rows have a field for. */
static void read_rows(struct reader *reader, struct ssd1306_config *config,
		      enum ssd1306_property first, enum ssd1306_property last)
{
	ssd1306_for_each_row(config->chip->rows)
		ssd1306_for_each_field(row)
			if (field->property >= first && field->property <= last)
				read_field(reader, row, field, &config->values[field->property]);
}

/* Wiring that the chip cannot have means that the node is for some other module. */
static void read_wiring(struct reader *reader, struct ssd1306_config *config)
{
	read_rows(reader, config, SSD1306_COM_OFFSET, SSD1306_LAST_GEOMETRY);
	for (int property = SSD1306_COM_OFFSET; property <= SSD1306_LAST_GEOMETRY; property++) {
		const char *name = ssd1306_property_names[property];

		if (!refused(reader) && read_flag(reader, name) && !config->values[property].set)
			seq_buf_printf(&reader->why, "%s is set; this chip has no such setting",
				       name);
	}
}

/* The chip's RAM in columns and rows of pixels, with the fewest of each that can be scanned. */
struct limits {
	u16 columns, rows;
	u8 min_columns, min_rows;
};

static struct limits limits_of(const struct ssd1306_chip *chip)
{
	if (chip->family->packing.transposed)
		return (struct limits){ chip->lines, chip->segments, chip->min_lines, 1 };
	return (struct limits){ chip->segments, chip->lines, 1, chip->min_lines };
}

static void read_glass(struct reader *reader, struct ssd1306_config *config)
{
	const struct ssd1306_chip *chip = config->chip;
	struct ssd1306_glass *glass = &config->glass;
	bool ssd1307fb = config->dialect == SSD1306_SSD1307FB;
	struct limits ram = limits_of(chip);
	u8 spare_pages, lines;

	/* The height may be below the chip's minimum if solomon,multiplex-ratio is given. */
	if (read_flag(reader, "solomon,multiplex-ratio"))
		ram = (struct limits){ ram.columns, ram.rows, 1, 1 };
	glass->width = read_range(reader, "solomon,width", ssd1307fb ? 96 : ram.columns,
				  ram.min_columns, ram.columns);
	glass->height = read_range(reader, "solomon,height", ssd1307fb ? 16 : ram.rows,
				   ram.min_rows, ram.rows);
	glass->col_offset = read_range(reader, "solomon,col-offset", 0,
				       0, ram.columns - glass->width);
	spare_pages = (ram.rows - glass->height) / 8;
	/* Mainline's binding has a default of 1. */
	config->page_offset = read_range(reader, "solomon,page-offset",
					 config->dialect != SSD1306_OWN && spare_pages &&
					 !chip->family->packing.transposed, 0, spare_pages);

	lines = chip->family->packing.transposed ? glass->col_offset + glass->width : glass->height;
	config->lines = read_range(reader, "solomon,multiplex-ratio", lines,
				   max(lines, chip->min_lines), chip->lines);
	read_wiring(reader, config);
}

/* The usual module, of whatever size the properties @width and @height give. */
static void read_usual_glass(struct reader *reader, struct ssd1306_config *config,
			     const char *width, const char *height)
{
	struct ssd1306_glass *glass = &config->glass;
	struct limits ram = limits_of(config->chip);

	*glass = config->chip->usual;
	for (int property = 0; property <= SSD1306_LAST_GEOMETRY; property++)
		config->values[property].set = config->chip->usual_wiring & BIT(property);
	glass->width = read_range(reader, width, glass->width, ram.min_columns,
				  ram.columns - glass->col_offset);
	glass->height = read_range(reader, height, glass->height, ram.min_rows, ram.rows);
	config->lines = config->chip->family->packing.transposed ? glass->width : glass->height;
}

/* For a node that was written for fbtft: set the SH1106 up as that driver does. */
static void read_fbtft_glass(struct reader *reader, struct ssd1306_config *config)
{
	struct ssd1306_glass *glass = &config->glass;

	read_usual_glass(reader, config, "sinowealth,width", "sinowealth,height");
	config->page_offset = read_range(reader, "sinowealth,page-offset", 0,
					 0, (config->chip->lines - glass->height) / 8);
	config->values[SSD1306_COM_SEQ].set = glass->height != 64 && glass->height != 48;
}

static void read_geometry(struct reader *reader, struct ssd1306_config *config)
{
	struct ssd1306_value *values = config->values;

	if (config->dialect == SSD1306_FBTFT)
		read_fbtft_glass(reader, config);
	else if (!dev_fwnode(reader->dev) ||
		 (config->dialect == SSD1306_SSD130X &&
		  ssd1306_chip_has(config->chip, SSD1306_FIXED_IN_SSD130X)))
		read_usual_glass(reader, config, "solomon,width", "solomon,height");
	else
		read_glass(reader, config);

	values[SSD1306_MULTIPLEX_RATIO].set = true;
	values[SSD1306_MULTIPLEX_RATIO].number = config->lines;
	/* An SSD1322 can drive a row from both ends only if it has a second COM pin to spare. */
	if (!values[SSD1306_COM_SEQ].set || config->lines > MAX_DUAL_COM_LINES)
		values[SSD1306_SINGLE_COM].set = true;
}

static void read_mounting(struct reader *reader, struct ssd1306_config *config)
{
	static const u32 rotations[] = { 0, 90, 180, 270 };
	bool fbtft = config->dialect == SSD1306_FBTFT && !read_flag(reader, "rotation");
	int rotation = read_choice(reader, fbtft ? "rotate" : "rotation", rotations,
				   ARRAY_SIZE(rotations));

	config->rotation = rotation < 0 ? 0 : rotations[rotation];
	config->width_mm = read_range(reader, "width-mm", 0, 0, U16_MAX);
	config->height_mm = read_range(reader, "height-mm", 0, 0, U16_MAX);
}

static u8 read_depth(struct reader *reader, enum ssd1306_dialect dialect)
{
	static const u32 depths[] = { 1, 16, 32 };
	int choice = read_choice(reader, "solomon,fbdev-bpp", depths, ARRAY_SIZE(depths));

	return choice >= 0 ? depths[choice] : dialect == SSD1306_SSD1307FB ? 1 : 32;
}

enum ssd1306_dialect ssd1306_config_dialect(struct device *dev, const struct ssd1306_chip *chip)
{
	if (device_is_compatible(dev, chip->compatible))
		return SSD1306_OWN;
	/* Raspberry Pi's node for fbtft has mainline's compatible, but other names for the size. */
	if (chip->mainline_compatible && device_is_compatible(dev, chip->mainline_compatible))
		return device_property_present(dev, "sinowealth,width") &&
		       !device_property_present(dev, "solomon,width") ? SSD1306_FBTFT :
									SSD1306_SSD130X;
	if (chip->fb_compatible && device_is_compatible(dev, chip->fb_compatible))
		return SSD1306_SSD1307FB;
	return SSD1306_OWN;
}

/**
 * ssd1306_parse_properties - read a module's description from the device tree
 * @config: is filled in
 * @dev: the I2C or SPI device
 * @chip: the controller that its compatible names
 * @why: on failure, gets a message that names the property, its value and what it may be
 * @why_size: the size of that buffer
 *
 * Return: 0, or -EINVAL if the chip cannot take one of the values.
 */
int ssd1306_parse_properties(struct ssd1306_config *config, struct device *dev,
			     const struct ssd1306_chip *chip, char *why, size_t why_size)
{
	struct reader reader = { .dev = dev };

	seq_buf_init(&reader.why, why, why_size);
	*config = (struct ssd1306_config){
		.chip = chip,
		.dialect = ssd1306_config_dialect(dev, chip),
	};
	read_geometry(&reader, config);
	read_mounting(&reader, config);
	read_rows(&reader, config, SSD1306_LAST_GEOMETRY + 1, SSD1306_PROPERTIES - 1);
	config->contrast = read_range(&reader, "default-brightness", 127, 0, 255);
	config->external_vcc = read_flag(&reader, "solomon,external-vcc");
	config->max_transfer = read_range(&reader, "solomon,max-transfer-bytes", U16_MAX,
					  2, U16_MAX);
	config->fbdev_bpp = read_depth(&reader, config->dialect);
	if (!refused(&reader) && ssd1306_chip_has(chip, SSD1306_CUT_NEEDS_RESET) &&
	    !read_flag(&reader, "reset-gpios"))
		seq_buf_printf(&reader.why, "reset-gpios is missing; the %s needs it", chip->name);

	return refused(&reader) ? -EINVAL : 0;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_parse_properties);

/*
 * The module holds another chip than its node names. Its glass is still the one that the named
 * chip's defaults were chosen for, so keep those. The pump's voltage was chosen for the chip.
 */
void ssd1306_config_for_twin(struct ssd1306_config *config, const struct ssd1306_chip *twin)
{
	u8 bytes[1 + SSD1306_MAX_ARGUMENTS];

	ssd1306_for_each_row(config->chip->rows) {
		ssd1306_row_encode(row, config->values, bytes);
		ssd1306_row_decode(row, bytes, config->values);
	}
	config->values[SSD1306_PUMP_MICROVOLT].set = false;
	config->chip = twin;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_config_for_twin);

/* Rotation is that of the glass, anticlockwise, so the picture is turned the other way. */
struct ssd1306_placement ssd1306_config_placement(const struct ssd1306_config *config)
{
	struct ssd1306_placement at = {
		.first_segment = config->glass.col_offset,
		.first_line = 8 * config->page_offset,
		.transposed = ssd1306_config_sideways(config),
		.flip_segments = config->rotation == 90 || config->rotation == 180,
		.flip_lines = config->rotation == 180 || config->rotation == 270,
	};

	if (config->chip->family->packing.transposed) {
		swap(at.first_segment, at.first_line);
		swap(at.flip_segments, at.flip_lines);
		at.transposed = !at.transposed;
	}
	return at;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_config_placement);
