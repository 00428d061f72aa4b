// SPDX-License-Identifier: GPL-2.0
/* Contrast, as a backlight device. */

#include <linux/backlight.h>

#include "backlight.h"
#include "compat.h"

static int ssd1306_backlight_update_status(struct backlight_device *backlight)
{
	struct ssd1306_panel *panel = bl_get_data(backlight);

	/* Contrast 0 still glows, so bl_power turns the display off. */
	scoped_guard(mutex, &panel->lock) {
		panel->wanted.controls.contrast = backlight->props.brightness;
		panel->wanted.blanked = backlight_is_blank(backlight);
	}
	ssd1306_panel_commit(panel);
	return 0;
}

static const struct backlight_ops ssd1306_backlight_ops = {
	.update_status = ssd1306_backlight_update_status,
	/* The blanking of our own reaches the panel through DRM already. */
	SSD1306_FOLLOW_NO_FRAMEBUFFER,
};

int ssd1306_backlight_register(struct device *dev, struct ssd1306_panel *panel)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.brightness = panel->config.contrast,
		.max_brightness = U8_MAX,
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, panel,
							      &ssd1306_backlight_ops, &props));
}
