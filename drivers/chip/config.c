// SPDX-License-Identifier: GPL-2.0
/* Parsing the device tree's properties into a struct ssd1306_config, and checking their values. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/seq_buf.h>

#include "family.h"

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

	seq_buf_printf(&reader->why, "%s is %u; %s", name, value,
		       count ? "the choices are" : "this chip has no such setting");
	for (int i = 0; i < count; i++)
		seq_buf_printf(&reader->why, "%s %u", i ? "," : "", choices[i]);
	return -1;
}

static bool read_flag(struct reader *reader, const char *name)
{
	return device_property_present(reader->dev, name);
}

static void refuse_what_it_lacks(struct reader *reader, const struct ssd1306_family *family)
{
	for (const char *const *name = family->lacks; name && *name; name++)
		if (!refused(reader) && read_flag(reader, *name))
			seq_buf_printf(&reader->why, "%s is set; this chip has no such setting",
				       *name);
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
	config->com_offset = read_range(reader, "solomon,com-offset", 0, 0, chip->lines - 1);

	glass->seg_remap = !read_flag(reader, "solomon,segment-no-remap");
	glass->com_seq = read_flag(reader, "solomon,com-seq");
	glass->com_invdir = read_flag(reader, "solomon,com-invdir");
	config->com_lrremap = read_flag(reader, "solomon,com-lrremap") &&
			      ssd1306_chip_has(chip, SSD1306_HAS_COM_SWAP);
}

/* The usual module, of whatever size the properties @width and @height give. */
static void read_usual_glass(struct reader *reader, struct ssd1306_config *config,
			     const char *width, const char *height)
{
	struct ssd1306_glass *glass = &config->glass;
	struct limits ram = limits_of(config->chip);

	*glass = config->chip->usual;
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
	glass->com_seq = glass->height != 64 && glass->height != 48;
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

static u8 read_vcomh(struct reader *reader, const struct ssd1306_chip *chip)
{
	u32 value;

	if (!read_cell(reader, "solomon,vcomh", &value))
		return chip->drive.vcomh;
	if (value & ~chip->vcomh_mask)
		seq_buf_printf(&reader->why,
			       "solomon,vcomh is %u (%#x); the range is 0 to %#x in steps of %#lx",
			       value, value, chip->vcomh_mask, BIT(__ffs(chip->vcomh_mask)));
	return value;
}

static void read_drive(struct reader *reader, struct ssd1306_config *config)
{
	static const u32 doublings[] = { 1, 2, 4, 8, 16 };
	const struct ssd1306_family *family = config->chip->family;
	struct ssd1306_drive *drive = &config->drive;
	u8 sum = family->max_precharge_sum ?: U8_MAX;

	*drive = config->chip->drive;
	drive->precharge1 = read_range(reader, "solomon,prechargep1", drive->precharge1,
				       family->min_precharge1 ?: 1, 15);
	drive->precharge2 = read_range(reader, "solomon,prechargep2", drive->precharge2,
				       family->min_precharge2 ?: 1,
				       min(15, sum - drive->precharge1));
	if (family->dclk_div_doubles)
		read_choice(reader, "solomon,dclk-div", doublings, ARRAY_SIZE(doublings));
	drive->dclk_div = read_range(reader, "solomon,dclk-div", drive->dclk_div, 1, 16);
	drive->dclk_frq = read_range(reader, "solomon,dclk-frq", drive->dclk_frq, 0, 15);
	drive->vcomh = read_vcomh(reader, config->chip);
	config->contrast = read_range(reader, "default-brightness", 127, 0, 255);
}

static void read_supply(struct reader *reader, struct ssd1306_config *config)
{
	static const u32 currents[] = { 19, 30 };
	const struct ssd1306_chip *chip = config->chip;
	int levels = 0, choice;

	while (levels < SSD1306_PUMP_LEVELS && chip->pump_microvolt[levels])
		levels++;
	choice = read_choice(reader, "solomon,charge-pump-microvolt", chip->pump_microvolt, levels);
	config->pump_level = max(choice, 0);
	config->external_vcc = read_flag(reader, "solomon,external-vcc");

	choice = read_choice(reader, "solomon,internal-iref-microamp", currents,
			     ssd1306_chip_has(chip, SSD1306_HAS_IREF) ? ARRAY_SIZE(currents) : 0);
	config->iref_microamp = choice < 0 ? 0 : currents[choice];
}

static void read_colour(struct reader *reader, struct ssd1306_config *config)
{
	static const char name[] = "solomon,lookup-table";
	static const u8 after_reset[] = { 49, 63, 63, 63 };
	u8 *table = config->lookup_table;

	config->area_colour = read_flag(reader, "solomon,area-color-enable");
	config->low_power = read_flag(reader, "solomon,low-power");

	memcpy(table, after_reset, sizeof(after_reset));
	if (refused(reader) || !read_flag(reader, name))
		return;
	if (device_property_count_u8(reader->dev, name) != sizeof(after_reset) ||
	    device_property_read_u8_array(reader->dev, name, table, sizeof(after_reset)))
		seq_buf_printf(&reader->why, "%s must be four bytes", name);
	for (int i = 0; i < sizeof(after_reset) && !refused(reader); i++)
		if (table[i] < 31 || table[i] > 63)
			seq_buf_printf(&reader->why, "%s has %u; the range is 31 to 63",
				       name, table[i]);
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
	if (config->dialect == SSD1306_FBTFT) {
		read_fbtft_glass(&reader, config);
	} else if (!dev_fwnode(dev) || (config->dialect == SSD1306_SSD130X &&
					ssd1306_chip_has(chip, SSD1306_FIXED_IN_SSD130X))) {
		read_usual_glass(&reader, config, "solomon,width", "solomon,height");
	} else {
		read_glass(&reader, config);
		refuse_what_it_lacks(&reader, chip->family);
	}
	read_mounting(&reader, config);
	read_drive(&reader, config);
	read_supply(&reader, config);
	if (ssd1306_chip_has(chip, SSD1306_HAS_COLOUR))
		read_colour(&reader, config);
	config->max_transfer = read_range(&reader, "solomon,max-transfer-bytes", U16_MAX,
					  2, U16_MAX);
	config->fbdev_bpp = read_depth(&reader, config->dialect);
	if (!refused(&reader) && ssd1306_chip_has(chip, SSD1306_CUT_NEEDS_RESET) &&
	    !read_flag(&reader, "reset-gpios"))
		seq_buf_printf(&reader.why, "reset-gpios is missing; the %s needs it", chip->name);

	return refused(&reader) ? -EINVAL : 0;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_parse_properties);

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
