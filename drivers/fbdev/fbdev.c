// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/fbN. Programs and the console draw into a shadow buffer. We are a DRM client that copies
 * that buffer to the plane, whenever no program is DRM master.
 *
 * DRM's own fbdev emulation will not do: it has only one depth, and it loses a write that ends at
 * the end of a row. Here any change copies the whole buffer, and the panel finds what differs.
 *
 * Most hooks are called with the console's lock held, so our commits do not wait for the bus. The
 * update does wait, in a work item that holds no lock. fsync() waits for that work item, and so
 * do FBIO_WAITFORVSYNC and the last close(). The kernel calls those two with the framebuffer's lock
 * held. Meanwhile another process's pan or blank waits, and it holds the console's lock. So a
 * program that waits for every frame should use fsync(), or a claim.
 */

#include <drm/drm_client.h>
#include <drm/drm_device.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>
#include <linux/console.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "fbdev.h"
#include "shadow.h"

/* How long writes to mapped memory are gathered. */
#define MMAP_DELAY	(HZ / SSD1306_REFRESH_HZ)

/**
 * struct ssd1306_fbdev - the framebuffer device
 * @client: our place among the DRM device's clients
 * @oled: the rest of the driver
 * @for_screen: what screen.c calls
 * @buffer: XRGB8888, for the plane
 * @shadow: what programs see. It has room for any depth.
 * @depth: of @shadow, in bits. It changes under the console's lock, and is read without.
 * @info: the kernel's side of the device
 * @deferred_io: notices writes to mapped memory
 * @deferred_io_work: the kernel's own work function, which ssd1306_fbdev_update() wraps
 * @mapped_write: that function found a page that was written; only the update uses this
 * @palette: the console's colours
 *
 * No lock guards the pixels. A torn frame is always followed by another update.
 */
struct ssd1306_fbdev {
	struct drm_client_dev client;
	struct ssd1306_device *oled;
	struct ssd1306_screen_fbdev for_screen;
	struct drm_client_buffer *buffer;
	u8 *shadow;
	unsigned int depth;
	struct fb_info *info;
	struct fb_deferred_io deferred_io;
	work_func_t deferred_io_work;
	bool mapped_write;
	u32 palette[SSD1306_COLOURS];
};

static struct ssd1306_screen *screen_of(const struct fb_info *info)
{
	const struct ssd1306_fbdev *fbdev = info->par;

	return &fbdev->oled->screen;
}

static unsigned int line_length(const struct drm_framebuffer *fb, unsigned int depth)
{
	return DIV_ROUND_UP(fb->width * depth, BITS_PER_BYTE);
}

static void expand_shadow(struct ssd1306_fbdev *fbdev)
{
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	unsigned int depth = READ_ONCE(fbdev->depth);
	bool black_or_white = READ_ONCE(fbdev->oled->screen.rule) == SSD1306_ANY_CHANNEL &&
			      fbdev->oled->screen.plane.depth == 1;

	for (unsigned int y = 0; y < fb->height; y++)
		ssd1306_shadow_expand(fbdev->buffer->map.vaddr + y * fb->pitches[0],
				      fbdev->shadow + y * line_length(fb, depth), fb->width, depth,
				      black_or_white);
}

static void schedule_update(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, 0);
}

/* The console draws in many small pieces. Wait one jiffy, so that they go out as one frame. */
static void console_drew(struct fb_info *info)
{
	if (!oops_in_progress)
		schedule_delayed_work(&info->deferred_work, 1);
}

/* Convert the shadow buffer again, and wait until the display shows it. */
void ssd1306_fbdev_redraw(struct ssd1306_device *oled)
{
	if (!oled->fbdev)
		return;
	schedule_update(oled->fbdev->info);
	flush_delayed_work(&oled->fbdev->info->deferred_work);
}

/* Put our buffer on the plane. Without @force, a DRM master keeps the screen. */
static int commit_to_plane(struct ssd1306_fbdev *fbdev, bool force)
{
	int ret;

	if (oops_in_progress)
		return -EBUSY;
	/* Copy first, or the picture from before the last write would show for a moment. */
	expand_shadow(fbdev);
	ret = force ? drm_client_modeset_commit_locked(&fbdev->client) :
		      drm_client_modeset_commit(&fbdev->client);
	schedule_update(fbdev->info);
	return ret;
}

/* A program, and not the console, has drawn. Its picture replaces any that was kept. */
static void program_drew(struct ssd1306_fbdev *fbdev)
{
	struct ssd1306_screen *screen = &fbdev->oled->screen;

	/* A master that has let go leaves its buffer on the plane, until the card is closed. */
	if (READ_ONCE(screen->keeping) ||
	    (READ_ONCE(screen->plane_is_foreign) && !READ_ONCE(screen->master_has_drawn)))
		commit_to_plane(fbdev, false);
	ssd1306_screen_fbdev_drawn(screen);
}

