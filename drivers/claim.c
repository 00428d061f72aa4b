// SPDX-License-Identifier: GPL-2.0
/*
 * Whether to take a panel that a stock driver could have. We decline in the probe, since that
 * works in whatever order the modules load.
 */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/string.h>

#include "claim.h"
#include "compat.h"

static char *leave[16];
module_param_array(leave, charp, NULL, 0444);
MODULE_PARM_DESC(leave, "Panels to leave to a stock driver: names such as spi0.0, or all");

static bool fb_compatibles;
module_param(fb_compatibles, bool, 0444);
MODULE_PARM_DESC(fb_compatibles, "Take ssd1307fb's panels, such as solomon,ssd1306fb-i2c");

static bool is_left(const char *name)
{
	return match_string((const char *const *)leave, ARRAY_SIZE(leave), name) >= 0;
}

bool ssd1306_claims(struct device *dev, const struct ssd1306_chip *chip)
{
	if (!dev_fwnode(dev) || device_is_compatible(dev, chip->compatible))
		return true;
	if (is_left("all") || is_left(dev_name(dev)))
		return false;
	return fb_compatibles || ssd1306_config_dialect(dev, chip) != SSD1306_SSD1307FB;
}
