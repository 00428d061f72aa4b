// SPDX-License-Identifier: GPL-2.0
/*
 * The hooks of /dev/fbN that the console calls. The console has a canvas of its own, and goes on
 * drawing there while it is covered. So its text never lands in a program's picture, and it is
 * whole whenever it comes back.
 */

#include <drm/drm_managed.h>
#include <linux/console.h>
#include <linux/vt_kern.h>

#include "canvas.h"
#include "console.h"

#define COLOURS	16

/* Each of the console's colours is dark or fully lit, so that no conversion can lose it. */
int ssd1306_console_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			      unsigned int blue, unsigned int transp, struct fb_info *info)
{
	struct ssd1306_console *console = info->par;

	if (index >= COLOURS)
		return -EINVAL;
	assign_bit(index, &console->bright, (red | green | blue) & 0x8000);
	return 0;
}

/* At a depth of one bit the console uses no palette. */
static bool is_lit(const struct fb_info *info, u32 colour)
{
	const struct ssd1306_console *console = info->par;

	if (info->var.bits_per_pixel == 1)
		return colour & 1;
	return test_bit(colour % COLOURS, &console->bright);
}

/* Of all that leads to these hooks, only a program's ioctl holds the framebuffer's lock. */
static bool in_an_ioctl(struct fb_info *info)
{
	return mutex_is_locked(&info->lock);
}

/* The console draws in many small pieces. Wait one jiffy, so that they go out as one frame. */
static void drew(struct fb_info *info)
{
	if (!oops_in_progress)
		schedule_delayed_work(&info->deferred_work, 1);
}

static void drew_text(struct fb_info *info)
{
	struct ssd1306_console *console = info->par;

	/* The kernel repaints the console after some of a program's ioctls. That is no new text. */
	if (!in_an_ioctl(info))
		atomic_set(&console->printed, true);
	drew(info);
}

/* The console may draw where nothing can sleep, so its text is reported from the next update. */
void ssd1306_console_report_text(struct ssd1306_console *console)
{
	if (atomic_xchg(&console->printed, false))
		ssd1306_screen_report(console->screen, SSD1306_EV_CONSOLE_PRINTED);
}

void ssd1306_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct ssd1306_console *console = info->par;

	ssd1306_canvas_fill(&console->canvas, *rect, is_lit(info, rect->color));
	drew_text(info);
}

void ssd1306_console_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct ssd1306_console *console = info->par;

	ssd1306_canvas_move(&console->canvas, *area);
	drew_text(info);
}

void ssd1306_console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct ssd1306_console *console = info->par;

	ssd1306_canvas_text(&console->canvas, *image, is_lit(info, image->bg_color), NULL);
	drew_text(info);
}

/* Without this hook the cursor would be drawn as an image, and could not be told from text. */
int ssd1306_console_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct ssd1306_console *console = info->par;

	ssd1306_canvas_text(&console->canvas, cursor->image, is_lit(info, cursor->image.bg_color),
			    cursor->enable ? cursor->mask : NULL);
	/* The cursor blinks for ever, and an update converts whatever picture covers it. */
	if (READ_ONCE(console->screen->console_shows))
		drew(info);
	return 0;
}

/* Returns whether @to has changed. */
bool ssd1306_console_render(const struct ssd1306_console *console, struct ssd1306_bitmap *to)
{
	if (!memcmp(to->bits, console->canvas.bits, ssd1306_bitmap_size(to)))
		return false;
	memcpy(to->bits, console->canvas.bits, ssd1306_bitmap_size(to));
	return true;
}

/*
 * Whether the virtual console in front shows its text on this display. The kernel does not tell a
 * driver which virtual consoles are on its display, so this goes by width. A console may be turned,
 * but one that is wider than the display's longer side must be on another screen.
 */
static bool is_in_front(const struct ssd1306_console *console)
{
	unsigned int longer_side = max(console->canvas.width, console->canvas.height);
	const struct vc_data *vc;

	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) || !console->bound)
		return false;
	vc = vc_cons[fg_console].d;
	return vc->vc_mode == KD_TEXT && vc->vc_cols * vc->vc_font.width <= longer_side;
}

/*
 * The blank hook is not told who calls. The console's timeout and its keys call from a kernel
 * thread, and FBIOBLANK is an ioctl. That leaves "setterm --blank force", which is the console's,
 * and the file "blank" in sysfs, which is not. The kernel passes a write to that file on to the
 * console, which then calls again. So a second call to blank in a row is not the console's own.
 */
static bool console_is_calling(struct fb_info *info, bool blank)
{
	const struct ssd1306_console *console = info->par;

	if (current->flags & PF_KTHREAD)
		return true;
	return blank && !console->last_blanked && is_in_front(console) && !in_an_ioctl(info);
}

int ssd1306_console_blank(int mode, struct fb_info *info)
{
	struct ssd1306_console *console = info->par;
	bool blank = mode != FB_BLANK_UNBLANK;
	enum ssd1306_event_type type;

	if (oops_in_progress)
		return -EBUSY;
	if (console_is_calling(info, blank))
		type = blank ? SSD1306_EV_CONSOLE_BLANKED : SSD1306_EV_CONSOLE_UNBLANKED;
	else
		type = blank ? SSD1306_EV_FBDEV_BLANKED : SSD1306_EV_FBDEV_UNBLANKED;
	console->last_blanked = blank && is_in_front(console);
	ssd1306_screen_report(console->screen, type);
	/* fsync() waits for the display only if an update is due. */
	schedule_delayed_work(&info->deferred_work, 0);
	return 0;
}

/*
 * This is a work item because it needs the console's lock, and an ioctl on /dev/fbN holds the
 * framebuffer's lock, which must be taken second.
 */
static void ssd1306_console_unblank(struct work_struct *work)
{
	struct ssd1306_console *console = container_of(work, struct ssd1306_console, unblank);

	console_lock();
	if (is_in_front(console))
		do_unblank_screen(0);
	ssd1306_screen_update_fbdev(console->screen, false);
	console_unlock();
}

void ssd1306_console_bind(struct ssd1306_console *console)
{
	console->bound = true;
}

/* The last virtual console has been moved elsewhere. */
void ssd1306_console_unbind(struct ssd1306_console *console)
{
	console->bound = false;
	console->last_blanked = false;
	atomic_set(&console->printed, false);
	memset(console->canvas.bits, 0, ssd1306_bitmap_size(&console->canvas));
	ssd1306_screen_report(console->screen, SSD1306_EV_CONSOLE_LEFT);
}

int ssd1306_console_init(struct ssd1306_console *console, struct ssd1306_device *oled)
{
	struct ssd1306_bitmap *canvas = &console->canvas;

	console->screen = &oled->screen;
	INIT_WORK(&console->unblank, ssd1306_console_unblank);
	*canvas = ssd1306_panel_picture_shape(&oled->panel);
	canvas->bits = drmm_kzalloc(oled->drm, ssd1306_bitmap_size(canvas), GFP_KERNEL);
	return canvas->bits ? 0 : -ENOMEM;
}
