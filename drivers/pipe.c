// SPDX-License-Identifier: GPL-2.0
/* The DRM device: a simple display pipe with its damage handler, one connector, and one mode. */

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>
#include <linux/dma-mapping.h>

#include "fbdev/fbdev.h"

/**
 * struct ssd1306_pipe - the DRM side of a display
 * @drm: the DRM device
 * @pipe: its plane, CRTC and encoder
 * @connector: always connected
 * @mode: the only mode
 * @oled: the rest of the driver
 * @next_flip: the earliest time at which the next flip may complete
 *
 * Only commits touch @next_flip, and DRM runs those one after the other.
 */
struct ssd1306_pipe {
	struct drm_device drm;
	struct drm_simple_display_pipe pipe;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct ssd1306_device *oled;
	ktime_t next_flip;
};

static struct ssd1306_pipe *to_pipe(struct drm_device *drm)
{
	return container_of(drm, struct ssd1306_pipe, drm);
}

static enum drm_mode_status ssd1306_pipe_mode_valid(struct drm_simple_display_pipe *simple,
						    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(&simple->crtc, mode,
						&to_pipe(simple->crtc.dev)->mode);
}

/* Whether the plane has a program's framebuffer, and not fbdev's or none. */
static bool ssd1306_pipe_has_picture(const struct ssd1306_pipe *pipe,
				     const struct drm_plane_state *state)
{
	return state->visible && state->fb != pipe->oled->fbdev_fb;
}

/*
 * The damage handler. It converts each damaged rectangle into our own bitmap of the plane, or with
 * no @old_state the whole plane. The panel's work item later compares that bitmap with the chip's
 * RAM, and sends only what differs. Returns whether any pixel changed.
 */
static bool ssd1306_pipe_handle_damage(struct ssd1306_screen *screen, const void *pixels,
				       struct drm_plane_state *old_state,
				       struct drm_plane_state *state)
{
	const struct ssd1306_source source = {
		.pixels = pixels,
		.format = state->fb->format->format,
		.pitch = state->fb->pitches[0],
		.x = state->src.x1 >> 16,
		.y = state->src.y1 >> 16,
		.conversion = READ_ONCE(screen->conversion),
	};
	struct drm_rect damage = DRM_RECT_INIT(source.x, source.y, screen->plane.width,
					       screen->plane.height);
	struct drm_atomic_helper_damage_iter iter;
	bool changed = false;

	lockdep_assert_held(&screen->panel->lock);
	if (!old_state)
		return ssd1306_convert(&screen->plane, &source, &damage);
	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &damage)
		changed |= ssd1306_convert(&screen->plane, &source, &damage);
	return changed;
}

/* Report a commit that has a program's framebuffer. Returns whether there is anything to send. */
static bool ssd1306_pipe_draw(struct ssd1306_pipe *pipe, struct drm_plane_state *old_state)
{
	struct drm_plane_state *state = pipe->pipe.plane.state;
	const void *pixels = to_drm_shadow_plane_state(state)->data[0].vaddr;
	struct ssd1306_screen *screen = &pipe->oled->screen;
	enum ssd1306_event_type type = pipe->pipe.crtc.state->active ? SSD1306_EV_MASTER_DREW :
								       SSD1306_EV_MASTER_OFF;
	bool changed = false;

	if (drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE))
		return false;
	/* Before a program's first frame, the bitmap still has the last program's picture. */
	if (!ssd1306_pipe_has_picture(pipe, old_state))
		old_state = NULL;
	scoped_guard(mutex, &pipe->oled->panel.lock) {
		changed = ssd1306_pipe_handle_damage(screen, pixels, old_state, state);
		changed = ssd1306_screen_plane_committed(screen, type, changed);
	}
	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
	return changed;
}

/*
 * What a commit that leaves no program's framebuffer on the plane means. DRM turns the CRTC off
 * when its framebuffer is removed, as it is when its program ends. That is no request for a dark
 * display. We can tell it from one because DRM has already taken the framebuffer from its file.
 */
static enum ssd1306_event_type ssd1306_pipe_why_empty(const struct drm_plane_state *old_state,
						      const struct drm_plane_state *state)
{
	if (state->fb || (old_state->fb && list_empty(&old_state->fb->filp_head)))
		return SSD1306_EV_MASTER_WITHDREW;
	return SSD1306_EV_MASTER_OFF;
}

static void ssd1306_pipe_limit_rate(struct ssd1306_pipe *pipe)
{
	s64 early_us = ktime_us_delta(pipe->next_flip, ktime_get());

	if (early_us > 0 && READ_ONCE(pipe->oled->panel.running))
		usleep_range(early_us, early_us + 1);
	pipe->next_flip = ktime_get() + DIV_ROUND_UP(NSEC_PER_SEC, SSD1306_REFRESH_HZ);
}

