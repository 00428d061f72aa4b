// SPDX-License-Identifier: GPL-2.0
/*
 * A DRM driver for SSD1306-family OLED modules: probe, shutdown and suspend, for either bus.
 *
 * bus/i2c.c or bus/spi.c binds, and calls ssd1306_probe(). That parses the device tree's properties
 * (chip/config.c) and registers a simple display pipe (pipe.c). The pipe's damage handler converts
 * XRGB8888 to one bit a pixel (frame/convert.c). A work item (panel/panel.c) then powers the chip
 * on with its init sequence (panel/sync.c, chip/table.c), and flushes the pages that changed.
 */

#include <drm/drm_managed.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "controls/controls.h"
#include "core.h"
#include "fbdev/fbdev.h"

static char *leave[16];
module_param_array(leave, charp, NULL, 0444);
MODULE_PARM_DESC(leave, "Panels to leave to a stock driver: names such as spi0.0, or all");

static bool fb_compatibles;
module_param(fb_compatibles, bool, 0444);
MODULE_PARM_DESC(fb_compatibles, "Take ssd1307fb's panels, such as solomon,ssd1306fb-i2c");

static bool leave_has(const char *name)
{
	return match_string((const char *const *)leave, ARRAY_SIZE(leave), name) >= 0;
}

/*
 * Whether to take a device that one of the kernel's own drivers could also have. We decline in
 * the probe rather than in the match table, since that works in whatever order the modules load.
 */
static bool should_bind(struct device *dev, const struct ssd1306_chip *chip)
{
	if (!dev_fwnode(dev) || device_is_compatible(dev, chip->compatible))
		return true;
	if (leave_has("all") || leave_has(dev_name(dev)))
		return false;
	return fb_compatibles || ssd1306_config_dialect(dev, chip) != SSD1306_SSD1307FB;
}

static void ssd1306_stop(void *panel)
{
	ssd1306_panel_stop(panel);
}

static void ssd1306_free(struct drm_device *drm, void *panel)
{
	ssd1306_panel_free(panel);
}

/* A module that does not answer is no reason to fail: it may yet be plugged in. */
int ssd1306_probe(struct device *dev, const struct ssd1306_chip *chip, struct ssd1306_bus *bus)
{
	struct ssd1306_device *oled;
	char why[128];
	int ret;

	if (!chip)
		return dev_err_probe(dev, -ENODEV, "the device names no chip that we know\n");
	if (!should_bind(dev, chip))
		return -ENODEV;

	oled = ssd1306_pipe_alloc(dev);
	if (IS_ERR(oled))
		return PTR_ERR(oled);
	dev_set_drvdata(dev, oled);

	ret = ssd1306_parse_properties(&oled->panel.config, dev, chip, why, sizeof(why));
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", why);
	ssd1306_review_node(dev, &oled->panel.config);

	ret = ssd1306_panel_init(&oled->panel, dev, bus);
	if (ret)
		return ret;
	/* Open files can reach the bitmaps after an unbind, so those go with the DRM device. */
	ret = drmm_add_action_or_reset(oled->drm, ssd1306_free, &oled->panel);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, ssd1306_stop, &oled->panel);
	if (ret)
		return ret;

	ret = ssd1306_screen_init(&oled->screen, oled->drm, &oled->panel);
	if (ret)
		return ret;

	ret = ssd1306_backlight_register(oled, dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the backlight\n");

	ret = ssd1306_pipe_register(oled);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");
	/* Without a framebuffer, DRM programs can still use the panel. */
	ret = ssd1306_fbdev_register(oled);
	if (ret)
		dev_warn(dev, "cannot register the framebuffer (%pe)\n", ERR_PTR(ret));
	ssd1306_debugfs_init(oled);
	ssd1306_transitions_init(oled);

	/* This comes last, so that the commits above do not wait for the display to power on. */
	ssd1306_panel_start(&oled->panel);
	return 0;
}
EXPORT_SYMBOL_GPL(ssd1306_probe);

void ssd1306_shutdown(struct device *dev)
{
	struct ssd1306_device *oled = dev_get_drvdata(dev);

	ssd1306_panel_stop(&oled->panel);
}
EXPORT_SYMBOL_GPL(ssd1306_shutdown);

/* DRM's state is left alone: the panel remembers what is wanted, and restores all of it. */
static int ssd1306_suspend(struct device *dev)
{
	ssd1306_shutdown(dev);
	return 0;
}

static int ssd1306_resume(struct device *dev)
{
	struct ssd1306_device *oled = dev_get_drvdata(dev);

	ssd1306_panel_start(&oled->panel);
	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(ssd1306_pm_ops, ssd1306_suspend, ssd1306_resume);

const struct attribute_group *ssd1306_groups[] = { &ssd1306_sysfs_group, NULL };
EXPORT_SYMBOL_GPL(ssd1306_groups);

MODULE_DESCRIPTION("DRM driver for SSD1306-family OLED modules");
MODULE_LICENSE("GPL");
