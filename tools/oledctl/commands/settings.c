// SPDX-License-Identifier: GPL-2.0
/* The commands that read and change a panel's settings. */

#include <linux/fb.h>

#include "commands/commands.h"
#include "commands/target.h"
#include "device/console.h"

#define MAX_BRIGHTNESS	255

/* A file in the panel's directory, unless it has functions of its own. */
struct setting {
	const char *name;
	const char *values;	/* for a complaint; NULL if it cannot be set */
	char *(*get)(const struct panel *panel);
	void (*set)(const struct panel *panel, const char *value);
};

static char *get_name(const struct panel *panel)
{
	return panel->name;
}

static char *get_card(const struct panel *panel)
{
	return panel->card;
}

static char *get_fb(const struct panel *panel)
{
	return panel->fb ?: "none";
}

static char *get_users(const struct panel *panel)
{
	return panel_users(panel) ?: geteuid() ? "none of yours" : "none";
}

static char *get_console(const struct panel *panel)
{
	int tty = console_in_front();

	if (panel->fb && access(panel->fb, R_OK))
		return "unknown";
	return console_is_on(panel, tty) ? g_strdup_printf("tty%d", tty) : "none";
}

/* The driver's word for whose picture is in front, spelt out. */
static char *get_owner(const struct panel *panel)
{
	static char *const owners[][2] = {
		{ "console", "the console" },
		{ "fbdev", "a program on the framebuffer device" },
		{ "message", "a message" },
		{ "none", "nobody" },
		{ "program", "a program" },
		{ "status", "the status screen" },
	};
	char *owner = panel_read(panel, "owner");

	if (!strcmp(owner, "master"))
		return g_strdup_printf("%s, through KMS", panel_read(panel, "drm_master"));
	if (!strcmp(owner, "console") && !strcmp(get_console(panel), "none"))
		return "nobody";
	for (size_t i = 0; i < G_N_ELEMENTS(owners); i++)
		if (!strcmp(owner, owners[i][0]))
			return owners[i][1];
	return "unknown";
}

static char *get_health(const struct panel *panel)
{
	if (!panel_responds(panel))
		return "not answering; check its wiring, power and address";
	return panel_is_on_spi(panel) ? "ok, as far as SPI can tell" : "ok";
}

static void set_backlight(const struct panel *panel, const char *name, int value)
{
	char *path = g_build_filename(panel->backlight, name, NULL);

	if (write_line(path, g_strdup_printf("%d", value)))
		fail_to_open(path);
}

static char *get_brightness(const struct panel *panel)
{
	return read_line(panel->backlight, "brightness");
}

static void set_brightness(const struct panel *panel, const char *value)
{
	bool percent = g_str_has_suffix(value, "%"), relative = *value == '+' || *value == '-';
	int most = percent ? 100 : MAX_BRIGHTNESS;
	gint64 level;

	if (!g_ascii_string_to_signed(g_strndup(value, strlen(value) - percent), 10, -most, most,
				      &level, NULL))
		misuse("brightness cannot be '%s'; give 0 to 255, 0%% to 100%%, +STEP or -STEP",
		       value);
	level = (level * MAX_BRIGHTNESS + (level < 0 ? -most : most) / 2) / most;
	if (relative)
		level += panel_brightness(panel);
	set_backlight(panel, "brightness", CLAMP(level, 0, MAX_BRIGHTNESS));
}

static char *get_power(const struct panel *panel)
{
	return atoi(panel_read(panel, "display_on")) ? "on" : "off";
}

static void set_power(const struct panel *panel, const char *value)
{
	bool off = CHOICE("power", value, "on", "off");
	char *path = g_build_filename(panel->device, "display_on", NULL);

	set_backlight(panel, "bl_power", off ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK);
	/* A display that is on already may have a dim status screen, which this wakes. */
	if (!off && write_line(path, "1"))
		fail_to_open(path);
}