/* Copy a kept picture, so that programs can read it and draw over it. With none, clear. */
static void ssd1306_fbdev_copy(struct ssd1306_screen_fbdev *for_screen, const u8 *greys, bool idle)
{
	struct ssd1306_fbdev *fbdev = container_of(for_screen, struct ssd1306_fbdev, for_screen);
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	unsigned int depth = READ_ONCE(fbdev->depth);

	if (!greys) {
		memset(fbdev->shadow, 0, fbdev->info->fix.smem_len);
		return;
	}
	/* A program may have just written to mapped memory. A status screen must not erase that. */
	if (idle && READ_ONCE(fbdev->oled->screen.fbdev_users) &&
	    delayed_work_pending(&fbdev->info->deferred_work))
		return;
	for (unsigned int y = 0; y < fb->height; y++)
		ssd1306_shadow_from_greys(fbdev->shadow + y * line_length(fb, depth),
					  greys + y * fb->width, fb->width, depth);
}

/*
 * Have the console draw all its text again, which it does when told that the device has resumed.
 * This is a work item because it needs the console's lock, and an ioctl on /dev/fbN holds the
 * framebuffer's lock, which must be taken second.
 */
static void ssd1306_fbdev_repaint_console(struct work_struct *work)
{
	struct ssd1306_fbdev *fbdev = container_of(work, struct ssd1306_fbdev,
						   for_screen.console_work);

	console_lock();
	fb_set_suspend(fbdev->info, 0);
	console_unlock();
	commit_to_plane(fbdev, false);
	ssd1306_screen_console_is_ready(&fbdev->oled->screen);
}

static int ssd1306_fb_open(struct fb_info *info, int user)
{
	if (user)
		ssd1306_screen_fbdev_open(screen_of(info));
	return 0;
}

static int ssd1306_fb_release(struct fb_info *info, int user)
{
	if (user)
		ssd1306_screen_fbdev_close(screen_of(info));
	return 0;
}

static void ssd1306_fb_mapped_write(struct fb_info *info, struct list_head *pages)
{
	struct ssd1306_fbdev *fbdev = info->par;

	fbdev->mapped_write = !list_empty(pages);
}

/*
 * fsync() must wait for the display, and all that it waits for is deferred I/O's work item. We
 * cannot wait for the bus in deferred I/O's callback, which runs under a lock that page faults
 * need. So we put this function in place of the work item's own, and call the original from here.
 */
static void ssd1306_fbdev_update(struct work_struct *work)
{
	struct ssd1306_fbdev *fbdev = container_of(work, struct fb_info, deferred_work.work)->par;

	fbdev->deferred_io_work(work);
	if (fbdev->mapped_write)
		program_drew(fbdev);
	expand_shadow(fbdev);
	drm_client_buffer_flush(fbdev->buffer, NULL);
	ssd1306_panel_wait(&fbdev->oled->panel);
}

/* The memory has room for 32 bits a pixel, but "cat /dev/fb0" should give only the picture. */
static ssize_t ssd1306_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *offset)
{
	loff_t left = info->fix.line_length * info->var.yres_virtual - *offset;

	return fb_sys_read(info, buf, min_t(u64, count, max(left, 0LL)), offset);
}

static ssize_t ssd1306_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *offset)
{
	ssize_t ret = fb_sys_write(info, buf, count, offset);

	if (ret > 0)
		program_drew(info->par);
	schedule_update(info);
	return ret;
}

static bool console_is_hidden(const struct fb_info *info)
{
	return READ_ONCE(screen_of(info)->console_hidden);
}

static void ssd1306_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (console_is_hidden(info))
		return;
	ssd1306_shadow_fillrect(info, *rect);
	console_drew(info);
}

static void ssd1306_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (console_is_hidden(info))
		return;
	ssd1306_shadow_copyarea(info, *area);
	console_drew(info);
}

static void ssd1306_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (console_is_hidden(info))
		return;
	ssd1306_shadow_imageblit(info, *image);
	console_drew(info);
}

/* Only the depth can change. A smaller size is let through, for "stty cols". */
static int ssd1306_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;
	const struct drm_framebuffer *fb = fbdev->buffer->fb;

	if (max(var->xres, var->xres_virtual) > fb->width ||
	    max(var->yres, var->yres_virtual) > fb->height ||
	    var->xoffset || var->yoffset || var->grayscale || var->nonstd)
		return -EINVAL;
	var->xres_virtual = fb->width;
	var->yres_virtual = fb->height;
	var->width = info->var.width;
	var->height = info->var.height;
	var->pixclock = 0;
	return ssd1306_shadow_describe(var);
}

