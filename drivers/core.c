// SPDX-License-Identifier: GPL-2.0
/* A panel's life, from probe to shutdown, for either bus. */

#include <linux/module.h>

#include "backlight.h"
#include "claim.h"
#include "core.h"
#include "debugfs.h"
#include "fbdev.h"
#include "pipe.h"
#include "sysfs.h"

static void ssd1306_stop(void *panel)
{
	ssd1306_panel_stop(panel);
}

/* A module that does not answer is no reason to fail: it may yet be plugged in. */
int ssd1306_probe(struct device *dev, const struct ssd1306_chip *chip, struct ssd1306_bus *bus)
{
	struct ssd1306_device *oled;
	char why[128];
	int ret;

	if (!chip)
		return dev_err_probe(dev, -ENODEV, "the device names no chip that we know\n");
	if (!ssd1306_claims(dev, chip))
		return -ENODEV;

	oled = ssd1306_pipe_alloc(dev);
	if (IS_ERR(oled))
		return PTR_ERR(oled);
	dev_set_drvdata(dev, oled);

	ret = ssd1306_config_read(&oled->panel.config, dev, chip, why, sizeof(why));
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", why);
	ret = ssd1306_panel_init(&oled->panel, dev, bus);
	if (ret)
		return ret;
	/* At one bit, luma would lose pure red and blue. */
	oled->rule = oled->panel.wanted.picture.depth > 1 ? SSD1306_LUMA : SSD1306_ANY_CHANNEL;

	ret = devm_add_action_or_reset(dev, ssd1306_stop, &oled->panel);
	if (ret)
		return ret;

	ret = ssd1306_backlight_register(dev, &oled->panel);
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

	/* Until this, commits return at once. So probing does not wait for the glass to light. */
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

const struct attribute_group *ssd1306_groups[] = { &ssd1306_group, NULL };
EXPORT_SYMBOL_GPL(ssd1306_groups);

MODULE_DESCRIPTION("DRM driver for SSD1306-family OLED modules");
MODULE_LICENSE("GPL");
