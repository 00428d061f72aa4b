// SPDX-License-Identifier: GPL-2.0
/* Contrast, as a backlight device. */

#include <linux/backlight.h>

#include "controls.h"

static int ssd1306_backlight_update_status(struct backlight_device *backlight)
{
	struct ssd1306_device *oled = bl_get_data(backlight);

	/* At contrast 0 the display still glows, so only bl_power turns it off. */
	ssd1306_screen_set_backlight(&oled->screen, !backlight_is_blank(backlight),
				     backlight->props.brightness);
	ssd1306_panel_wait(&oled->panel);
	return 0;
}

static const struct backlight_ops ssd1306_backlight_ops = {
	.update_status = ssd1306_backlight_update_status,
	/* Our own framebuffer's blanking reaches the panel through DRM, and no other's should. */
	SSD1306_FOLLOW_NO_FRAMEBUFFER,
};

int ssd1306_backlight_register(struct ssd1306_device *oled, struct device *dev)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.brightness = oled->panel.config.contrast,
		.max_brightness = U8_MAX,
	};

	oled->backlight = devm_backlight_device_register(dev, dev_name(dev), dev, oled,
							 &ssd1306_backlight_ops, &props);
	return PTR_ERR_OR_ZERO(oled->backlight);
}
