// SPDX-License-Identifier: GPL-2.0
/* fbdev emulation, and what it needs to be of use on a second screen. */

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "compat.h"
#include "core.h"

static void ssd1306_fbdev_release_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_object *object = data;
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(object);

	for (size_t i = 0; i < object->size / PAGE_SIZE; i++)
		page_folio(shmem->pages[i])->mapping = object->filp->f_mapping;
	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(object);
}

/*
 * In 6.12 an mmap() of /dev/fbN makes the pages forget that they are shmem's, and freeing
 * them then spins for ever. Hold on to them until fbdev has gone, and remind them. No
 * macro tells which kernels are cured, and there this changes nothing.
 */
static int ssd1306_fbdev_hold_pages(struct drm_device *drm, struct drm_gem_object *object)
{
	int ret = drm_gem_shmem_pin(to_drm_gem_shmem_obj(object));

	if (ret)
		return ret;
	drm_gem_object_get(object);
	return drmm_add_action_or_reset(drm, ssd1306_fbdev_release_pages, object);
}

int ssd1306_fbdev_register(struct drm_device *drm)
{
	struct drm_fb_helper *helper;

	ssd1306_fbdev_setup(drm);
	helper = drm->fb_helper;
	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) || !helper || !helper->fb)
		return 0;

	/* Only the console sets the mode unasked. Without it, /dev/fbN would show nothing. */
	drm_client_modeset_commit(&helper->client);
	return ssd1306_fbdev_hold_pages(drm, helper->fb->obj[0]);
}
