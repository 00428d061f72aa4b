/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_DEVICE_H
#define SSD1306_DEVICE_H

#include "frame/convert.h"
#include "panel/panel.h"

struct drm_device;
struct drm_framebuffer;
struct ssd1306_fbdev;

/* The bus device's driver data. It is freed with the DRM device, which may outlive the bus's. */
struct ssd1306_device {
	struct drm_device *drm;
	struct ssd1306_fbdev *fbdev;
	const struct drm_framebuffer *fbdev_fb;	/* only to compare with */
	enum ssd1306_rule rule;
	bool console_hidden;
	ktime_t drawn_at;	/* on /dev/fbN, or kept; 0 if idle. Under the panel's lock */
	struct ssd1306_panel panel;
};

#endif
