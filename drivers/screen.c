// SPDX-License-Identifier: GPL-2.0
/*
 * The glue around arbiter.c, which decides who has the display. This file gives it each event, and
 * then has the panel show the picture that it chose.
 *
 * There are three pictures, so that each is ready the moment that the one in front of it goes. The
 * DRM plane has a master's. The console and the programs on /dev/fbN share the second. Messages,
 * status screens and the Python module leave theirs through an ioctl. We keep that one ourselves,
 * because a DRM buffer would die with its owner.
 */

#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>

#include "screen.h"

static struct ssd1306_bitmap *picture_of(struct ssd1306_screen *screen, enum ssd1306_owner owner)
{
	switch (owner) {
	case SSD1306_OWNER_MASTER:
		return &screen->plane;
	case SSD1306_OWNER_MESSAGE:
	case SSD1306_OWNER_PROGRAM:
	case SSD1306_OWNER_STATUS:
		return &screen->kept;
	default:
		return &screen->framebuffer;
	}
}

static u8 contrast_for(struct ssd1306_screen *screen, enum ssd1306_light light)
{
	const struct ssd1306_brightness *programs =
		list_first_entry_or_null(&screen->brightnesses, struct ssd1306_brightness, node);
	u8 level = programs ? programs->level : screen->brightness;

	return light == SSD1306_LIGHT_DIM ? level / 2 : level;
}

/*
 * Tell the panel what to show, and how brightly. @redrawn is a picture whose pixels have just
 * changed, or NULL. Returns whether the panel has anything new to do.
 */
static bool show(struct ssd1306_screen *screen, const struct ssd1306_bitmap *redrawn)
{
	const struct ssd1306_bitmap *picture =
		picture_of(screen, ssd1306_arbiter_front(&screen->state));
	enum ssd1306_light light = ssd1306_arbiter_light(&screen->state);
	u8 contrast = contrast_for(screen, light);
	struct ssd1306_wanted *wanted = &screen->panel->wanted;
	bool on = light != SSD1306_LIGHT_OFF;

	if (picture == redrawn || picture != wanted->picture)
		atomic64_inc(&screen->panel->frames);
	else if (on == wanted->on && contrast == wanted->controls.contrast)
		return false;
	wanted->controls.contrast = contrast;
	ssd1306_panel_show(screen->panel, picture, on);
	return true;
}

/* Bring the second picture up to date, if it is wanted. Returns it if it has changed. */
static const struct ssd1306_bitmap *render_fbdev(struct ssd1306_screen *screen)
{
	enum ssd1306_owner owner = ssd1306_arbiter_behind_master(&screen->state);
	struct ssd1306_bitmap *picture = picture_of(screen, owner);

	if (screen->fbdev && picture == &screen->framebuffer &&
	    screen->fbdev->render(screen->fbdev, owner != SSD1306_OWNER_FBDEV, picture))
		return picture;
	return NULL;
}

/*
 * Let programs read a kept picture or the console from /dev/fbN, and draw over it. A program's own
 * picture is left alone, also behind the console, since it may come back.
 */
static void copy_to_fbdev(struct ssd1306_screen *screen)
{
	const struct ssd1306_arbiter *state = &screen->state;

	if (screen->fbdev && state->fbdev_users && state->picture != SSD1306_OWNER_FBDEV)
		screen->fbdev->copy(screen->fbdev,
				    picture_of(screen, ssd1306_arbiter_behind_master(state)));
}

static void note_transition(struct ssd1306_screen *screen, const struct ssd1306_event *event,
			    ktime_t now)
{
	screen->log[screen->transitions % ARRAY_SIZE(screen->log)] = (struct ssd1306_transition){
		.at = now,
		.type = event->type,
		.claim = event->claim ? event->claim->id : 0,
		.state = screen->state,
	};
	WRITE_ONCE(screen->console_shows,
		   ssd1306_arbiter_behind_master(&screen->state) == SSD1306_OWNER_CONSOLE);
	WRITE_ONCE(screen->transitions, screen->transitions + 1);
	wake_up_interruptible(&screen->news);
}

/* Whether @event has put a new message in front, or the picture of another owner. */
static bool changes_hands(const struct ssd1306_arbiter *before, const struct ssd1306_event *event,
			  const struct ssd1306_arbiter *after)
{
	enum ssd1306_owner front = ssd1306_arbiter_front(after);

	if (front != ssd1306_arbiter_front(before))
		return true;
	return event->type == SSD1306_EV_KEEP_PICTURE && front != SSD1306_OWNER_MASTER &&
	       (!event->claim || event->claim->id != before->kept_by);
}

