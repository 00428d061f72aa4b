// SPDX-License-Identifier: GPL-2.0
/*
 * Who has the display. This state machine alone decides that, by one rule:
 *
 * 1. A DRM master that has drawn is in front of everything, until it lets go.
 * 2. Otherwise the display shows whatever was drawn last: a message, a program's picture, or the
 *    console once the user has asked for it. The console's own text replaces only the picture of
 *    a program that had covered the console, and that has since closed /dev/fbN.
 * 3. A status screen only fills idle time. It waits while a program that has drawn still has its
 *    device open, while a message is within its hold time, and while it is the console's turn.
 * 4. The display is off or dim only if whoever is in front wants that, or the user does. A program
 *    that blanks /dev/fbN counts as the user, until the next kept picture.
 *
 * The code is pure: it has no locks, no clock and no pixels. screen.c supplies those.
 */

#include "arbiter.h"

const char *const ssd1306_owner_names[] = {
	[SSD1306_OWNER_NONE] = "none",
	[SSD1306_OWNER_CONSOLE] = "console",
	[SSD1306_OWNER_FBDEV] = "fbdev",
	[SSD1306_OWNER_MESSAGE] = "message",
	[SSD1306_OWNER_PROGRAM] = "program",
	[SSD1306_OWNER_STATUS] = "status",
	[SSD1306_OWNER_MASTER] = "master",
};

const char *const ssd1306_event_names[] = {
	[SSD1306_EV_MASTER_SET] = "master-set",
	[SSD1306_EV_MASTER_DREW] = "master-drew",
	[SSD1306_EV_MASTER_OFF] = "master-off",
	[SSD1306_EV_MASTER_WITHDREW] = "master-withdrew",
	[SSD1306_EV_MASTER_DROPPED] = "master-dropped",
	[SSD1306_EV_FBDEV_ADDED] = "fbdev-added",
	[SSD1306_EV_FBDEV_OPENED] = "fbdev-opened",
	[SSD1306_EV_FBDEV_DREW] = "fbdev-drew",
	[SSD1306_EV_FBDEV_BLANKED] = "fbdev-blanked",
	[SSD1306_EV_FBDEV_UNBLANKED] = "fbdev-unblanked",
	[SSD1306_EV_FBDEV_CLOSED] = "fbdev-closed",
	[SSD1306_EV_CONSOLE_PRINTED] = "console-printed",
	[SSD1306_EV_CONSOLE_BLANKED] = "console-blanked",
	[SSD1306_EV_CONSOLE_UNBLANKED] = "console-unblanked",
	[SSD1306_EV_CONSOLE_LEFT] = "console-left",
	[SSD1306_EV_KEEP_PICTURE] = "keep-picture",
	[SSD1306_EV_ASK_FOR_CONSOLE] = "ask-for-console",
	[SSD1306_EV_DISMISS] = "dismiss",
	[SSD1306_EV_CLAIM_CLOSED] = "claim-closed",
	[SSD1306_EV_BACKLIGHT_OFF] = "backlight-off",
	[SSD1306_EV_BACKLIGHT_ON] = "backlight-on",
	[SSD1306_EV_BRIGHTNESS_CHANGED] = "brightness-changed",
	[SSD1306_EV_WAKE] = "wake",
};
EXPORT_SYMBOL_IF_KUNIT(ssd1306_event_names);

/* What follows from a state. */

static bool console_shows(const struct ssd1306_arbiter *state)
{
	return state->console == SSD1306_CONSOLE_SHOWN || state->console == SSD1306_CONSOLE_BLANKED;
}

/* Whose picture is in front, or would be if there were no master. */
enum ssd1306_owner ssd1306_arbiter_behind_master(const struct ssd1306_arbiter *state)
{
	if (!console_shows(state))
		return state->picture;
	return state->has_fbdev ? SSD1306_OWNER_CONSOLE : SSD1306_OWNER_NONE;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_arbiter_behind_master);

enum ssd1306_owner ssd1306_arbiter_front(const struct ssd1306_arbiter *state)
{
	if (state->master == SSD1306_MASTER_IN_FRONT)
		return SSD1306_OWNER_MASTER;
	return ssd1306_arbiter_behind_master(state);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_arbiter_front);

/* Whether the display is on, dim or off. This never returns SSD1306_LIGHT_WOKEN. */
enum ssd1306_light ssd1306_arbiter_light(const struct ssd1306_arbiter *state)
{
	enum ssd1306_light light = state->light;

