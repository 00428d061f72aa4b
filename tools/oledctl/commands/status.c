// SPDX-License-Identifier: GPL-2.0
/* oledctl status. */

#include "commands/commands.h"
#include "commands/target.h"
#include "device/console.h"
#include "device/keep.h"
#include "device/kms.h"
#include "signals.h"
#include "status/dashboard.h"
#include "status/events.h"
#include "status/items.h"
#include "status/sleep.h"

#define PAGE_SECONDS	6
#define SHIFT_SECONDS	60
#define FIRST_CPU_MS	250
#define SEARCH_MS	250	/* between looks for a panel or a button that is missing */
#define RETRY_MS	1000	/* the driver does not say when a hold runs out */
#define DIP_SECONDS	2	/* for which the kernel reports a short dip in the voltage */
#define FAREWELL_MS	2000	/* a message this fresh at shutdown is the owner's own */

static const struct option_spec status_options[] = {
	{ "items", 0, "LIST", "what to show, and in what order" },
	{ "item", 0, "LABEL=FILE", "also show the file's first line; may be repeated" },
	{ "disk", 0, "PATH", "a mount point to show in place of /; may be repeated" },
	{ "interface", 0, "NAME", "show only this interface's address and traffic" },
	{ "fahrenheit", 0, NULL, "show the temperature in Fahrenheit" },
	{ "interval", 0, "SECONDS", "the time between readings (default: 2)" },
	{ "hold", 0, "SECONDS", "how long to leave a message on show (default: 30)" },
	{ "steady", 0, NULL, "do not move the picture against burn-in" },
	{ "dim", 0, "SECONDS", "when to halve the brightness, or never (default: 600)" },
	{ "sleep", 0, "SECONDS", "switch the panel off after this long" },
	{ "night", 0, "FROM-TO", "switch it off at night, such as 22:30-07:00" },
	{ "button", 0, "DEVICE", "an input device that wakes it and turns the page" },
	{ "wait", 0, NULL, "wait for a panel, however long it takes" },
	{ "page", 0, "NUMBER", "with --output: the page to draw (default: 1)" },
	{ 0 }
};

struct screen {
	int interval, hold;
	bool steady;
	struct items items;
	struct sleep sleep;
	struct events events;
	struct target target;
	int card, claim;
	bool waiting;		/* somebody else has the panel */

	/* In monotonic microseconds. */
	int64_t started, next_reading;
	int64_t yields_from;	/* what was drawn before this is not waited for */
	int ticks;		/* readings since the first page; -1 while asleep */
};

static int ticks_a_page(const struct screen *screen)
{
	return MAX(PAGE_SECONDS / screen->interval, 1);
}

static struct picture *draw(const struct screen *screen, const struct readings *readings, int page,
			    int *pages)
{
	const struct target *target = &screen->target;
	struct picture *picture = picture_new(target->width, target->height);
	int seconds = (g_get_monotonic_time() - screen->started) / G_USEC_PER_SEC;

	*pages = dashboard_draw(picture, target->levels, readings, page,
				screen->steady ? 0 : seconds / SHIFT_SECONDS);
	return target_turn(target, picture);
}

static void draw_to_file(struct screen *screen, int page)
{
	struct picture *picture;
	int pages;

	items_take(&screen->items);
	picture = draw(screen, &screen->items.readings, page - 1, &pages);
	if (page > pages)
		misuse("there is no page %d; there %s %d", page, pages == 1 ? "is" : "are", pages);
	target_show(&screen->target, picture);
}

static uint32_t yield_ms(const struct screen *screen)
{
	return MIN(1000LL * screen->hold, (g_get_monotonic_time() - screen->yields_from) / 1000);
}

