// SPDX-License-Identifier: GPL-2.0
/* Telling the log what may be a mistake in a node, though it is no reason to refuse the node. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "config.h"

/* The vendor's properties that are read by code, and not through a chip's rows. */
static const char *const other_names[] = {
	"solomon,width", "solomon,height", "solomon,col-offset", "solomon,page-offset",
	"solomon,external-vcc", "solomon,no-ack", "solomon,fbdev-bpp", "solomon,max-transfer-bytes",
};

static const char *const fbtft_names[] = {
	"sinowealth,width", "sinowealth,height", "sinowealth,page-offset",
};

static bool is_read_by_code(const struct ssd1306_config *config, const char *name)
{
	return match_string(other_names, ARRAY_SIZE(other_names), name) >= 0 ||
	       (config->dialect == SSD1306_FBTFT &&
		match_string(fbtft_names, ARRAY_SIZE(fbtft_names), name) >= 0);
}

static void review_name(struct device *dev, const struct ssd1306_config *config, const char *name)
{
	if ((!strstarts(name, "solomon,") && !strstarts(name, "sinowealth,")) ||
	    is_read_by_code(config, name))
		return;
	for (int property = 1; property < SSD1306_PROPERTIES; property++) {
		if (strcmp(name, ssd1306_property_names[property]))
			continue;
		if (!ssd1306_field_for(config->chip->rows, property))
			dev_warn(dev, "%s is ignored; the %s has no such setting\n", name,
				 config->chip->name);
		return;
	}
	dev_warn(dev, "%s is ignored; the driver knows no such property\n", name);
}

static void review_values(struct device *dev, const struct ssd1306_config *config)
{
	u8 bytes[1 + SSD1306_MAX_ARGUMENTS];

	ssd1306_for_each_row(config->chip->rows) {
		u8 noted = SSD1306_NO_PROPERTY;

		ssd1306_row_encode(row, config->values, bytes);
		ssd1306_for_each_field(row) {
			if (!ssd1306_config_has(config, field->property) ||
			    ssd1306_field_is_listed(field, bytes) || field->property == noted)
				continue;
			noted = field->property;
			dev_info(dev, "%s is not a value in the %s's data sheet; sending %*ph as given\n",
				 ssd1306_property_names[noted], config->chip->name, row->len,
				 bytes);
		}
	}
}

void ssd1306_review_node(struct device *dev, const struct ssd1306_config *config)
{
	const struct software_node *added = to_software_node(dev_fwnode(dev));
	const struct device_node *node = dev_of_node(dev);

	for (const struct property *each = node ? node->properties : NULL; each; each = each->next)
		review_name(dev, config, each->name);
	for (const struct property_entry *each = added ? added->properties : NULL;
	     each && each->name; each++)
		review_name(dev, config, each->name);
	review_values(dev, config);
}