	if (state->user_off)
		light = SSD1306_LIGHT_OFF;
	else if (state->master == SSD1306_MASTER_IN_FRONT)
		light = state->master_light;
	else if (state->blanked || state->console == SSD1306_CONSOLE_BLANKED)
		light = SSD1306_LIGHT_OFF;
	else if (state->console == SSD1306_CONSOLE_SHOWN)
		light = SSD1306_LIGHT_ON;
	return light == SSD1306_LIGHT_WOKEN ? SSD1306_LIGHT_ON : light;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_arbiter_light);

static bool program_is_running(const struct ssd1306_arbiter *state)
{
	return state->programs || state->fbdev_drawn;
}

static bool held_for_less_than(const struct ssd1306_arbiter *state, u32 ms, ktime_t now)
{
	return state->hold != SSD1306_HOLD_NONE && now < ktime_add_ms(state->held_from, ms);
}

/* A drawing that has no hold of its own is held for @usual_ms. */
static bool is_held(const struct ssd1306_arbiter *state, u32 usual_ms, ktime_t now)
{
	if (state->unseen)
		return true;
	if (state->hold != SSD1306_HOLD_OWN)
		return held_for_less_than(state, usual_ms, now);
	return state->hold_ms == SSD1306_HOLD_FOREVER ||
	       held_for_less_than(state, state->hold_ms, now);
}

/* A master is no reason to wait: the status screen is kept behind it, and shows when it lets go. */
static bool status_must_wait(const struct ssd1306_arbiter *state, const struct ssd1306_event *event,
			     ktime_t now)
{
	return program_is_running(state) || (state->blanked && state->fbdev_users) ||
	       state->console_turn || event->claim->id < state->newest_status ||
	       is_held(state, event->ms, now);
}

static bool must_refuse(const struct ssd1306_arbiter *state, const struct ssd1306_event *event,
			ktime_t now)
{
	const struct ssd1306_claim *claim = event->claim;

	if (event->flags & SSD1306_KEEP_IF_OWN &&
	    (state->kept_by != claim->id || console_shows(state)))
		return true;
	if (!claim || !claim->is_status)
		return !(event->flags & SSD1306_KEEP_HOLD) &&
		       held_for_less_than(state, event->ms, now);
	/* This is how a status screen that is asleep or dim learns that the user has woken it. */
	if (event->flags & (SSD1306_KEEP_OFF | SSD1306_KEEP_DIM) &&
	    state->light == SSD1306_LIGHT_WOKEN)
		return true;
	/* A status screen that ends leaves the display to an older one, and not to the console. */
	if (event->type == SSD1306_EV_ASK_FOR_CONSOLE && state->status_screens > claim->has_drawn)
		return true;
	return status_must_wait(state, event, now);
}

/* The transitions. */

static void set_hold(struct ssd1306_arbiter *state, enum ssd1306_hold hold, u32 ms, ktime_t now)
{
	state->hold = hold;
	state->hold_ms = ms;
	state->held_from = now;
	state->unseen = false;
}

static void end_hold(struct ssd1306_arbiter *state)
{
	set_hold(state, SSD1306_HOLD_NONE, 0, 0);
}

static void set_picture(struct ssd1306_arbiter *state, enum ssd1306_owner owner,
			enum ssd1306_light light)
{
	state->picture = owner;
	state->light = light;
	state->kept_by = 0;
	state->idle_when_closed = false;
}

/* The user's wish for light lasts until the owner stops asking for anything else. */
static enum ssd1306_light unless_woken(enum ssd1306_light light, enum ssd1306_light wanted)
{
	return light == SSD1306_LIGHT_WOKEN && wanted != SSD1306_LIGHT_ON ? light : wanted;
}

static void set_has_drawn(struct ssd1306_arbiter *state, struct ssd1306_claim *claim, bool drawn)
{
	unsigned int *count = claim->is_status ? &state->status_screens : &state->programs;

	*count += drawn - claim->has_drawn;
	claim->has_drawn = drawn;
	if (claim->is_status && drawn)
		state->newest_status = claim->id;
	else if (state->newest_status == claim->id)
		state->newest_status = 0;
}

static void keep_message(struct ssd1306_arbiter *state, const struct ssd1306_event *event,
			 enum ssd1306_light light, ktime_t now)
{
	set_picture(state, SSD1306_OWNER_MESSAGE, light);
	if (event->flags & SSD1306_KEEP_IDLE) {
		end_hold(state);
		return;
	}
	if (event->flags & SSD1306_KEEP_HOLD)
		set_hold(state, SSD1306_HOLD_OWN, event->ms, now);
	else
		set_hold(state, SSD1306_HOLD_USUAL, 0, now);
	/* A status screen must not replace the message before anybody could have read it. */
	state->unseen = state->master == SSD1306_MASTER_IN_FRONT &&
			(state->hold == SSD1306_HOLD_USUAL || state->hold_ms);
}

