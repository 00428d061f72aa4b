// SPDX-License-Identifier: GPL-2.0
/* A plane, a CRTC and an encoder for pipe.c. Built only where the kernel has no simple pipe. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>

#include "simple_pipe.h"

#define pipe_of(object, member) container_of(object, struct drm_simple_display_pipe, member)

static int ssd1306_plane_check(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct drm_simple_display_pipe *pipe = pipe_of(plane, plane);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(commit, &pipe->crtc);
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	int ret = drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						      DRM_PLANE_NO_SCALING, false, false);

	if (ret || !state->visible)
		return ret;
	return pipe->funcs->check(pipe, state, crtc_state);
}

static void ssd1306_plane_update(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct drm_simple_display_pipe *pipe = pipe_of(plane, plane);

	pipe->funcs->update(pipe, drm_atomic_get_old_plane_state(commit, plane));
}

static const struct drm_plane_helper_funcs ssd1306_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ssd1306_plane_check,
	.atomic_update = ssd1306_plane_update,
};

static const struct drm_plane_funcs ssd1306_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status ssd1306_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	return pipe_of(crtc, crtc)->funcs->mode_valid(pipe_of(crtc, crtc), mode);
}

/* Add the plane to every commit, since pipe.c learns of a commit only from its update. */
static int ssd1306_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	int ret = state->enable ? drm_atomic_helper_check_crtc_primary_plane(state) : 0;

	if (ret)
		return ret;
	return drm_atomic_add_affected_planes(commit, crtc);
}

static const struct drm_crtc_helper_funcs ssd1306_crtc_helper_funcs = {
	.mode_valid = ssd1306_crtc_mode_valid,
	.atomic_check = ssd1306_crtc_check,
};

static const struct drm_crtc_funcs ssd1306_crtc_funcs = {
	.atomic_create_state = drm_atomic_helper_crtc_create_state,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.destroy = drm_crtc_cleanup,
};

int ssd1306_simple_pipe_init(struct drm_device *drm, struct drm_simple_display_pipe *pipe,
			     const struct drm_simple_display_pipe_funcs *funcs, const u32 *formats,
			     unsigned int count, const u64 *modifiers,
			     struct drm_connector *connector)
{
	int ret;

	pipe->funcs = funcs;
	pipe->encoder.possible_crtcs = BIT(0);
	drm_plane_helper_add(&pipe->plane, &ssd1306_plane_helper_funcs);
	drm_crtc_helper_add(&pipe->crtc, &ssd1306_crtc_helper_funcs);

	ret = drm_universal_plane_init(drm, &pipe->plane, 0, &ssd1306_plane_funcs, formats, count,
				       modifiers, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	ret = drm_crtc_init_with_planes(drm, &pipe->crtc, &pipe->plane, NULL, &ssd1306_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	ret = drmm_encoder_init(drm, &pipe->encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	return drm_connector_attach_encoder(connector, &pipe->encoder);
}
