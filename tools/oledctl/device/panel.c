// SPDX-License-Identifier: GPL-2.0
/* Finding panels in sysfs, which needs no udev. */

#include <sys/utsname.h>

#include "device/keep.h"
#include "device/panel.h"
#include "device/picture.h"

#define BUSES	"/sys/bus/{i2c,spi}"

/* The last part of the first match of @pattern under @directory, or NULL. */
static char *find_child(const char *directory, const char *pattern)
{
	char **paths = find_paths(g_build_filename(directory, pattern, NULL));

	return *paths ? g_path_get_basename(*paths) : NULL;
}

static char *how_to_build(const char *kernel)
{
	char **sources = find_paths("/var/lib/dkms/ssd1306-drm/*/source");

	if (!*sources)
		return "'sudo make install' in a fresh clone";
	return g_strdup_printf("'sudo dkms install ssd1306-drm/%s -k %s'",
			       g_path_get_basename(g_path_get_dirname(*sources)), kernel);
}

/* Most often a new kernel has come, and DKMS could not build for it. */
static const char *why_not_loaded(void)
{
	struct utsname system;
	char *modules, *kernel = system.release;

	uname(&system);
	modules = g_build_filename("/lib/modules", kernel, NULL);
	if (*find_paths(g_strconcat(modules, "/{*,*/*}/ssd1306_drm.ko*", NULL)))
		return "It is installed; 'sudo modprobe ssd1306_drm' says what is wrong.";
	if (access(g_strconcat(modules, "/build", NULL), F_OK))
		return g_strdup_printf("It has not been built for this kernel, %s.\n"
				       "Its headers are missing. Run 'sudo apt install linux-headers-%s',\n"
				       "then %s, and reboot.",
				       kernel, kernel, how_to_build(kernel));
	return g_strdup_printf("It has not been built for this kernel, %s.\n"
			       "Run %s, and reboot.\n"
			       "If that fails, the kernel may be too new; 'dkms status' lists the others.",
			       kernel, how_to_build(kernel));
}

/* Say how far the installation got. */
static _Noreturn void fail_without_panel(void)
{
	for (char **device = find_paths(BUSES "/devices/*"); *device; device++) {
		char *name = g_path_get_basename(*device), *driver;

		if (!g_regex_match_simple("ssd130[569]|ssd131[56]|ssd132[27]|sh110[67]|ch1115",
					  read_line(*device, "modalias"), 0, 0))
			continue;
		driver = g_file_read_link(g_build_filename(*device, "driver", NULL), NULL);
		if (driver)
			fail("no panel found: %s belongs to the driver %s\n"
			     "In config.txt, replace its overlay with dtoverlay=ssd1306-drm; reboot.",
			     name, g_path_get_basename(driver));
		if (*find_paths(BUSES "/drivers/ssd1306-drm"))
			fail("no panel found: the driver has not taken %s\n"
			     "'dmesg | grep %s' gives the reason.", name, name);
		fail("no panel found: %s is described, but the driver is not loaded\n%s", name,
		     why_not_loaded());
	}
	fail("no panel found\n"
	     "Run 'sudo oledctl setup'. Or add dtoverlay=ssd1306-drm (on SPI,\n"
	     "dtoverlay=ssd1306-drm-spi) to /boot/firmware/config.txt, and reboot.");
}

/* There is at least one. The array ends with a panel that has no name. */
struct panel *panel_find_all(void)
{
	GArray *panels = g_array_new(true, true, sizeof(struct panel));

	for (char **drm = find_paths(BUSES "/drivers/ssd1306-drm/*/drm"); *drm; drm++) {
		struct panel panel = { .device = g_path_get_dirname(*drm) };
		char *card = find_child(*drm, "card*");
		char *fb = find_child(panel.device, "graphics/fb*");

		if (!card)
			continue;
		panel.name = g_path_get_basename(panel.device);
		panel.backlight = g_build_filename(panel.device, "backlight", panel.name, NULL);
		panel.card = g_build_filename("/dev/dri", card, NULL);
		if (fb) {
			panel.fb = g_build_filename("/dev", fb, NULL);
			panel.fb_number = atoi(fb + strlen("fb"));
		}
		g_array_append_val(panels, panel);
	}
	if (!panels->len)
		fail_without_panel();
	return (struct panel *)g_array_free(panels, false);
}