/* smem_len stays as it is: programs map it once, and choose their depth afterwards. */
static void set_depth(struct ssd1306_fbdev *fbdev, unsigned int depth)
{
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	struct fb_fix_screeninfo *fix = &fbdev->info->fix;

	fix->visual = depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	fix->line_length = line_length(fb, depth);
	memset(fbdev->shadow, 0, fix->smem_len);
	WRITE_ONCE(fbdev->depth, depth);
}

static int ssd1306_fb_set_par(struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;

	if (info->var.bits_per_pixel != fbdev->depth) {
		set_depth(fbdev, info->var.bits_per_pixel);
		/* With no program there, it is a switch to a console that has another depth. */
		if (READ_ONCE(fbdev->oled->screen.fbdev_users))
			program_drew(fbdev);
	}
	/* An exiting X server asks for text mode while it is still the master, so force that. */
	commit_to_plane(fbdev, info->var.activate & FB_ACTIVATE_KD_TEXT);
	return 0;
}

/* There is nowhere to pan to, but this is how a switch of consoles takes the screen. */
static int ssd1306_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return var->xoffset || var->yoffset ? -EINVAL : commit_to_plane(info->par, false);
}

static int ssd1306_fb_blank(int blank, struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;
	bool on = blank == FB_BLANK_UNBLANK;
	int ret;

	if (oops_in_progress)
		return -EBUSY;
	/*
	 * A program may blank a kept picture, but the timeout of a hidden console may not. The hook
	 * is not told who calls, so go by this: the timeout runs in a kernel thread.
	 */
	if (console_is_hidden(info) && current->flags & PF_KTHREAD)
		return 0;
	expand_shadow(fbdev);
	ret = drm_client_modeset_dpms(&fbdev->client, on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
	/* That fails while there is a DRM master. As in DRM's own fbdev, the caller is not told. */
	if (!ret && !on)
		ssd1306_screen_fbdev_drawn(&fbdev->oled->screen);
	schedule_update(info);
	return 0;
}

/* There is no vertical blank. Wait for the mode's next tick, and for the display to catch up. */
static void wait_for_vsync(struct fb_info *info)
{
	const u32 period_us = USEC_PER_SEC / SSD1306_REFRESH_HZ;
	u32 phase_us;

	schedule_update(info);
	div_u64_rem(ktime_to_us(ktime_get()), period_us, &phase_us);
	usleep_range(period_us - phase_us, period_us - phase_us + 1);
	flush_delayed_work(&info->deferred_work);
}

static int ssd1306_fb_ioctl(struct fb_info *info, unsigned int request, unsigned long arg)
{
	struct ssd1306_fbdev *fbdev = info->par;

	if (request != FBIO_WAITFORVSYNC)
		return ssd1306_fbdev_ioctl(fbdev->oled, request, arg);
	wait_for_vsync(info);
	return 0;
}

static void ssd1306_fbdev_free(struct ssd1306_fbdev *fbdev)
{
	if (fbdev->info) {
		fb_dealloc_cmap(&fbdev->info->cmap);
		framebuffer_release(fbdev->info);
	}
	vfree(fbdev->shadow);
	if (!IS_ERR_OR_NULL(fbdev->buffer)) {
		if (fbdev->buffer->map.vaddr)
			drm_client_buffer_vunmap(fbdev->buffer);
		drm_client_buffer_delete(fbdev->buffer);
	}
	/* Last: it may drop the last reference to the DRM device, which owns @fbdev. */
	drm_client_release(&fbdev->client);
}

/* Called when the device is unregistered and its last user has closed it. */
static void ssd1306_fb_destroy(struct fb_info *info)
{
	ssd1306_deferred_io_cleanup(info);
	ssd1306_fbdev_free(info->par);
}

static const struct fb_ops ssd1306_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = ssd1306_fb_open,
	.fb_release = ssd1306_fb_release,
	.fb_read = ssd1306_fb_read,
	.fb_write = ssd1306_fb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_fillrect = ssd1306_fb_fillrect,
	.fb_copyarea = ssd1306_fb_copyarea,
	.fb_imageblit = ssd1306_fb_imageblit,
	.fb_setcolreg = ssd1306_shadow_setcolreg,
	.fb_check_var = ssd1306_fb_check_var,
	.fb_set_par = ssd1306_fb_set_par,
	.fb_pan_display = ssd1306_fb_pan_display,
	.fb_blank = ssd1306_fb_blank,
	.fb_ioctl = ssd1306_fb_ioctl,
	.fb_compat_ioctl = ssd1306_fb_ioctl,
	.fb_destroy = ssd1306_fb_destroy,
};