static void keep_through_claim(struct ssd1306_arbiter *state, const struct ssd1306_event *event,
			       enum ssd1306_light light, ktime_t now)
{
	struct ssd1306_claim *claim = event->claim;

	if (state->kept_by == claim->id)
		light = unless_woken(state->light, light);
	if (claim->is_status) {
		set_picture(state, SSD1306_OWNER_STATUS, light);
		end_hold(state);
	} else {
		set_picture(state, SSD1306_OWNER_PROGRAM, light);
		set_hold(state, SSD1306_HOLD_USUAL, 0, now);
		state->idle_when_closed = event->flags & SSD1306_KEEP_IDLE;
	}
	state->kept_by = claim->id;
	set_has_drawn(state, claim, true);
}

static void keep_picture(struct ssd1306_arbiter *state, const struct ssd1306_event *event,
			 ktime_t now)
{
	enum ssd1306_light light = SSD1306_LIGHT_ON;

	if (event->flags & SSD1306_KEEP_OFF)
		light = SSD1306_LIGHT_OFF;
	else if (event->flags & SSD1306_KEEP_DIM)
		light = SSD1306_LIGHT_DIM;

	if (event->claim)
		keep_through_claim(state, event, light, now);
	else
		keep_message(state, event, light, now);
	state->console = SSD1306_CONSOLE_HIDDEN;
	state->console_turn = false;
	state->blanked = false;
}

static void ask_for_console(struct ssd1306_arbiter *state, const struct ssd1306_event *event,
			    ktime_t now)
{
	struct ssd1306_claim *claim = event->claim;

	state->console = state->has_fbdev ? SSD1306_CONSOLE_SHOWN : SSD1306_CONSOLE_BLANKED;
	state->console_turn = !(event->flags & SSD1306_KEEP_IDLE) && !(claim && claim->is_status);
	state->blanked = false;
	if (state->console_turn)
		set_hold(state, SSD1306_HOLD_USUAL, 0, now);
	else
		end_hold(state);
	if (claim)
		set_has_drawn(state, claim, false);
}

/* The claim's picture stays, until something else is drawn. */
static void close_claim(struct ssd1306_arbiter *state, struct ssd1306_claim *claim)
{
	set_has_drawn(state, claim, false);
	if (state->kept_by != claim->id)
		return;
	if (state->idle_when_closed && !console_shows(state))
		end_hold(state);
	state->kept_by = 0;
	state->idle_when_closed = false;
}

static void master_steps_back(struct ssd1306_arbiter *state, enum ssd1306_master_state master,
			      ktime_t now)
{
	state->master = master;
	state->master_light = SSD1306_LIGHT_OFF;
	if (state->unseen)
		set_hold(state, state->hold, state->hold_ms, now);
}

static void fbdev_drew(struct ssd1306_arbiter *state, ktime_t now)
{
	set_picture(state, SSD1306_OWNER_FBDEV, SSD1306_LIGHT_ON);
	set_hold(state, SSD1306_HOLD_USUAL, 0, now);
	state->fbdev_drawn = state->fbdev_users > 0;
	if (console_shows(state))
		state->console = SSD1306_CONSOLE_COVERED;
}

/* Status screens leave a blanked display alone as they do a drawing. A longer hold goes on. */
static void fbdev_blanked(struct ssd1306_arbiter *state, ktime_t now)
{
	state->blanked = true;
	if (!is_held(state, 0, now))
		set_hold(state, SSD1306_HOLD_USUAL, 0, now);
}

static void unblank(struct ssd1306_arbiter *state)
{
	state->blanked = false;
	if (state->console == SSD1306_CONSOLE_BLANKED)
		state->console = SSD1306_CONSOLE_SHOWN;
}

/* A program that is still running gets the display back, since status screens wait for it. */
static void console_left(struct ssd1306_arbiter *state)
{
	state->console_turn = false;
	if (!console_shows(state))
		return;
	end_hold(state);
	if (state->picture == SSD1306_OWNER_FBDEV)
		state->console = SSD1306_CONSOLE_COVERED;
	else if (state->picture != SSD1306_OWNER_NONE)
		state->console = SSD1306_CONSOLE_HIDDEN;
}

