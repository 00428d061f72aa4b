// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/fbN. Programs draw into a shadow buffer, and the console onto a canvas of its own. This file
 * reports what they do to screen.c, which asks for the pixels of whichever is to show.
 *
 * DRM's own fbdev emulation will not do: it has only one depth, and it loses a write that ends at
 * the end of a row. Here any change converts the whole buffer, and the panel finds what differs.
 *
 * Most hooks are called with the console's lock held, so they do not wait for the bus. The update
 * does wait, in a work item that holds no lock. fsync() waits for that work item, and so do
 * FBIO_WAITFORVSYNC and the last close(). The kernel calls those two with the framebuffer's lock
 * held. Meanwhile another process's pan or blank waits, and it holds the console's lock. So a
 * program that waits for every frame should use fsync(), or a claim.
 */

#include <drm/drm_client.h>
#include <drm/drm_device.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "console.h"
#include "fbdev.h"
#include "shadow.h"

/* How long writes to mapped memory are gathered. */
#define MMAP_DELAY	(HZ / SSD1306_REFRESH_HZ)

/**
 * struct ssd1306_fbdev - the framebuffer device
 * @client: our place among the DRM device's clients
 * @oled: the rest of the driver
 * @for_screen: what screen.c calls
 * @buffer: the programs' picture as XRGB8888. It is on the plane while there is no DRM master.
 * @shadow: what programs see. It has room for any depth.
 * @depth: of @shadow, in bits. It changes under the console's lock, and is read without.
 * @write_lock: is held while write() changes @shadow
 * @info: the kernel's side of the device
 * @deferred_io: notices writes to mapped memory
 * @deferred_io_work: the kernel's own work function, which ssd1306_fbdev_update() wraps
 * @console: what the console draws. &fb_info.par points here.
 *
 * The pixels are read with no lock. A torn frame is always followed by another update.
 */
struct ssd1306_fbdev {
	struct drm_client_dev client;
	struct ssd1306_device *oled;
	struct ssd1306_screen_fbdev for_screen;
	struct drm_client_buffer *buffer;
	u8 *shadow;
	unsigned int depth;
	struct mutex write_lock;	/* keeps copies out of a write() */
	struct fb_info *info;
	struct fb_deferred_io deferred_io;
	work_func_t deferred_io_work;
	struct ssd1306_console console;
};

static struct ssd1306_fbdev *to_fbdev(const struct fb_info *info)
{
	return container_of(info->par, struct ssd1306_fbdev, console);
}

static struct ssd1306_screen *screen_of(const struct fb_info *info)
{
	return &to_fbdev(info)->oled->screen;
}

static unsigned int line_length(const struct drm_framebuffer *fb, unsigned int depth)
{
	return DIV_ROUND_UP(fb->width * depth, BITS_PER_BYTE);
}

static void schedule_update(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, 0);
}

static bool render_shadow(struct ssd1306_fbdev *fbdev, struct ssd1306_bitmap *to)
{
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	const struct ssd1306_source source = {
		.pixels = fbdev->buffer->map.vaddr,
		.format = DRM_FORMAT_XRGB8888,
		.pitch = fb->pitches[0],
		.conversion = READ_ONCE(fbdev->oled->screen.conversion),
	};
	const struct drm_rect all = DRM_RECT_INIT(0, 0, fb->width, fb->height);
	bool black_or_white = source.conversion == SSD1306_ANY_CHANNEL && to->depth == 1;
	unsigned int depth = READ_ONCE(fbdev->depth);

	for (unsigned int y = 0; y < fb->height; y++)
		ssd1306_shadow_expand(fbdev->buffer->map.vaddr + y * fb->pitches[0],
				      fbdev->shadow + y * line_length(fb, depth), fb->width, depth,
				      black_or_white);
	return ssd1306_convert(to, &source, &all);
}

static bool ssd1306_fbdev_render(struct ssd1306_screen_fbdev *for_screen, bool console,
				 struct ssd1306_bitmap *to)
{
	struct ssd1306_fbdev *fbdev = container_of(for_screen, struct ssd1306_fbdev, for_screen);

	return console ? ssd1306_console_render(&fbdev->console, to) : render_shadow(fbdev, to);
}

static void ssd1306_fbdev_copy(struct ssd1306_screen_fbdev *for_screen,
			       const struct ssd1306_bitmap *picture)
{
	struct ssd1306_fbdev *fbdev = container_of(for_screen, struct ssd1306_fbdev, for_screen);
	unsigned int depth = READ_ONCE(fbdev->depth);
	unsigned int pitch = line_length(fbdev->buffer->fb, depth);

	/* A write() that is under way is about to replace this picture, and must not be spoilt. */
	if (!mutex_trylock(&fbdev->write_lock))
		return;
	for (unsigned int y = 0; y < picture->height; y++)
		ssd1306_shadow_from_picture(fbdev->shadow + y * pitch, picture, y, depth);
	mutex_unlock(&fbdev->write_lock);
}

static int ssd1306_fb_open(struct fb_info *info, int user)
{
	if (user)
		ssd1306_screen_report(screen_of(info), SSD1306_EV_FBDEV_OPENED);
	else
		ssd1306_console_bind(info->par);
	return 0;
}

static int ssd1306_fb_release(struct fb_info *info, int user)
{
	if (user) {
		ssd1306_screen_report(screen_of(info), SSD1306_EV_FBDEV_CLOSED);
	} else {
		ssd1306_console_unbind(info->par);
		schedule_update(info);
	}
	return 0;
}