static int ssd1306_client_restore(SSD1306_AND_FORCE(struct drm_client_dev *client))
{
	struct ssd1306_fbdev *fbdev = container_of(client, struct ssd1306_fbdev, client);

	commit_to_plane(fbdev, SSD1306_FORCE);
	ssd1306_panel_wait(&fbdev->oled->panel);
	return 0;
}

static void ssd1306_client_unregister(struct drm_client_dev *client)
{
	struct ssd1306_fbdev *fbdev = container_of(client, struct ssd1306_fbdev, client);

	cancel_work_sync(&fbdev->for_screen.console_work);
	unregister_framebuffer(fbdev->info);
}

static const struct drm_client_funcs ssd1306_client_funcs = {
	.owner = THIS_MODULE,
	.restore = ssd1306_client_restore,
	.unregister = ssd1306_client_unregister,
};

/* The pipe has one CRTC, so there is one modeset. */
static int create_buffer(struct ssd1306_fbdev *fbdev)
{
	struct drm_mode_set *modeset = fbdev->client.modesets;
	struct iosys_map map;
	int ret;

	ret = drm_client_modeset_probe(&fbdev->client, 0, 0);
	if (ret)
		return ret;
	if (!modeset->mode)
		return -ENODEV;
	fbdev->buffer = drm_client_buffer_create_dumb(&fbdev->client, modeset->mode->hdisplay,
						      modeset->mode->vdisplay, DRM_FORMAT_XRGB8888);
	if (IS_ERR(fbdev->buffer))
		return PTR_ERR(fbdev->buffer);
	modeset->fb = fbdev->buffer->fb;
	fbdev->oled->fbdev_fb = modeset->fb;
	return drm_client_buffer_vmap(fbdev->buffer, &map);
}

static int create_info(struct ssd1306_fbdev *fbdev)
{
	const struct drm_connector *connector = fbdev->client.modesets->connectors[0];
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	size_t size = line_length(fb, 32) * fb->height;
	struct fb_info *info;
	int ret;

	fbdev->shadow = __vmalloc(size, GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	info = framebuffer_alloc(0, fbdev->client.dev->dev);
	fbdev->info = info;
	if (!fbdev->shadow || !info)
		return -ENOMEM;

	info->par = fbdev;
	info->fbops = &ssd1306_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->skip_vt_switch = true;
	info->screen_buffer = fbdev->shadow;
	info->pseudo_palette = fbdev->palette;
	info->fix = (struct fb_fix_screeninfo){
		.id = "ssd1306drmfb",
		.smem_len = size,
		.xpanstep = 1,
		.ypanstep = 1,
	};
	info->var = (struct fb_var_screeninfo){
		.xres = fb->width,
		.yres = fb->height,
		.width = connector->display_info.width_mm,
		.height = connector->display_info.height_mm,
		/* The kernel's command line may ask for 16 bits: video=Unknown-1:-16. */
		.bits_per_pixel = connector->cmdline_mode.bpp == 16 ?
				  16 : fbdev->oled->panel.config.fbdev_bpp,
	};
	fbdev->deferred_io.delay = MMAP_DELAY;
	fbdev->deferred_io.deferred_io = ssd1306_fb_mapped_write;
	info->fbdefio = &fbdev->deferred_io;

	ret = ssd1306_fb_check_var(&info->var, info);
	if (ret)
		return ret;
	ret = fb_alloc_cmap(&info->cmap, 256, 0);
	if (ret)
		return ret;
	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;
	fbdev->deferred_io_work = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, ssd1306_fbdev_update);
	set_depth(fbdev, info->var.bits_per_pixel);

	ssd1306_fbdev_choose_number(info);
	ret = register_framebuffer(info);
	if (ret)
		fb_deferred_io_cleanup(info);
	return ret;
}

int ssd1306_fbdev_register(struct ssd1306_device *oled)
{
	struct ssd1306_fbdev *fbdev;
	int ret;

	if (!ssd1306_fbdev_emulation())
		return 0;
	fbdev = drmm_kzalloc(oled->drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;
	fbdev->oled = oled;
	fbdev->for_screen.copy = ssd1306_fbdev_copy;
	INIT_WORK(&fbdev->for_screen.console_work, ssd1306_fbdev_repaint_console);
	ret = drm_client_init(oled->drm, &fbdev->client, "fbdev", &ssd1306_client_funcs);
	if (ret)
		return ret;
	ret = create_buffer(fbdev);
	if (!ret)
		ret = create_info(fbdev);
	if (ret) {
		oled->fbdev_fb = NULL;
		ssd1306_fbdev_free(fbdev);
		return ret;
	}
	oled->fbdev = fbdev;
	ssd1306_screen_add_fbdev(&oled->screen, &fbdev->for_screen);
	drm_client_register(&fbdev->client);
	/* If no console binds to /dev/fbN, nothing else would put it on the screen. */
	commit_to_plane(fbdev, false);
	return 0;
}