static void wake(struct ssd1306_arbiter *state)
{
	if (state->master == SSD1306_MASTER_IN_FRONT) {
		if (state->master_light != SSD1306_LIGHT_ON)
			state->master_light = SSD1306_LIGHT_WOKEN;
		return;
	}
	unblank(state);
	if (state->light != SSD1306_LIGHT_ON && !console_shows(state))
		state->light = SSD1306_LIGHT_WOKEN;
}

static void take_event(struct ssd1306_arbiter *state, const struct ssd1306_event *event,
		       ktime_t now)
{
	switch (event->type) {
	case SSD1306_EV_MASTER_SET:
		master_steps_back(state, SSD1306_MASTER_IDLE, now);
		break;
	case SSD1306_EV_MASTER_DREW:
		/* A flip may complete after its master has let go. */
		if (state->master == SSD1306_MASTER_NONE)
			break;
		state->master = SSD1306_MASTER_IN_FRONT;
		state->master_light = SSD1306_LIGHT_ON;
		break;
	case SSD1306_EV_MASTER_OFF:
		state->master_light = unless_woken(state->master_light, SSD1306_LIGHT_OFF);
		break;
	case SSD1306_EV_MASTER_WITHDREW:
		if (state->master == SSD1306_MASTER_IN_FRONT)
			master_steps_back(state, SSD1306_MASTER_IDLE, now);
		break;
	case SSD1306_EV_MASTER_DROPPED:
		master_steps_back(state, SSD1306_MASTER_NONE, now);
		break;

	case SSD1306_EV_FBDEV_ADDED:
		state->has_fbdev = true;
		unblank(state);
		break;
	case SSD1306_EV_FBDEV_OPENED:
		state->fbdev_users++;
		break;
	case SSD1306_EV_FBDEV_DREW:
		fbdev_drew(state, now);
		break;
	case SSD1306_EV_FBDEV_BLANKED:
		fbdev_blanked(state, now);
		break;
	case SSD1306_EV_FBDEV_UNBLANKED:
		unblank(state);
		break;
	case SSD1306_EV_FBDEV_CLOSED:
		/* fbdev does not say which open file draws, so only the last close counts. */
		if (!--state->fbdev_users)
			state->fbdev_drawn = false;
		break;

	case SSD1306_EV_CONSOLE_PRINTED:
		if (state->console == SSD1306_CONSOLE_COVERED && !state->fbdev_drawn)
			state->console = SSD1306_CONSOLE_SHOWN;
		break;
	case SSD1306_EV_CONSOLE_BLANKED:
		if (console_shows(state))
			state->console = SSD1306_CONSOLE_BLANKED;
		break;
	case SSD1306_EV_CONSOLE_UNBLANKED:
		if (state->console != SSD1306_CONSOLE_HIDDEN)
			unblank(state);
		break;
	case SSD1306_EV_CONSOLE_LEFT:
		console_left(state);
		break;

	case SSD1306_EV_KEEP_PICTURE:
		keep_picture(state, event, now);
		break;
	case SSD1306_EV_ASK_FOR_CONSOLE:
		ask_for_console(state, event, now);
		break;
	case SSD1306_EV_DISMISS:
		end_hold(state);
		state->console_turn = false;
		break;
	case SSD1306_EV_CLAIM_CLOSED:
		close_claim(state, event->claim);
		break;

	case SSD1306_EV_BACKLIGHT_OFF:
		state->user_off = true;
		break;
	case SSD1306_EV_BACKLIGHT_ON:
		state->user_off = false;
		break;
	case SSD1306_EV_BRIGHTNESS_CHANGED:
		if (state->light == SSD1306_LIGHT_DIM)
			state->light = SSD1306_LIGHT_WOKEN;
		break;
	case SSD1306_EV_WAKE:
		wake(state);
		break;
	}
}

/**
 * ssd1306_arbiter_step - go to the next state
 * @state: is changed in place, and so is the event's claim
 * @event: what has happened
 * @now: the time
 *
 * Return: false if the event is a request that has to yield. Nothing has changed then.
 */
bool ssd1306_arbiter_step(struct ssd1306_arbiter *state, const struct ssd1306_event *event,
			  ktime_t now)
{
	if ((event->type == SSD1306_EV_KEEP_PICTURE || event->type == SSD1306_EV_ASK_FOR_CONSOLE) &&
	    must_refuse(state, event, now))
		return false;
	take_event(state, event, now);

	/* A picture behind the console can come back only while some program is still running. */
	if (console_shows(state) && !program_is_running(state))
		set_picture(state, SSD1306_OWNER_NONE, SSD1306_LIGHT_OFF);
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_arbiter_step);