/* Returns false if the arbiter refuses the event. */
static bool step(struct ssd1306_screen *screen, const struct ssd1306_event *event)
{
	/* Each of a program's frames starts its hold again, and that is not worth a transition. */
	const size_t compared = offsetof(struct ssd1306_arbiter, held_from);
	struct ssd1306_arbiter before;
	ktime_t now = ktime_get();

	lockdep_assert_held(&screen->panel->lock);
	memcpy(&before, &screen->state, sizeof(before));
	if (!ssd1306_arbiter_step(&screen->state, event, now))
		return false;
	screen->panel->wanted.is_new |= changes_hands(&before, event, &screen->state);
	if (memcmp(&before, &screen->state, compared))
		note_transition(screen, event, now);
	return true;
}

/* A console that has blanked itself draws nothing, so it has to be told when it is lit again. */
static void unblank_console(struct ssd1306_screen *screen)
{
	if (screen->fbdev && screen->console_shows)
		schedule_work(screen->fbdev->unblank);
}

/* For an event that brings no pixels. Returns whether the panel has anything new to do. */
bool ssd1306_screen_report(struct ssd1306_screen *screen, enum ssd1306_event_type type)
{
	enum ssd1306_owner owner;

	guard(mutex)(&screen->panel->lock);

	owner = ssd1306_arbiter_behind_master(&screen->state);
	step(screen, &(struct ssd1306_event){ .type = type });
	if (type == SSD1306_EV_FBDEV_OPENED && screen->state.fbdev_users == 1)
		copy_to_fbdev(screen);
	if (type == SSD1306_EV_WAKE && screen->state.master != SSD1306_MASTER_IN_FRONT)
		unblank_console(screen);
	if (owner == ssd1306_arbiter_behind_master(&screen->state))
		return show(screen, NULL);
	return show(screen, render_fbdev(screen));
}

/* The name is only for sysfs. @task is NULL if there is no master. */
void ssd1306_screen_set_master(struct ssd1306_screen *screen, struct task_struct *task)
{
	guard(mutex)(&screen->panel->lock);
	if (task)
		get_task_comm(screen->master, task);
	else
		screen->master[0] = '\0';
}

/**
 * ssd1306_screen_plane_committed - a commit has reached the DRM pipe
 * @screen: the caller holds the panel's lock
 * @type: what the commit did
 * @redrawn: whether any pixel of &ssd1306_screen.plane has changed
 *
 * Return: whether the panel has anything new to do.
 */
bool ssd1306_screen_plane_committed(struct ssd1306_screen *screen, enum ssd1306_event_type type,
				    bool redrawn)
{
	step(screen, &(struct ssd1306_event){ .type = type });
	return show(screen, redrawn ? &screen->plane : NULL);
}

/* The pixels of the plane have changed, though nobody drew. The caller holds the panel's lock. */
void ssd1306_screen_plane_converted(struct ssd1306_screen *screen)
{
	lockdep_assert_held(&screen->panel->lock);
	show(screen, &screen->plane);
}

/* Once this has returned with a @fbdev of NULL, nothing of the old one is called or queued. */
void ssd1306_screen_set_fbdev(struct ssd1306_screen *screen, struct ssd1306_screen_fbdev *fbdev)
{
	guard(mutex)(&screen->panel->lock);
	screen->fbdev = fbdev;
}

/*
 * The pixels of the console or of /dev/fbN may have changed. @may_copy says that no program's
 * write is pending, so that the memory of /dev/fbN may be overwritten.
 */
void ssd1306_screen_update_fbdev(struct ssd1306_screen *screen, bool may_copy)
{
	guard(mutex)(&screen->panel->lock);
	show(screen, render_fbdev(screen));
	if (may_copy)
		copy_to_fbdev(screen);
}

static const struct ssd1306_bitmap *convert_kept(struct ssd1306_screen *screen, const u8 *greys)
{
	const struct drm_rect all = DRM_RECT_INIT(0, 0, screen->kept.width, screen->kept.height);
	const struct ssd1306_source source = {
		.pixels = greys,
		.format = DRM_FORMAT_R8,
		.pitch = screen->kept.width,
		.conversion = READ_ONCE(screen->conversion),
	};

	return ssd1306_convert(&screen->kept, &source, &all) ? &screen->kept : NULL;
}

/**
 * ssd1306_screen_keep - keep a picture, or let the console back
 * @screen: the screen
 * @claim: that the request came through, or NULL
 * @request: already checked
 * @greys: the request's picture, in kernel memory; NULL for the console
 * @seen: unless it is NULL, gets the count of transitions that the answer takes account of
 *
 * This does not wait for the display: ssd1306_screen_wait() does.
 *
 * Return: 0, or -EBUSY if the request has to yield.
 */