/*
 * This runs at every update. If no page is listed, then all are write-protected, and a program that
 * writes to one waits until we return. So this is the one moment at which a copy can lose nothing.
 */
static void ssd1306_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	if (!list_empty(pages))
		ssd1306_screen_report(screen_of(info), SSD1306_EV_FBDEV_DREW);
	ssd1306_console_report_text(info->par);
	ssd1306_screen_update_fbdev(screen_of(info), list_empty(pages));
}

/*
 * fsync() must wait for the display, and all that it waits for is deferred I/O's work item. We
 * cannot wait for the bus in deferred I/O's callback, which runs under a lock that page faults
 * need. So we put this function in place of the work item's own, and call the original from here.
 */
static void ssd1306_fbdev_update(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct ssd1306_fbdev *fbdev = to_fbdev(info);

	fbdev->deferred_io_work(work);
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
	struct ssd1306_fbdev *fbdev = to_fbdev(info);
	ssize_t ret;

	guard(mutex)(&fbdev->write_lock);
	ret = fb_sys_write(info, buf, count, offset);
	if (ret > 0)
		ssd1306_screen_report(screen_of(info), SSD1306_EV_FBDEV_DREW);
	schedule_update(info);
	return ret;
}

/* Only the depth can change. A smaller size is let through, for "stty cols". */
static int ssd1306_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = to_fbdev(info);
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
	struct ssd1306_fbdev *fbdev = to_fbdev(info);

	if (info->var.bits_per_pixel != fbdev->depth) {
		set_depth(fbdev, info->var.bits_per_pixel);
		ssd1306_screen_update_fbdev(screen_of(info), true);
	}
	return 0;
}

/* There is nowhere to pan to, but programs that flip pages expect to be able to try. */
static int ssd1306_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return var->xoffset || var->yoffset ? -EINVAL : 0;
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
	struct ssd1306_fbdev *fbdev = to_fbdev(info);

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
	ssd1306_fbdev_free(to_fbdev(info));
}

static const struct fb_ops ssd1306_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = ssd1306_fb_open,
	.fb_release = ssd1306_fb_release,
	.fb_read = ssd1306_fb_read,
	.fb_write = ssd1306_fb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_fillrect = ssd1306_console_fillrect,
	.fb_copyarea = ssd1306_console_copyarea,
	.fb_imageblit = ssd1306_console_imageblit,
	.fb_cursor = ssd1306_console_cursor,
	.fb_setcolreg = ssd1306_console_setcolreg,
	.fb_check_var = ssd1306_fb_check_var,
	.fb_set_par = ssd1306_fb_set_par,
	.fb_pan_display = ssd1306_fb_pan_display,
	.fb_blank = ssd1306_console_blank,
	.fb_ioctl = ssd1306_fb_ioctl,
	.fb_compat_ioctl = ssd1306_fb_ioctl,
	.fb_destroy = ssd1306_fb_destroy,
};

/*
 * Put our buffer back on the plane, as a master lets go. The display does not need that, but many
 * KMS programs expect to find the mode already set. The caller holds DRM's master mutex.
 */
void ssd1306_fbdev_restore_mode(struct ssd1306_device *oled)
{
	/* The card can be opened and closed while the probe is still creating /dev/fbN. */
	struct ssd1306_fbdev *fbdev = smp_load_acquire(&oled->fbdev);

	if (fbdev)
		drm_client_modeset_commit_locked(&fbdev->client);
}

/* The SysRq key forces this, to take the display from a master. */
static int ssd1306_client_restore(SSD1306_AND_FORCE(struct drm_client_dev *client))
{
	return SSD1306_FORCE ? drm_client_modeset_commit_locked(client) : 0;
}

static void leave_screen(struct ssd1306_fbdev *fbdev)
{
	ssd1306_screen_set_fbdev(&fbdev->oled->screen, NULL);
	cancel_work_sync(&fbdev->console.unblank);
}

static void ssd1306_client_unregister(struct drm_client_dev *client)
{
	struct ssd1306_fbdev *fbdev = container_of(client, struct ssd1306_fbdev, client);

	leave_screen(fbdev);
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

	info->par = &fbdev->console;
	info->fbops = &ssd1306_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->skip_vt_switch = true;
	info->screen_buffer = fbdev->shadow;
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
	fbdev->deferred_io.deferred_io = ssd1306_fb_deferred_io;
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

	fbdev->for_screen.update = &info->deferred_work;
	ssd1306_screen_set_fbdev(&fbdev->oled->screen, &fbdev->for_screen);
	ssd1306_fbdev_choose_number(info);
	ret = register_framebuffer(info);
	if (ret) {
		leave_screen(fbdev);
		fb_deferred_io_cleanup(info);
	}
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
	mutex_init(&fbdev->write_lock);
	fbdev->for_screen.render = ssd1306_fbdev_render;
	fbdev->for_screen.copy = ssd1306_fbdev_copy;
	fbdev->for_screen.unblank = &fbdev->console.unblank;
	ret = ssd1306_console_init(&fbdev->console, oled);
	if (ret)
		return ret;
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
	/* Pairs with the load in ssd1306_fbdev_restore_mode(). */
	smp_store_release(&oled->fbdev, fbdev);
	ssd1306_screen_report(&oled->screen, SSD1306_EV_FBDEV_ADDED);
	drm_client_register(&fbdev->client);
	/* If there is a master already, this fails, and the mode is set when that lets go. */
	drm_client_modeset_commit(&fbdev->client);
	return 0;
}
