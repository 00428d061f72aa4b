/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_DESCRIBE_H
#define SSD1306_DESCRIBE_H

#include <linux/device.h>
#include <linux/property.h>

#include "tests.h"

#define WHY_SIZE		128
#define CELL(name, value)	PROPERTY_ENTRY_U32("solomon," name, value)
#define FLAG(name)		PROPERTY_ENTRY_BOOL("solomon," name)
#define BYTES(name, ...) \
	PROPERTY_ENTRY_U8_ARRAY("solomon," name, ((const u8[]){ __VA_ARGS__ }))
#define BRIGHTNESS(value)	PROPERTY_ENTRY_U32("default-brightness", value)
#define RESET_LINE		PROPERTY_ENTRY_BOOL("reset-gpios")
#define PROPERTIES(...)		{ __VA_ARGS__, { } }

/* Read the config of a device that has these properties. */
static inline int describe(struct kunit *test, struct ssd1306_config *config,
			   enum ssd1306_model model, const struct property_entry *properties,
			   char *why)
{
	struct device *dev = __root_device_register("oled", NULL);
	int ret;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	KUNIT_ASSERT_EQ(test, device_create_managed_software_node(dev, properties, NULL), 0);
	ret = ssd1306_parse_properties(config, dev, &ssd1306_chips[model], why, WHY_SIZE);
	root_device_unregister(dev);
	return ret;
}

#endif