int ssd1306_screen_keep(struct ssd1306_screen *screen, struct ssd1306_claim *claim,
			const struct drm_ssd1306_keep *request, const u8 *greys, unsigned int *seen)
{
	const struct ssd1306_event event = {
		.type = greys ? SSD1306_EV_KEEP_PICTURE : SSD1306_EV_ASK_FOR_CONSOLE,
		.claim = claim,
		.flags = request->flags,
		.ms = request->yield_ms,
	};
	bool granted;

	guard(mutex)(&screen->panel->lock);

	granted = step(screen, &event);
	if (seen)
		WRITE_ONCE(*seen, screen->transitions);
	if (!granted)
		return -EBUSY;

	/* Even a request that changes nothing has the panel look for a display that is lost. */
	if (!show(screen, greys ? convert_kept(screen, greys) : render_fbdev(screen)))
		ssd1306_panel_queue(screen->panel);
	unblank_console(screen);
	/* A program may have just written to mapped memory. A status screen must not erase that. */
	if (!claim || !claim->is_status)
		copy_to_fbdev(screen);
	else if (screen->fbdev && screen->state.fbdev_users)
		schedule_delayed_work(screen->fbdev->update, 0);
	return 0;
}

/* @brightness is the claim's. Returns whether the panel has anything new to do. */
bool ssd1306_screen_close_claim(struct ssd1306_screen *screen, struct ssd1306_claim *claim,
				struct ssd1306_brightness *brightness)
{
	guard(mutex)(&screen->panel->lock);
	list_del_init(&brightness->node);
	step(screen, &(struct ssd1306_event){ .type = SSD1306_EV_CLAIM_CLOSED, .claim = claim });
	return show(screen, NULL);
}

void ssd1306_screen_set_brightness(struct ssd1306_screen *screen,
				   struct ssd1306_brightness *brightness, u8 level)
{
	guard(mutex)(&screen->panel->lock);
	brightness->level = level;
	list_move(&brightness->node, &screen->brightnesses);
	show(screen, NULL);
}

void ssd1306_screen_set_backlight(struct ssd1306_screen *screen, bool on, u8 brightness)
{
	bool only_switched;

	guard(mutex)(&screen->panel->lock);

	/* The user overrules a program even by setting the brightness that the backlight had. */
	only_switched = on == screen->state.user_off && brightness == screen->brightness;
	while (!only_switched && !list_empty(&screen->brightnesses))
		list_del_init(screen->brightnesses.next);
	if (brightness != screen->brightness)
		step(screen, &(struct ssd1306_event){ .type = SSD1306_EV_BRIGHTNESS_CHANGED });
	screen->brightness = brightness;
	step(screen, &(struct ssd1306_event){
		.type = on ? SSD1306_EV_BACKLIGHT_ON : SSD1306_EV_BACKLIGHT_OFF,
	});
	if (!show(screen, NULL))
		ssd1306_panel_queue(screen->panel);
}

/* Wait until the display shows the outcome. The caller must not hold an fbdev or console lock. */
void ssd1306_screen_wait(struct ssd1306_screen *screen)
{
	struct work_struct *unblank;

	scoped_guard(mutex, &screen->panel->lock)
		unblank = screen->fbdev ? screen->fbdev->unblank : NULL;
	if (unblank)
		flush_work(unblank);
	ssd1306_panel_wait(screen->panel);
}

int ssd1306_screen_init(struct ssd1306_screen *screen, struct drm_device *drm,
			struct ssd1306_panel *panel)
{
	struct ssd1306_bitmap *all[] = { &screen->plane, &screen->framebuffer, &screen->kept };

	screen->panel = panel;
	screen->brightness = panel->wanted.controls.contrast;
	INIT_LIST_HEAD(&screen->brightnesses);
	init_waitqueue_head(&screen->news);

	for (int i = 0; i < ARRAY_SIZE(all); i++) {
		*all[i] = ssd1306_panel_picture_shape(panel);
		all[i]->bits = drmm_kzalloc(drm, ssd1306_bitmap_size(all[i]), GFP_KERNEL);
		if (!all[i]->bits)
			return -ENOMEM;
	}
	/* With two levels, luma would turn pure red and pure blue into black. */
	screen->conversion = screen->plane.depth > 1 ? SSD1306_LUMA : SSD1306_ANY_CHANNEL;

	guard(mutex)(&panel->lock);
	ssd1306_panel_show(panel, &screen->framebuffer, false);
	return 0;
}
