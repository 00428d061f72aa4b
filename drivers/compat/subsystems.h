/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The differences between kernels in DRM, fbdev, the backlight and the buses. Their headers are
 * slow to compile, so features.mk includes this only before the files that use them.
 */
#ifndef SSD1306_SUBSYSTEMS_H
#define SSD1306_SUBSYSTEMS_H

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/i2c.h>
#include <linux/mm.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "simple_pipe.h"

#ifdef HAVE_I2C_PROBE_NEW
#define SSD1306_I2C_PROBE	probe_new
#else
#define SSD1306_I2C_PROBE	probe
#endif

#if !defined(HAVE_I2C_MATCH_DATA) && IS_ENABLED(CONFIG_I2C)
static inline const void *i2c_get_match_data(const struct i2c_client *client)
{
	const struct i2c_driver *driver = to_i2c_driver(client->dev.driver);
	const struct i2c_device_id *id = i2c_match_id(driver->id_table, client);

	return device_get_match_data(&client->dev) ?: id ? (void *)id->driver_data : NULL;
}
#endif

#ifndef HAVE_SPI_MATCH_DATA
static inline const void *spi_get_device_match_data(const struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return device_get_match_data(&spi->dev) ?: id ? (void *)id->driver_data : NULL;
}
#endif

/* For backlight_ops. */
#ifdef HAVE_CONTROLS_DEVICE
static inline bool ssd1306_never(struct backlight_device *backlight, struct device *display)
{
	return false;
}

#define SSD1306_FOLLOW_NO_FRAMEBUFFER	.controls_device = ssd1306_never
#else
static inline int ssd1306_never(struct backlight_device *backlight, struct fb_info *info)
{
	return 0;
}

#define SSD1306_FOLLOW_NO_FRAMEBUFFER	.check_fb = ssd1306_never
#endif

/* For drm_driver. On kernels where that has a date, libdrm fails if it is NULL. */
#ifdef HAVE_DRIVER_DATE
#define SSD1306_DRIVER_DATE	.date = "0"
#else
#define SSD1306_DRIVER_DATE
#endif

/* For drm_connector_funcs. */
#ifdef HAVE_CONNECTOR_CREATE_STATE
#define SSD1306_CONNECTOR_FIRST_STATE \
	.atomic_create_state = drm_atomic_helper_connector_create_state
#else
#define SSD1306_CONNECTOR_FIRST_STATE	.reset = drm_atomic_helper_connector_reset
#endif

#ifndef HAVE_MODE_CONFIG_RESET
#define drm_mode_config_reset	drm_mode_config_create_initial_state
#endif

#ifndef HAVE_CLIENT_BUFFER_CREATE_DUMB
#define drm_client_buffer_create_dumb	drm_client_framebuffer_create
#define drm_client_buffer_delete	drm_client_framebuffer_delete
#endif

/* The parameters of a client's restore hook, and the value of the second. */
#ifdef HAVE_CLIENT_RESTORE_FORCE
#define SSD1306_AND_FORCE(first)	first, bool force
#define SSD1306_FORCE			force
#define ssd1306_fb_helper_restore(helper) drm_fb_helper_restore_fbdev_mode_unlocked(helper, false)
#else
#define SSD1306_AND_FORCE(first)	first
#define SSD1306_FORCE			false
#define ssd1306_fb_helper_restore drm_fb_helper_restore_fbdev_mode_unlocked
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION
/*
 * Read the parameter drm_kms_helper.fbdev_emulation, which is not exported. Restoring a helper
 * fails if the parameter is off. If it is on, the call succeeds and does nothing, provided that the
 * helper's set-up is deferred. The test keep/with_no_fbdev checks this on every kernel.
 */
static inline bool ssd1306_fbdev_emulation(void)
{
	static struct drm_fb_helper idle = { .deferred_setup = true };

	return !ssd1306_fb_helper_restore(&idle);
}
#endif

/* Older kernels leave ->mapping set in a page that was mapped but not written, which is a bug. */
static inline void ssd1306_deferred_io_cleanup(struct fb_info *info)
{
	fb_deferred_io_cleanup(info);
#ifndef HAVE_MAPPING_WRPROTECT
	for (size_t at = 0; at < info->fix.smem_len; at += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + at)->mapping = NULL;
#endif
}

/* In Raspberry Pi's kernels, "drm-fbN" aliases reserve numbers: dtparam=drm_fb0_vc4 sets one. */
static inline void ssd1306_fbdev_choose_number(struct fb_info *info)
{
#ifdef HAVE_FB_ALIASES
	int highest = of_alias_get_highest_id("drm-fb");

	if (highest >= 0)
		fb_set_lowest_dynamic_fb(highest + 1);
	info->node = of_alias_get_id(info->device->of_node, "drm-fb");
	info->custom_fb_num = info->node >= 0;
#endif
}

#endif
