// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/fbN: a DRM client that shows a shadow buffer whenever no program has the card.
 *
 * DRM's own emulation has one depth, and loses a write that ends at the end of its row.
 * Here any change shows the whole buffer again, and the panel finds what differs.
 *
 * Most calls come with the console's lock held, so none of our commits waits for the bus.
 * Only the update does, in a work item and with no lock.
 */

#include <drm/drm_client.h>
#include <drm/drm_device.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "compat.h"
#include "fbdev.h"
#include "keep.h"
#include "pipe.h"
#include "shadow.h"

/* How long writes to mapped memory are gathered. */
#define MMAP_DELAY	(HZ / SSD1306_REFRESH_HZ)

struct ssd1306_fbdev {
	struct drm_client_dev client;
	struct ssd1306_device *oled;
	struct drm_client_buffer *buffer;	/* XRGB8888, for the plane */
	u8 *shadow;				/* what programs see; it has room for any depth */
	unsigned int depth;
	struct fb_info *info;
	struct fb_deferred_io deferred_io;
	work_func_t protect_pages;		/* deferred I/O's own work */
	bool mapped_write;			/* which it has seen */
	u32 palette[SSD1306_COLOURS];
};

static unsigned int line_length(const struct drm_framebuffer *fb, unsigned int depth)
{
	return DIV_ROUND_UP(fb->width * depth, BITS_PER_BYTE);
}

static void expand_shadow(struct ssd1306_fbdev *fbdev)
{
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	unsigned int depth = READ_ONCE(fbdev->depth);
	bool black_or_white = READ_ONCE(fbdev->oled->rule) == SSD1306_ANY_CHANNEL &&
			      fbdev->oled->panel.wanted.picture.depth == 1;

	for (unsigned int y = 0; y < fb->height; y++)
		ssd1306_shadow_expand(fbdev->buffer->map.vaddr + y * fb->pitches[0],
				      fbdev->shadow + y * line_length(fb, depth), fb->width, depth,
				      black_or_white);
}

static void changed(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, 0);
}

/* The console draws piece by piece, from any context. A tick later it has most often finished. */
static void console_drew(struct fb_info *info)
{
	if (!oops_in_progress)
		schedule_delayed_work(&info->deferred_work, 1);
}

/* Convert the shadow buffer again, and wait until the glass shows it. */
void ssd1306_fbdev_redraw(struct ssd1306_device *oled)
{
	if (!oled->fbdev)
		return;
	changed(oled->fbdev->info);
	flush_delayed_work(&oled->fbdev->info->deferred_work);
}

/* Put our buffer on the plane. Without @force, a DRM master keeps the screen. */
static int take_screen(struct ssd1306_fbdev *fbdev, bool force)
{
	int ret;

	if (oops_in_progress)
		return -EBUSY;
	/* Otherwise the picture from before the last write would show for a moment. */
	expand_shadow(fbdev);
	ret = force ? drm_client_modeset_commit_locked(&fbdev->client) :
		      drm_client_modeset_commit(&fbdev->client);
	changed(fbdev->info);
	return ret;
}

/* A program has drawn, and not the console. */
static void come_forward(struct ssd1306_fbdev *fbdev)
{
	if (READ_ONCE(fbdev->oled->panel.wanted.keeping))
		take_screen(fbdev, false);
	ssd1306_keep_give_way(fbdev->oled);
}

/* Copy a kept picture, so that programs can read it and draw over it. With none, start afresh. */
void ssd1306_fbdev_fill(struct ssd1306_device *oled, const u8 *greys)
{
	struct ssd1306_fbdev *fbdev = READ_ONCE(oled->fbdev);
	const struct drm_framebuffer *fb;
	unsigned int depth;

	if (!fbdev)
		return;
	if (!greys) {
		memset(fbdev->shadow, 0, fbdev->info->fix.smem_len);
		take_screen(fbdev, false);
		return;
	}
	fb = fbdev->buffer->fb;
	depth = READ_ONCE(fbdev->depth);
	for (unsigned int y = 0; y < fb->height; y++)
		ssd1306_shadow_from_greys(fbdev->shadow + y * line_length(fb, depth),
					  greys + y * fb->width, fb->width, depth);
}

static void ssd1306_fb_mapped_write(struct fb_info *info, struct list_head *pages)
{
	struct ssd1306_fbdev *fbdev = info->par;

	fbdev->mapped_write = !list_empty(pages);
}

