/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's simple display pipe, or where it has none, as much of one as pipe.c uses. */
#ifndef SSD1306_SIMPLE_PIPE_H
#define SSD1306_SIMPLE_PIPE_H

#include <drm/drm_gem_atomic_helper.h>

#ifdef HAVE_SIMPLE_PIPE
#include <drm/drm_simple_kms_helper.h>
#else
#include <drm/drm_crtc.h>
#include <drm/drm_encoder.h>

struct drm_simple_display_pipe {
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	const struct drm_simple_display_pipe_funcs *funcs;
};

/* All are required. */
struct drm_simple_display_pipe_funcs {
	enum drm_mode_status (*mode_valid)(struct drm_simple_display_pipe *pipe,
					   const struct drm_display_mode *mode);
	int (*check)(struct drm_simple_display_pipe *pipe, struct drm_plane_state *state,
		     struct drm_crtc_state *crtc_state);
	void (*update)(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old_state);
};

/* The plane is always a shadow plane. */
#undef DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS
#define DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS

#define drm_simple_display_pipe_init ssd1306_simple_pipe_init
int ssd1306_simple_pipe_init(struct drm_device *drm, struct drm_simple_display_pipe *pipe,
			     const struct drm_simple_display_pipe_funcs *funcs, const u32 *formats,
			     unsigned int count, const u64 *modifiers,
			     struct drm_connector *connector);
#endif

#endif
