/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the kernels that we build for. Stable kernels take such changes
 * at any time, so Kbuild looks for each in the headers and no version is compared.
 */
#ifndef SSD1306_COMPAT_H
#define SSD1306_COMPAT_H

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/of.h>

#ifndef HAVE_CLIENT_BUFFER_CREATE_DUMB
#define drm_client_buffer_create_dumb	drm_client_framebuffer_create
#define drm_client_buffer_flush		drm_client_framebuffer_flush
#define drm_client_buffer_delete	drm_client_framebuffer_delete
#endif

/* The second parameter of a client's restore hook, and its value. */
#ifdef HAVE_CLIENT_RESTORE_FORCE
#define SSD1306_FORCE_PARAMETER	, bool force
#define SSD1306_FORCE		force
#define ssd1306_fb_helper_restore(helper) drm_fb_helper_restore_fbdev_mode_unlocked(helper, false)
#else
#define SSD1306_FORCE_PARAMETER
#define SSD1306_FORCE		false
#define ssd1306_fb_helper_restore drm_fb_helper_restore_fbdev_mode_unlocked
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION
/*
 * drm_kms_helper.fbdev_emulation is not exported. But with it off this call fails, and with it
 * on the call does nothing for a helper whose set-up is deferred.
 */
static inline bool ssd1306_fbdev_emulation(void)
{
	static struct drm_fb_helper idle = { .deferred_setup = true };

	return !ssd1306_fb_helper_restore(&idle);
}
#endif

/* Older kernels leave ->mapping set in a page that was mapped but never written. */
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