/*
 * Every commit comes here, also one that only turns the CRTC on or off. So the pipe needs no enable
 * or disable hook, and the display powers on with the new picture. There is no vblank, so DRM's
 * helpers send the flip's event when this returns.
 */
static void ssd1306_pipe_update(struct drm_simple_display_pipe *simple,
				struct drm_plane_state *old_state)
{
	struct ssd1306_pipe *pipe = to_pipe(simple->crtc.dev);
	struct drm_plane_state *state = simple->plane.state;
	bool has_picture = ssd1306_pipe_has_picture(pipe, state);
	struct drm_pending_vblank_event *event;
	bool changed;
	int idx;

	if (!drm_dev_enter(&pipe->drm, &idx))
		return;
	if (has_picture)
		changed = ssd1306_pipe_draw(pipe, old_state);
	else
		changed = ssd1306_screen_report(&pipe->oled->screen,
						ssd1306_pipe_why_empty(old_state, state));
	drm_dev_exit(idx);

	if (has_picture || changed)
		ssd1306_panel_wait(&pipe->oled->panel);
	/*
	 * Keep a program to the mode's rate if it flips, or if it commits without changing
	 * anything. A program that draws into the visible buffer waits only for the bus.
	 */
	event = simple->crtc.state->event;
	if (has_picture &&
	    (!changed || state->fb != old_state->fb || (event && event->base.file_priv)))
		ssd1306_pipe_limit_rate(pipe);
}

/*
 * Convert the whole plane again, after the conversion of colours has changed. This makes no
 * commit, since a commit could not be told from the master's own drawing.
 */
void ssd1306_pipe_redraw(struct ssd1306_device *oled)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES], data[DRM_FORMAT_MAX_PLANES];
	struct ssd1306_pipe *pipe = to_pipe(oled->drm);
	struct drm_plane *plane = &pipe->pipe.plane;
	struct drm_plane_state *state;

	drm_modeset_lock(&plane->mutex, NULL);
	state = plane->state;
	if (!ssd1306_pipe_has_picture(pipe, state) || drm_gem_fb_vmap(state->fb, map, data))
		goto unlock;
	if (drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE))
		goto unmap;
	scoped_guard(mutex, &oled->panel.lock) {
		if (ssd1306_pipe_handle_damage(&oled->screen, data[0].vaddr, NULL, state))
			ssd1306_screen_plane_converted(&oled->screen);
	}
	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
unmap:
	drm_gem_fb_vunmap(state->fb, map);
unlock:
	drm_modeset_unlock(&plane->mutex);
}

/* A buffer from another device may be I/O memory, which cannot be read through a pointer. */
static int ssd1306_pipe_check(struct drm_simple_display_pipe *simple, struct drm_plane_state *state,
			      struct drm_crtc_state *crtc_state)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	bool iomem;
	int ret;

	if (!state->fb->obj[0]->import_attach)
		return 0;
	ret = drm_gem_fb_vmap(state->fb, map, NULL);
	if (ret)
		return ret;
	iomem = map[0].is_iomem;
	drm_gem_fb_vunmap(state->fb, map);
	return iomem ? -EINVAL : 0;
}

static const struct drm_simple_display_pipe_funcs ssd1306_pipe_funcs = {
	.mode_valid = ssd1306_pipe_mode_valid,
	.check = ssd1306_pipe_check,
	.update = ssd1306_pipe_update,
	DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS
};

static int ssd1306_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_pipe(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs ssd1306_connector_helper_funcs = {
	.get_modes = ssd1306_connector_get_modes,
};

static const struct drm_connector_funcs ssd1306_connector_funcs = {
	SSD1306_CONNECTOR_FIRST_STATE,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs ssd1306_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static void ssd1306_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	struct ssd1306_screen *screen = &to_pipe(drm)->oled->screen;

	ssd1306_screen_set_master(screen, current->group_leader);
	ssd1306_screen_report(screen, SSD1306_EV_MASTER_SET);
}

/* DRM calls this however the master lets go, and whoever else has the card open. */
static void ssd1306_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct ssd1306_device *oled = to_pipe(drm)->oled;
	bool changed = ssd1306_screen_report(&oled->screen, SSD1306_EV_MASTER_DROPPED);
	int idx;

	ssd1306_screen_set_master(&oled->screen, NULL);
	if (drm_dev_enter(drm, &idx)) {
		ssd1306_fbdev_restore_mode(oled);
		drm_dev_exit(idx);
	}
	if (changed)
		ssd1306_panel_wait(&oled->panel);
}

static int ssd1306_keep_ioctl(struct drm_device *drm, void *request, struct drm_file *file)
{
	return ssd1306_card_ioctl(to_pipe(drm)->oled, DRM_IOCTL_SSD1306_KEEP, request);
}

static int ssd1306_claim_ioctl(struct drm_device *drm, void *request, struct drm_file *file)
{
	return ssd1306_card_ioctl(to_pipe(drm)->oled, DRM_IOCTL_SSD1306_CLAIM, request);
}

