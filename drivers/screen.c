// SPDX-License-Identifier: GPL-2.0
/*
 * Who has the panel. This file alone decides that, by one rule:
 *
 * 1. A DRM master that has drawn is in front of everything, until it lets go.
 * 2. Otherwise the panel shows whatever was drawn last: a message, a program's picture, or the
 *    console once the user has asked for it.
 * 3. A status screen only fills idle time. It waits while a program that has drawn still has its
 *    device open, while a message is within its hold time, and while it is the console's turn.
 *    That turn ends with the next kept picture, or when the user dismisses it.
 *
 * There are two pictures to choose from. The DRM plane has a master's, or else that of /dev/fbN,
 * where the console draws too. Messages, status screens and the Python module leave theirs through
 * an ioctl. We keep that one ourselves, because a DRM buffer would die with its owner.
 */

#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>

#include "screen.h"

/* Parts 1 and 2 of the rule. */
static bool shows_kept(const struct ssd1306_screen *screen)
{
	return screen->keeping && !screen->master_has_drawn;
}

static bool drawn_within(const struct ssd1306_screen *screen, u32 ms)
{
	return screen->drawn_at && ktime_ms_delta(ktime_get(), screen->drawn_at) < ms;
}

/*
 * Part 3. If the last picture set no hold time, wait for @usual_hold_ms after it was drawn. A DRM
 * master is no reason to wait: the status screen is kept behind it, and shows when it lets go.
 */
static bool status_must_wait(const struct ssd1306_screen *screen,
			     const struct ssd1306_claim *status, u32 usual_hold_ms)
{
	const struct ssd1306_claim *claim, *newest_status = NULL;

	list_for_each_entry(claim, &screen->claims, node) {
		if (claim->is_status)
			newest_status = claim;
		else if (claim->has_drawn)
			return true;
	}
	if (status != newest_status || screen->fbdev_has_drawn || screen->console_has_turn)
		return true;
	if (screen->held_until)
		return ktime_get() < screen->held_until;
	return drawn_within(screen, usual_hold_ms);
}

/* Tell the panel what to show, and whether to be on. */
static void update_panel(struct ssd1306_screen *screen)
{
	bool kept = shows_kept(screen);
	bool on = kept ? !screen->kept_off : screen->plane_on;

	/* The override ends here, so that the next request to turn off is obeyed. */
	if (on)
		screen->forced_on = false;
	ssd1306_panel_show(screen->panel, kept ? &screen->kept : &screen->plane,
			   !screen->backlight_off && (on || screen->forced_on));
}

static void tell_status_screens(struct ssd1306_screen *screen)
{
	struct ssd1306_claim *claim;

	lockdep_assert_held(&screen->panel->lock);
	list_for_each_entry(claim, &screen->claims, node)
		WRITE_ONCE(claim->has_news, claim->is_status);
	wake_up_interruptible(&screen->news);
}

/**
 * ssd1306_screen_plane_drawn - the damage handler has updated &ssd1306_screen.plane
 * @screen: the caller holds the panel's lock
 * @drawer: who made the commit
 * @changed: whether any pixel changed
 * @crtc_active: whether the CRTC will be on when this commit ends
 *
 * Return: whether the panel has something new to show.
 */
bool ssd1306_screen_plane_drawn(struct ssd1306_screen *screen, enum ssd1306_drawer drawer,
				bool changed, bool crtc_active)
{
	bool showed_kept = shows_kept(screen);

	lockdep_assert_held(&screen->panel->lock);
	if (drawer != SSD1306_BY_DRIVER) {
		WRITE_ONCE(screen->plane_is_foreign, drawer == SSD1306_BY_PROGRAM);
		WRITE_ONCE(screen->master_has_drawn,
			   screen->plane_is_foreign && screen->has_master);
	}
	/* DRM enables the CRTC after it updates the plane. Do not blink in between. */
	if (showed_kept)
		screen->plane_on = crtc_active;
	if (showed_kept == shows_kept(screen) && (showed_kept || !changed))
		return false;
	atomic64_inc(&screen->panel->frames);
	update_panel(screen);
	return true;
}

void ssd1306_screen_set_plane_on(struct ssd1306_screen *screen, bool on)
{
	guard(mutex)(&screen->panel->lock);
	screen->plane_on = on;
	update_panel(screen);
}

/* The name lets oledctl tell a boot splash, which will soon end, from any other master. */
void ssd1306_screen_master_set(struct ssd1306_screen *screen)
{
	guard(mutex)(&screen->panel->lock);
	screen->has_master = true;
	get_task_comm(screen->master, current->group_leader);
}

