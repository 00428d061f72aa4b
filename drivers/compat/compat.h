/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the kernels that we build for. The build includes this file before each
 * of the driver's own, so that those are written for one kernel only. Stable kernels take changes
 * from later ones at any time. So features.mk looks for each in the headers, not at the version.
 */
#ifndef SSD1306_COMPAT_H
#define SSD1306_COMPAT_H

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/i2c.h>
#include <linux/mm.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "simple_pipe.h"

#ifdef HAVE_LINUX_UNALIGNED
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#ifdef HAVE_KUNIT_VISIBILITY
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

/* Early Linux 6.1 has no guard(). This one is only for mutexes, which are all that we guard. */
#ifndef scoped_guard
static inline struct mutex *ssd1306_lock(struct mutex *lock)
{
	mutex_lock(lock);
	return lock;
}

static inline void ssd1306_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define SSD1306_UNLOCKS		__attribute__((__cleanup__(ssd1306_unlock)))
#define guard(type)		struct type *__UNIQUE_ID(held) SSD1306_UNLOCKS = ssd1306_lock
#define scoped_guard(type, lock) \
	for (guard(type)(lock), *left = NULL; !left; left = ZERO_SIZE_PTR)
#endif

#ifndef HAVE_BITMAP_READ
/* The bits, of which there are at most a long's worth, may straddle two longs. */
static inline unsigned long bitmap_read(const unsigned long *map, unsigned long start,
					unsigned long count)
{
	unsigned int shift = start % BITS_PER_LONG;
	unsigned long value = map[BIT_WORD(start)] >> shift;

	if (shift + count > BITS_PER_LONG)
		value |= map[BIT_WORD(start) + 1] << (BITS_PER_LONG - shift);
	return value & BITMAP_LAST_WORD_MASK(count);
}

static inline void bitmap_write(unsigned long *map, unsigned long value, unsigned long start,
				unsigned long count)
{
	unsigned long flips = (value & BITMAP_LAST_WORD_MASK(count)) ^
			      bitmap_read(map, start, count);
	unsigned int shift = start % BITS_PER_LONG;

	map[BIT_WORD(start)] ^= flips << shift;
	if (shift + count > BITS_PER_LONG)
		map[BIT_WORD(start) + 1] ^= flips >> (BITS_PER_LONG - shift);
}
#endif

#ifndef HAVE_DEVICE_IS_COMPATIBLE
#define device_is_compatible(dev, name) (device_property_match_string(dev, "compatible", name) >= 0)
#endif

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
#define drm_client_buffer_flush		drm_client_framebuffer_flush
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

#ifdef HAVE_CONST_BIN_ATTRIBUTE
#define SSD1306_BIN_CONST	const
#else
#define SSD1306_BIN_CONST
#endif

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
