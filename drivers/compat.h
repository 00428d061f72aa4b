/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the kernels that we build for. */
#ifndef SSD1306_COMPAT_H
#define SSD1306_COMPAT_H

#include <drm/drm_fbdev_shmem.h>

/* Since 6.13. Stable 6.12 has a drm_client_setup.h as well, but not for shmem. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#if __has_include("drm/clients/drm_client_setup.h")
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define SSD1306_FBDEV_OPS		DRM_FBDEV_SHMEM_DRIVER_OPS,
#define ssd1306_fbdev_setup(drm)	drm_client_setup(drm, NULL)
#else
#define SSD1306_FBDEV_OPS
#define ssd1306_fbdev_setup(drm)	drm_fbdev_shmem_setup(drm, 32)
#endif

#endif