void ssd1306_screen_master_drop(struct ssd1306_screen *screen)
{
	guard(mutex)(&screen->panel->lock);
	screen->master[0] = '\0';
	screen->has_master = false;
	WRITE_ONCE(screen->master_has_drawn, false);
	if (screen->keeping)
		update_panel(screen);
}

void ssd1306_screen_add_fbdev(struct ssd1306_screen *screen, struct ssd1306_screen_fbdev *fbdev)
{
	guard(mutex)(&screen->panel->lock);
	screen->fbdev = fbdev;
}

/* fbdev does not say which open file draws, so a drawing counts until the last one is closed. */
void ssd1306_screen_fbdev_open(struct ssd1306_screen *screen)
{
	guard(mutex)(&screen->panel->lock);
	WRITE_ONCE(screen->fbdev_users, screen->fbdev_users + 1);
}

void ssd1306_screen_fbdev_close(struct ssd1306_screen *screen)
{
	guard(mutex)(&screen->panel->lock);
	WRITE_ONCE(screen->fbdev_users, screen->fbdev_users - 1);
	if (!screen->fbdev_users && screen->fbdev_has_drawn) {
		screen->fbdev_has_drawn = false;
		tell_status_screens(screen);
	}
}

static void stop_keeping(struct ssd1306_screen *screen)
{
	if (!screen->keeping)
		return;
	WRITE_ONCE(screen->keeping, false);
	screen->kept_by = NULL;
	update_panel(screen);
}

/* A program has drawn on /dev/fbN. A hidden console stays hidden, or it would draw over that. */
void ssd1306_screen_fbdev_drawn(struct ssd1306_screen *screen)
{
	guard(mutex)(&screen->panel->lock);
	screen->fbdev_has_drawn = screen->fbdev_users > 0;
	screen->drawn_at = ktime_get();
	screen->held_until = 0;
	stop_keeping(screen);
}

/* The kept picture stays until the console has been repainted, so no black frame comes between. */
static void ask_for_console(struct ssd1306_screen *screen)
{
	if (screen->fbdev)
		schedule_work(&screen->fbdev->console_work);
	else
		stop_keeping(screen);
}

void ssd1306_screen_console_is_ready(struct ssd1306_screen *screen)
{
	guard(mutex)(&screen->panel->lock);
	if (!screen->console_hidden)
		stop_keeping(screen);
}

void ssd1306_screen_add_claim(struct ssd1306_screen *screen, struct ssd1306_claim *claim)
{
	guard(mutex)(&screen->panel->lock);
	list_add_tail(&claim->node, &screen->claims);
}

/* The claim's picture stays, until something else is drawn. */
void ssd1306_screen_remove_claim(struct ssd1306_screen *screen, struct ssd1306_claim *claim)
{
	guard(mutex)(&screen->panel->lock);
	list_del(&claim->node);
	if (screen->kept_by == claim) {
		screen->kept_by = NULL;
		if (claim->idle_when_closed)
			screen->drawn_at = 0;
	}
	tell_status_screens(screen);
}

static bool has_other_status(const struct ssd1306_screen *screen,
			     const struct ssd1306_claim *status)
{
	const struct ssd1306_claim *claim;

	list_for_each_entry(claim, &screen->claims, node)
		if (claim->is_status && claim != status)
			return true;
	return false;
}

static bool must_refuse(const struct ssd1306_screen *screen, const struct ssd1306_claim *claim,
			const struct drm_ssd1306_keep *request)
{
	u32 yield_ms = request->flags & SSD1306_KEEP_HOLD ? 0 : request->yield_ms;

	if (request->flags & SSD1306_KEEP_IF_OWN && screen->kept_by != claim)
		return true;
	if (!claim || !claim->is_status)
		return drawn_within(screen, yield_ms);
	/* This is how a status screen that is asleep learns that the user has woken the display. */
	if (request->flags & SSD1306_KEEP_OFF && screen->forced_on)
		return true;
	/* A status screen that ends leaves the panel to an older one, and not to the console. */
	if (!request->greys && has_other_status(screen, claim))
		return true;
	return status_must_wait(screen, claim, yield_ms);
}

static void keep_picture(struct ssd1306_screen *screen, const struct ssd1306_claim *claim,
			 const u8 *greys, bool off)
{
	const struct drm_rect all = DRM_RECT_INIT(0, 0, screen->kept.width, screen->kept.height);
	const struct ssd1306_source source = {
		.pixels = greys,
		.format = DRM_FORMAT_R8,
		.pitch = screen->kept.width,
		.rule = READ_ONCE(screen->rule),
	};
	bool changed = ssd1306_convert(&screen->kept, &source, &all);

	if ((changed || !screen->keeping) && !screen->master_has_drawn)
		atomic64_inc(&screen->panel->frames);
	/*
	 * Forcing the display on overrides only the claim that asked for off. A picture from anyone
	 * else ends the override, unless it is a master in front that is being overridden.
	 */
	if (!claim || claim != screen->kept_by)
		screen->forced_on &= screen->master_has_drawn;
	WRITE_ONCE(screen->keeping, true);
	screen->kept_off = off;
	screen->kept_by = claim;
	update_panel(screen);
}