/*
 * This takes the place of deferred I/O's work, which is all that fsync() waits for. The callback
 * of that work is no place to wait for the bus: it runs under a lock that page faults need.
 */
static void ssd1306_fbdev_update(struct work_struct *work)
{
	struct ssd1306_fbdev *fbdev = container_of(work, struct fb_info, deferred_work.work)->par;

	fbdev->protect_pages(work);
	if (fbdev->mapped_write)
		come_forward(fbdev);
	expand_shadow(fbdev);
	drm_client_buffer_flush(fbdev->buffer, NULL);
	ssd1306_panel_wait(&fbdev->oled->panel);
}

/* The memory has room for any depth, but a copy of the device should be just the picture. */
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
		come_forward(info->par);
	changed(info);
	return ret;
}

static bool console_is_hidden(const struct fb_info *info)
{
	const struct ssd1306_fbdev *fbdev = info->par;

	return READ_ONCE(fbdev->oled->console_hidden);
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
		come_forward(fbdev);
	}
	/* An exiting X server asks for text mode while it is still the master, so force that. */
	take_screen(fbdev, info->var.activate & FB_ACTIVATE_KD_TEXT);
	return 0;
}

/* There is nowhere to pan to, but this is how a switch of consoles takes the screen. */
static int ssd1306_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return var->xoffset || var->yoffset ? -EINVAL : take_screen(info->par, false);
}

static int ssd1306_fb_blank(int blank, struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;
	/* A kernel thread blanks an idle console, and that is not what is showing. */
	if (console_is_hidden(info) && current->flags & PF_KTHREAD)
		return 0;
	expand_shadow(fbdev);
	drm_client_modeset_dpms(&fbdev->client,
				blank == FB_BLANK_UNBLANK ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
	if (blank != FB_BLANK_UNBLANK)
		ssd1306_keep_give_way(fbdev->oled);
	changed(info);
	return 0;
}

/* There is no vertical blank. Wait for the mode's next tick, and for the glass to catch up. */
static void wait_for_vsync(struct fb_info *info)
{
	const u32 period_us = USEC_PER_SEC / SSD1306_REFRESH_HZ;
	u32 phase_us;

	changed(info);
	div_u64_rem(ktime_to_us(ktime_get()), period_us, &phase_us);
	usleep_range(period_us - phase_us, period_us - phase_us + 1);
	flush_delayed_work(&info->deferred_work);
}

static int ssd1306_fb_ioctl(struct fb_info *info, unsigned int request, unsigned long arg)
{
	struct ssd1306_fbdev *fbdev = info->par;
	struct drm_ssd1306_keep keep;

	switch (request) {
	case FBIO_WAITFORVSYNC:
		wait_for_vsync(info);
		return 0;
	case DRM_IOCTL_SSD1306_KEEP:
		if (copy_from_user(&keep, (void __user *)arg, sizeof(keep)))
			return -EFAULT;
		return ssd1306_keep(fbdev->oled, &keep);
	}
	return -ENOTTY;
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

	take_screen(fbdev, SSD1306_FORCE);
	ssd1306_panel_wait(&fbdev->oled->panel);
	return 0;
}

static void ssd1306_client_unregister(struct drm_client_dev *client)
{
	unregister_framebuffer(container_of(client, struct ssd1306_fbdev, client)->info);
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

	ret = ssd1306_fb_check_var(&info->var, info) ?: fb_alloc_cmap(&info->cmap, 256, 0) ?:
	      fb_deferred_io_init(info);
	if (ret)
		return ret;
	fbdev->protect_pages = info->deferred_work.work.func;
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
	ret = drm_client_init(oled->drm, &fbdev->client, "fbdev", &ssd1306_client_funcs);
	if (ret)
		return ret;
	ret = create_buffer(fbdev) ?: create_info(fbdev);
	if (ret) {
		oled->fbdev_fb = NULL;
		ssd1306_fbdev_free(fbdev);
		return ret;
	}
	/* The card is open to programs already. Pairs with the READ_ONCE() in the fill. */
	smp_store_release(&oled->fbdev, fbdev);
	drm_client_register(&fbdev->client);
	/* If no console binds to /dev/fbN, nothing else would put it on the screen. */
	take_screen(fbdev, false);
	return 0;
}