static void take_readings(struct screen *screen)
{
	int64_t wait = (int64_t)screen->interval * G_USEC_PER_SEC, now = g_get_monotonic_time();

	items_take(&screen->items);
	if (readings_have(&screen->items.readings, READING_ALARM))
		sleep_put_off(&screen->sleep);
	/* However long the interval, the clock and the night keep to the minute. */
	if (readings_have(&screen->items.readings, READING_TIME) ||
	    screen->sleep.dusk != screen->sleep.dawn)
		wait = MIN(wait, G_TIME_SPAN_MINUTE - g_get_real_time() % G_TIME_SPAN_MINUTE);
	screen->next_reading = now + wait;
}

/* The next reading comes at once, on the next page, and in place of any message. */
static void turn_page(struct screen *screen)
{
	if (screen->ticks >= 0)
		screen->ticks += ticks_a_page(screen) - 1 - screen->ticks % ticks_a_page(screen);
	screen->next_reading = 0;
	screen->yields_from = g_get_monotonic_time();
	keep_dismiss(screen->target.panel, screen->card);
	sleep_put_off(&screen->sleep);
}

/* Returns an errno, or 0. */
static int refresh(struct screen *screen, struct picture **picture)
{
	static const uint32_t flags[] = {
		[REST_DIM] = SSD1306_KEEP_DIM, [REST_ASLEEP] = SSD1306_KEEP_OFF,
	};
	bool fresh = !ms_until(screen->next_reading);
	enum rest rest;
	int error, pages;

	if (fresh)
		take_readings(screen);
	rest = sleep_update(&screen->sleep);
	if (rest == REST_ASLEEP) {
		screen->ticks = -1;
	} else if (fresh || screen->ticks < 0) {
		g_free(*picture);
		*picture = draw(screen, &screen->items.readings,
				++screen->ticks / ticks_a_page(screen), &pages);
	}
	error = keep_try(screen->claim, *picture, SSD1306_KEEP_IDLE | flags[rest],
			 yield_ms(screen));
	screen->waiting = error == EBUSY;
	if (error == EBUSY)
		sleep_put_off(&screen->sleep);
	else if (error && error != ENODEV)
		keep_fail(screen->target.panel, error);
	/* It may have been refused only because the user has woken it, or set the brightness. */
	return rest != REST_AWAKE && error == EBUSY ? refresh(screen, picture) : error;
}

/* False if it is time to stop. */
static bool wait_for_news(struct screen *screen)
{
	int ms = MIN(ms_until(screen->next_reading), sleep_ms_to_change(&screen->sleep));
	bool misses_dips = screen->items.watches_voltage && screen->interval > DIP_SECONDS;
	bool going_on;

	if (screen->waiting || misses_dips)
		ms = MIN(ms, RETRY_MS);
	if (events_button_is_missing(&screen->events))
		ms = MIN(ms, SEARCH_MS);
	going_on = signals_wait(screen->events.fd, ms);

	if (misses_dips && items_check_voltage(&screen->items))
		screen->next_reading = 0;
	if (events_take(&screen->events))
		turn_page(screen);
	return going_on && !screen->events.shutting_down;
}

/*
 * The driver keeps this to the end, and switches the panel off once the disks are safe. It goes to
 * the card and not the claim, so that programs which are being stopped do not hold it back.
 */
static void say_farewell(const struct screen *screen)
{
	struct readings readings = { 0 };
	int pages;

	readings_add(&readings, READING_NOTE, "Shutting down");
	readings_add(&readings, READING_ASIDE, "Wait until dark");
	keep_try(screen->card, draw(screen, &readings, 0, &pages), SSD1306_KEEP_IDLE,
		 MIN(yield_ms(screen), FAREWELL_MS));
}

/* True if the panel has gone, and false if told to stop. */
static bool show_while_bound(struct screen *screen)
{
	const struct target *target = &screen->target;
	struct picture *picture = target_turn(target, picture_new(target->width, target->height));
	int error;

	screen->card = kms_open_as_guest(target->panel);
	screen->claim = keep_claim(target->panel, screen->card, SSD1306_CLAIM_STATUS);
	events_watch_claim(&screen->events, screen->claim);
	screen->next_reading = 0;
	screen->ticks = -1;
	sleep_put_off(&screen->sleep);
	do
		error = refresh(screen, &picture);
	while (error != ENODEV && wait_for_news(screen));

	if (screen->events.shutting_down)
		say_farewell(screen);
	else if (!keep_try(screen->claim, NULL, SSD1306_KEEP_IDLE, yield_ms(screen)))
		console_repaint(target->panel);
	g_free(picture);
	close(screen->claim);
	close(screen->card);
	return error == ENODEV;
}