/* With no @name, the only panel. */
struct panel *panel_find(const char *name)
{
	struct panel *panels = panel_find_all();
	GString *names = g_string_new(NULL);

	for (struct panel *panel = panels; panel->name; panel++) {
		if (name ? !strcmp(panel->name, name) : !panels[1].name)
			return panel;
		g_string_append_printf(names, "%s%s", names->len ? ", " : "", panel->name);
	}
	if (name)
		fail("no panel is called '%s'; give --panel one of: %s", name, names->str);
	fail("there are several panels; give --panel one of: %s", names->str);
}

/* Whether the driver has this @device, and we may open its card. */
bool panel_is_usable(const char *device)
{
	g_autofree char *pattern = g_build_filename(device, "drm/card*", NULL), *card = NULL;
	/* The driver's own files appear only when its probe has ended. */
	g_autofree char *chip = read_line(device, "chip");
	char **cards = find_paths(pattern);

	if (*chip && *cards)
		card = g_build_filename("/dev/dri", strrchr(*cards, '/'), NULL);
	g_strfreev(cards);
	return card && !access(card, R_OK | W_OK);
}

/* Such as "128x64". Without fbdev, the kernel lists no mode until a program has asked. */
char *panel_size(const struct panel *panel)
{
	char **connectors = find_paths(g_build_filename(panel->device, "drm/card*/card*-*", NULL));
	char *mode = *connectors ? read_line(*connectors, "modes") : NULL;

	return mode && *mode ? mode : g_strdup("unknown");
}

/* An older driver has no such file, and only 1-bit chips. */
int panel_levels(const struct panel *panel)
{
	g_autofree char *levels = read_line(panel->device, "levels");

	return atoi(levels) == GREY_LEVELS ? GREY_LEVELS : MONO_LEVELS;
}

/* The other programs that have the card open, as far as this user may know; or NULL. */
char *panel_users(const struct panel *panel)
{
	GString *users = g_string_new(NULL);
	int last = 0;

	for (char **fd = find_paths("/proc/[0-9]*/fd/*"); *fd; fd++) {
		int pid = atoi(*fd + strlen("/proc/"));
		char *name;

		if (pid == last || pid == getpid() ||
		    g_strcmp0(g_file_read_link(*fd, NULL), panel->card))
			continue;
		last = pid;
		name = read_line(g_strdup_printf("/proc/%d", pid), "comm");
		if (strcmp(name, KEEPER_NAME))
			g_string_append_printf(users, "%s%s (pid %d)", users->len ? ", " : "",
					       name, pid);
	}
	return g_string_free(users, !users->len);
}

int panel_brightness(const struct panel *panel)
{
	g_autofree char *level = read_line(panel->backlight, "brightness");

	return atoi(level);
}

/* False, with errno set, if it cannot be. */
bool panel_set_brightness(const struct panel *panel, int level)
{
	g_autofree char *path = g_build_filename(panel->backlight, "brightness", NULL);
	g_autofree char *value = g_strdup_printf("%d", level);

	return !write_line(path, value);
}

bool panel_is_on_spi(const struct panel *panel)
{
	return g_str_has_prefix(panel->name, "spi");
}

bool panel_responds(const struct panel *panel)
{
	return strcmp(read_line(panel->device, "responding"), "0");
}

/* Drawing on a lost panel succeeds, since the driver catches up when it is back. */
void panel_check_health(const struct panel *panel)
{
	if (!panel_responds(panel))
		fail("%s does not answer; check its wiring, power and address\n"
		     "The driver keeps trying. See Documentation/troubleshooting.md.", panel->name);
	if (atoi(read_line(panel->backlight, "bl_power")))
		notice("%s is switched off; 'oledctl power on' lights it", panel->name);
}