static int ssd1306_dismiss_ioctl(struct drm_device *drm, void *request, struct drm_file *file)
{
	return ssd1306_card_ioctl(to_pipe(drm)->oled, DRM_IOCTL_SSD1306_DISMISS, request);
}

/* These need no master: whoever may open the card may also draw on /dev/fbN. */
static const struct drm_ioctl_desc ssd1306_ioctls[] = {
	DRM_IOCTL_DEF_DRV(SSD1306_KEEP, ssd1306_keep_ioctl, 0),
	DRM_IOCTL_DEF_DRV(SSD1306_CLAIM, ssd1306_claim_ioctl, 0),
	DRM_IOCTL_DEF_DRV(SSD1306_DISMISS, ssd1306_dismiss_ioctl, 0),
};

DEFINE_DRM_GEM_FOPS(ssd1306_fops);

static const struct drm_driver ssd1306_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "ssd1306",
	.desc = "SSD1306-family OLED",
	.major = 1,
	.fops = &ssd1306_fops,
	.master_set = ssd1306_master_set,
	.master_drop = ssd1306_master_drop,
	.ioctls = ssd1306_ioctls,
	.num_ioctls = ARRAY_SIZE(ssd1306_ioctls),
	DRM_GEM_SHMEM_DRIVER_OPS,
	SSD1306_DRIVER_DATE
};

struct ssd1306_device *ssd1306_pipe_alloc(struct device *dev)
{
	struct ssd1306_pipe *pipe;
	int ret;

	/* Importing a buffer maps it for DMA, although only the CPU will read it. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (ret)
		return ERR_PTR(ret);
	pipe = devm_drm_dev_alloc(dev, &ssd1306_driver, struct ssd1306_pipe, drm);
	if (IS_ERR(pipe))
		return ERR_CAST(pipe);
	pipe->oled = drmm_kzalloc(&pipe->drm, sizeof(*pipe->oled), GFP_KERNEL);
	if (!pipe->oled)
		return ERR_PTR(-ENOMEM);
	pipe->oled->drm = &pipe->drm;
	return pipe->oled;
}

/* The driver rotates the picture itself. So the mode has the rotated size, and no orientation. */
static void ssd1306_mode_init(struct drm_display_mode *mode, const struct ssd1306_config *config)
{
	u16 width = config->glass.width, height = config->glass.height;
	const struct drm_display_mode upright = {
		DRM_SIMPLE_MODE(width, height, config->width_mm, config->height_mm)
	};
	const struct drm_display_mode sideways = {
		DRM_SIMPLE_MODE(height, width, config->height_mm, config->width_mm)
	};

	drm_mode_init(mode, ssd1306_config_sideways(config) ? &sideways : &upright);
	mode->clock = DIV_ROUND_CLOSEST(width * height * SSD1306_REFRESH_HZ, 1000) ?: 1;
}

static int ssd1306_pipe_init(struct ssd1306_pipe *pipe)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565,
		DRM_FORMAT_R8, DRM_FORMAT_R1,
	};
	struct drm_device *drm = &pipe->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	ssd1306_mode_init(&pipe->mode, &pipe->oled->panel.config);
	drm->mode_config.min_width = pipe->mode.hdisplay;
	drm->mode_config.min_height = pipe->mode.vdisplay;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &ssd1306_mode_config_funcs;

	drm_connector_helper_add(&pipe->connector, &ssd1306_connector_helper_funcs);
	ret = drm_connector_init(drm, &pipe->connector, &ssd1306_connector_funcs,
				 DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;
	ret = drm_simple_display_pipe_init(drm, &pipe->pipe, &ssd1306_pipe_funcs, formats,
					   ARRAY_SIZE(formats), NULL, &pipe->connector);
	if (ret)
		return ret;
	/* We ignore alpha, which is the same as premultiplied blending over black. */
	ret = drm_plane_create_blend_mode_property(&pipe->pipe.plane,
						   BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;
	drm_plane_enable_fb_damage_clips(&pipe->pipe.plane);

	/* drm_mode_config_reset() reports no error, so check that it allocated each state. */
	drm_mode_config_reset(drm);
	if (!pipe->pipe.plane.state || !pipe->pipe.crtc.state || !pipe->connector.state)
		return -ENOMEM;
	return 0;
}

static void ssd1306_pipe_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
	/* A status screen that is polling its claim now finds that the display has gone. */
	wake_up_interruptible(&to_pipe(drm)->oled->screen.news);
}

int ssd1306_pipe_register(struct ssd1306_device *oled)
{
	struct drm_device *drm = oled->drm;
	int ret;

	ret = ssd1306_pipe_init(to_pipe(drm));
	if (ret)
		return ret;
	ret = drm_dev_register(drm, 0);
	if (ret)
		return ret;
	return devm_add_action_or_reset(drm->dev, ssd1306_pipe_unplug, drm);
}