/*
 * Returns its name once it is back and udev has let us in, or NULL if told to stop. A USB adapter
 * may come back as another bus, so unless the panel was @named, any that is new will do.
 */
static char *wait_for_panel(const struct panel *panel, bool named)
{
	g_auto(GStrv) others = panel_devices();

	notice("%s has gone; waiting for it", panel->name);
	while (signals_wait(-1, SEARCH_MS)) {
		g_auto(GStrv) devices = panel_devices();

		for (char **device = devices; *device; device++) {
			bool is_new = !g_strv_contains((const char **)others, *device);

			if ((!strcmp(*device, panel->device) || (is_new && !named)) &&
			    panel_is_usable(*device))
				return g_path_get_basename(*device);
		}
	}
	return NULL;
}

static void read_options(struct screen *screen, const struct args *args)
{
	struct items *items = &screen->items;

	screen->interval = option_number(args, "interval", 2, 1, 3600);
	screen->hold = option_number(args, "hold", 30, 0, 86400);
	screen->steady = option_given(args, "steady");
	screen->sleep.seconds = option_number(args, "sleep", 0, 0, 86400);
	sleep_parse_dim(&screen->sleep, option_text(args, "dim"));
	if (option_given(args, "night"))
		sleep_parse_night(&screen->sleep, option_text(args, "night"));
	items->interval = screen->interval;
	items->names = option_text(args, "items");
	items->disk_paths = option_all(args, "disk");
	items->link = option_text(args, "interface");
	items->fahrenheit = option_given(args, "fahrenheit");
	for (char **word = option_all(args, "item"); *word; word++) {
		if (items->own_count == MAX_OWN_ITEMS)
			misuse("--item may be given at most %d times", MAX_OWN_ITEMS);
		items->own[items->own_count++] = own_item_parse(*word);
	}
	if (option_given(args, "page") && !output_wanted(args))
		misuse("--page goes with --output; on a panel the pages turn");
}

static void run(const struct args *args)
{
	/* Not on the stack, since a thread that is stuck on a file may outlast this function. */
	struct screen *screen = g_new0(struct screen, 1);
	int page = option_number(args, "page", 1, 1, INT_MAX);

	read_options(screen, args);
	screen->started = g_get_monotonic_time();
	screen->yields_from = screen->started;
	events_open(&screen->events, option_text(args, "button"));
	items_open(&screen->items);
	/* Load and traffic are the difference between two readings. */
	items_take(&screen->items);
	g_usleep(1000 * FIRST_CPU_MS);
	if (output_wanted(args)) {
		screen->target = target_open(args);
		draw_to_file(screen, page);
		return;
	}
	if (option_given(args, "wait"))
		panel_wait_for_ever(panel_wanted(args));
	screen->target = target_open_panel(args, panel_wanted(args) ?: panel_first());
	/* Say so now, and not when the screen first needs what this driver lacks. */
	if (panel_lacks(screen->target.panel, "owner"))
		quit(EXIT_NEEDS_REBOOT, NEEDS_REBOOT);
	signals_defer();
	while (show_while_bound(screen)) {
		char *name = wait_for_panel(screen->target.panel, panel_wanted(args));

		if (!name)
			break;
		/* Setup may have given it another size meanwhile. */
		screen->target = target_open_panel(args, name);
	}
	signals_deliver();
}

const struct command status_command = {
	.name = "status",
	.arguments = "",
	.summary = "show this machine's name, address, load and health",
	.notes = "The items are\n  " ITEM_NAMES ".\n"
		 "To show it from boot: sudo systemctl enable --now oledctl-status",
	.options = { status_options, turning_options, file_options, panel_options },
	.run = run,
};