static const struct setting settings[] = {
	{ .name = "name", .get = get_name },
	{ .name = "health", .get = get_health },
	{ .name = "owner", .get = get_owner },
	{ .name = "chip" },
	{ .name = "size", .get = panel_size },
	{ .name = "levels" },
	{ .name = "wiring" },
	{ .name = "card", .get = get_card },
	{ .name = "fb", .get = get_fb },
	{ .name = "console", .get = get_console },
	{ .name = "programs", .get = get_users },
	{ .name = "power", .get = get_power, .set = set_power },
	{ .name = "brightness", .get = get_brightness, .set = set_brightness },
	{ .name = "invert", .values = "0 or 1" },
	{ .name = "conversion", .values = "any-channel, luma or dither" },
	{ .name = "ticker", .values = "off, or DIRECTION [FIRST_PAGE LAST_PAGE [FRAMES]]\n"
		"DIRECTION is left, right, up-left or up-right; pages are bands of 8 rows, from 0;\n"
		"FRAMES is one of ticker_rates. A panel on its side takes only off." },
	{ .name = "ticker_rates" },
	{ .name = "fast_scroll", .values = "0 or 1" },
	{ .name = "refresh_seconds", .values = "1 to 86400, or 0 for never" },
	{ .name = "pixel_shift", .values = "0, 1 or 2" },
	{ .name = "background_traffic", .values = "0 or 1" },
	{ .name = "responding" },
	{ .name = "frames" },
	{ .name = "bytes" },
	{ .name = "errors" },
	{ .name = "recoveries" },
	{ 0 }
};

static const struct setting *find_setting(const char *name, bool to_set)
{
	char *spelt = g_strdelimit(g_strdup(name), "-", '_');
	GString *names = g_string_new(NULL);

	for (const struct setting *setting = settings; setting->name; setting++) {
		if (to_set && !setting->values && !setting->set)
			continue;
		if (!strcmp(setting->name, spelt))
			return setting;
		g_string_append_printf(names, "%s%s", names->len ? ", " : "", setting->name);
	}
	misuse("cannot %s '%s'; the choices are %s", to_set ? "set" : "get", name, names->str);
}

static char *get(const struct panel *panel, const struct setting *setting)
{
	char *value = setting->get ? setting->get(panel) : panel_read(panel, setting->name);

	return *value ? value : "none";
}

static _Noreturn void refuse(const struct panel *panel, const struct setting *setting,
			     const char *value)
{
	if (!strcmp(setting->name, "ticker") && !*panel_read(panel, "ticker_rates"))
		misuse("ticker cannot be '%s'; on the %s it can only be off", value,
		       panel_read(panel, "chip"));
	misuse("%s cannot be '%s'; give %s", setting->name, value, setting->values);
}

static void set(const struct panel *panel, const struct setting *setting, const char *value)
{
	char *path = g_build_filename(panel->device, setting->name, NULL);

	if (setting->set) {
		setting->set(panel, value);
	} else if (write_line(path, value)) {
		if (errno == EINVAL)
			refuse(panel, setting, value);
		fail_to_open(path);
	}
}

static void list_one(const struct panel *panel)
{
	puts(panel->name);
	for (const struct setting *setting = settings + 1; setting->name; setting++)
		printf("  %-18s %s\n", setting->name, get(panel, setting));
}

static void run_list(const struct args *args)
{
	/* $OLEDCTL_PANEL is not meant to hide the others. */
	const struct panel *panel = panel_find_all(option_text(args, "panel"));

	for (; panel->name; panel++) {
		list_one(panel);
		if (panel[1].name)
			putchar('\n');
	}
}

/* With no @values, print it. */
static void get_or_set(const struct args *args, const char *name, char **values)
{
	const struct setting *setting = find_setting(name, *values);
	const struct panel *panel = panel_find(panel_wanted(args));

	if (*values)
		set(panel, setting, g_strjoinv(" ", values));
	else
		puts(get(panel, setting));
}

static void run_by_name(const struct args *args)
{
	get_or_set(args, args->words[0], args->words + 1);
}

/* The command has the setting's name. */
static void run_own(const struct args *args)
{
	get_or_set(args, args->command->name, args->words);
}

const struct command list_command = {
	.name = "list",
	.arguments = "",
	.summary = "list the panels: their health, who has them, their settings",
	.options = { panel_options },
	.run = run_list,
};

const struct command get_command = {
	.name = "get",
	.arguments = "NAME",
	.summary = "print one of the values that 'list' shows",
	.least = 1,
	.most = 1,
	.options = { panel_options },
	.run = run_by_name,
};

const struct command set_command = {
	.name = "set",
	.arguments = "NAME VALUE...",
	.summary = "change a setting, such as invert or pixel_shift",
	.least = 2,
	.most = INT_MAX,
	.options = { panel_options },
	.run = run_by_name,
};

const struct command brightness_command = {
	.name = "brightness",
	.arguments = "[LEVEL]",
	.summary = "print or set the brightness: 0 to 255, 40%, +16, -10%",
	.most = 1,
	.options = { panel_options },
	.run = run_own,
};

const struct command power_command = {
	.name = "power",
	.arguments = "[on|off]",
	.summary = "turn the panel on or off, or print which it is",
	.most = 1,
	.options = { panel_options },
	.run = run_own,
};
