/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_DEVICE_H
#define SSD1306_DEVICE_H

#include "screen.h"

/* The chip scans by itself, at about 100 Hz. This rate only limits how often programs flip. */
#define SSD1306_REFRESH_HZ	60

struct backlight_device;
struct drm_framebuffer;
struct ssd1306_fbdev;

/**
 * struct ssd1306_device - one display, and the driver data of its I2C or SPI device
 * @drm: the DRM device. This structure is freed with it, which may be after the unbind.
 * @backlight: contrast and power
 * @fbdev: /dev/fbN, or NULL if there is none
 * @fbdev_fb: the framebuffer that /dev/fbN puts on the plane; only to compare with
 * @screen: who has the panel
 * @panel: the chip, and the work item that talks to it
 *
 * The pointers do not change after the probe. The locks are in @panel.
 */
struct ssd1306_device {
	struct drm_device *drm;
	struct backlight_device *backlight;
	struct ssd1306_fbdev *fbdev;
	const struct drm_framebuffer *fbdev_fb;
	struct ssd1306_screen screen;
	struct ssd1306_panel panel;
};

/* ioctl.c */
int ssd1306_card_ioctl(struct ssd1306_device *oled, unsigned int command, const void *request);
int ssd1306_fbdev_ioctl(struct ssd1306_device *oled, unsigned int command, unsigned long arg);

/* pipe.c */
struct ssd1306_device *ssd1306_pipe_alloc(struct device *dev);
int ssd1306_pipe_register(struct ssd1306_device *oled);
void ssd1306_pipe_redraw(struct ssd1306_device *oled);

#endif