static ktime_t end_of_hold(const struct drm_ssd1306_keep *request)
{
	if (!(request->flags & SSD1306_KEEP_HOLD))
		return 0;
	if (request->hold_ms == SSD1306_HOLD_FOREVER)
		return KTIME_MAX;
	return ktime_add_ms(ktime_get(), request->hold_ms);
}

/**
 * ssd1306_screen_keep - keep a picture, or let the console back
 * @screen: the screen
 * @claim: that the request came through, or NULL
 * @request: already checked
 * @greys: the request's picture, in kernel memory; NULL for the console
 *
 * This does not wait for the display: ssd1306_screen_wait() does.
 *
 * Return: 0, or -EBUSY if the request has to yield.
 */
int ssd1306_screen_keep(struct ssd1306_screen *screen, struct ssd1306_claim *claim,
			const struct drm_ssd1306_keep *request, const u8 *greys)
{
	bool idle = request->flags & SSD1306_KEEP_IDLE;

	guard(mutex)(&screen->panel->lock);

	if (claim)
		WRITE_ONCE(claim->has_news, false);
	if (must_refuse(screen, claim, request))
		return -EBUSY;
	if (!claim || (!claim->is_status && claim->has_drawn != !!greys))
		tell_status_screens(screen);
	if (claim) {
		claim->has_drawn = greys;
		claim->idle_when_closed = idle;
		idle = claim->is_status || (idle && !greys);
	}

	screen->drawn_at = idle ? 0 : ktime_get();
	screen->held_until = end_of_hold(request);
	screen->console_has_turn = !greys && !idle;
	WRITE_ONCE(screen->console_hidden, !!greys);
	if (screen->fbdev)
		screen->fbdev->copy(screen->fbdev, greys, idle);
	if (greys)
		keep_picture(screen, claim, greys, request->flags & SSD1306_KEEP_OFF);
	else
		ask_for_console(screen);
	return 0;
}

/* End a message's hold or the console's turn. A running program keeps the panel. */
void ssd1306_screen_dismiss(struct ssd1306_screen *screen)
{
	guard(mutex)(&screen->panel->lock);
	screen->drawn_at = 0;
	screen->held_until = 0;
	screen->console_has_turn = false;
	tell_status_screens(screen);
}

void ssd1306_screen_set_backlight(struct ssd1306_screen *screen, bool on, u8 contrast)
{
	guard(mutex)(&screen->panel->lock);
	screen->panel->wanted.controls.contrast = contrast;
	screen->backlight_off = !on;
	update_panel(screen);
}

/* Turn the display on, even if whoever is in front has turned it off. */
void ssd1306_screen_force_on(struct ssd1306_screen *screen)
{
	guard(mutex)(&screen->panel->lock);
	screen->forced_on = true;
	update_panel(screen);
	tell_status_screens(screen);
}

/* Wait until the display shows the outcome. The caller must not hold an fbdev or console lock. */
void ssd1306_screen_wait(struct ssd1306_screen *screen)
{
	struct ssd1306_screen_fbdev *fbdev;

	scoped_guard(mutex, &screen->panel->lock)
		fbdev = screen->fbdev;
	if (fbdev)
		flush_work(&fbdev->console_work);
	ssd1306_panel_wait(screen->panel);
}

int ssd1306_screen_init(struct ssd1306_screen *screen, struct drm_device *drm,
			struct ssd1306_panel *panel)
{
	size_t size;

	screen->panel = panel;
	INIT_LIST_HEAD(&screen->claims);
	init_waitqueue_head(&screen->news);

	screen->plane = ssd1306_panel_picture_shape(panel);
	screen->kept = screen->plane;
	size = ssd1306_bitmap_size(&screen->plane);
	screen->plane.bits = drmm_kzalloc(drm, 2 * size, GFP_KERNEL);
	if (!screen->plane.bits)
		return -ENOMEM;
	screen->kept.bits = (void *)screen->plane.bits + size;

	/* With two levels, luma would turn pure red and pure blue into black. */
	screen->rule = screen->plane.depth > 1 ? SSD1306_LUMA : SSD1306_ANY_CHANNEL;
	ssd1306_screen_set_plane_on(screen, false);
	return 0;
}
