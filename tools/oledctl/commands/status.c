// SPDX-License-Identifier: GPL-2.0
/* oledctl status. */

#include <sys/inotify.h>

#include "commands/commands.h"
#include "commands/target.h"
#include "device/console.h"
#include "device/keep.h"
#include "device/kms.h"
#include "signals.h"
#include "status/dashboard.h"

#define PAGE_SECONDS	6
#define SHIFT_SECONDS	60
#define FIRST_CPU_MS	250
#define SEARCH_MS	250

static int interval, hold;
static bool steady;
static int64_t started;

static const struct option_spec status_options[] = {
	{ "items", 0, "LIST", "what to show, and in what order" },
	{ "interval", 0, "SECONDS", "between readings (default: 2)" },
	{ "hold", 0, "SECONDS", "how long another picture is left (default: 30)" },
	{ "steady", 0, NULL, "do not move the picture against burn-in" },
	{ "wait", 0, NULL, "wait for a panel, however long it takes" },
	{ 0 }
};

static struct picture *draw(struct readings *readings, const struct target *target, int tick)
{
	struct picture *picture = picture_new(target->width, target->height);

	readings_take(readings);
	dashboard_draw(picture, target->levels, readings, tick / MAX(PAGE_SECONDS / interval, 1),
		       steady ? 0 : tick / MAX(SHIFT_SECONDS / interval, 1));
	return target_turn(target, picture);
}

/* What was drawn before we started is not waited for. */
static uint32_t yield_ms(void)
{
	return MIN(1000LL * hold, (g_get_monotonic_time() - started) / 1000);
}

/* Readable when a program has let go of the panel. */
static int watch_for_closes(const struct panel *panel)
{
	int watch = inotify_init1(IN_NONBLOCK);

	inotify_add_watch(watch, panel->card, IN_CLOSE_WRITE);
	if (panel->fb)
		inotify_add_watch(watch, panel->fb, IN_CLOSE_WRITE);
	return watch;
}

/* True if the panel has gone, and false if told to stop. */
static bool show_while_bound(struct readings *readings, const struct target *target)
{
	int card = kms_open_as_guest(target->panel), watch = watch_for_closes(target->panel);
	struct picture *picture = NULL;
	struct inotify_event event;
	int error, tick = 0;
	int64_t due = 0;

	do {
		while (read(watch, &event, sizeof(event)) > 0)
			;
		if (!ms_until(due)) {
			due = g_get_monotonic_time() + (int64_t)interval * G_USEC_PER_SEC;
			g_free(picture);
			picture = draw(readings, target, tick++);
		}
		error = keep_try(card, picture, SSD1306_KEEP_IDLE, yield_ms());
		if (error && error != EBUSY && error != ENODEV)
			keep_fail(target->panel, error);
	} while (error != ENODEV && signals_wait(watch, ms_until(due)));

	if (!keep_try(card, NULL, SSD1306_KEEP_IDLE, yield_ms()))
		console_repaint(target->panel);
	g_free(picture);
	close(watch);
	close(card);
	return error == ENODEV;
}

/* It may come back as another card, and udev takes a moment to let us in. */
static bool wait_for_panel(const struct panel *panel)
{
	notice("%s has gone; waiting for it", panel->name);
	while (signals_wait(-1, SEARCH_MS))
		if (panel_is_usable(panel->device))
			return true;
	return false;
}

static void run(const struct args *args)
{
	struct readings *readings = readings_open(option_text(args, "items") ?: READING_NAMES);
	struct target target;

	interval = option_number(args, "interval", 2, 1, 3600);
	hold = option_number(args, "hold", 30, 0, 86400);
	steady = option_given(args, "steady");
	started = g_get_monotonic_time();
	/* The CPU's load is the difference between two readings. */
	readings_take(readings);
	g_usleep(1000 * FIRST_CPU_MS);
	if (option_given(args, "wait"))
		panel_wait_for_ever(panel_wanted(args));
	target = target_open(args);
	if (!target.panel) {
		target_show(&target, draw(readings, &target, 0));
		return;
	}
	signals_defer();
	while (show_while_bound(readings, &target) && wait_for_panel(target.panel))
		target.panel = panel_find(target.panel->name);
	signals_deliver();
}

const struct command status_command = {
	.name = "status",
	.arguments = "",
	.summary = "show this machine's name, address, load and health",
	.notes = "The items are " READING_NAMES ".\n"
		 "To show it from boot: sudo systemctl enable --now oledctl-status",
	.options = { status_options, turning_options, file_options, panel_options },
	.run = run,
};
