// SPDX-License-Identifier: GPL-2.0
/* Finding panels in sysfs, which needs no udev. */

#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "device/absent.h"
#include "device/panel.h"
#include "picture.h"

#define BOUND		BUSES "/drivers/ssd1306-drm/*/chip"
#define WAIT_SECONDS	15
#define POLL_US		50000
#define SLOW_POLL_US	250000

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

/* The folder in sysfs of each panel that the driver has. The list ends with NULL. */
char **panel_devices(void)
{
	char **devices = find_paths(BOUND);

	for (char **chip = devices; *chip; chip++)
		*strrchr(*chip, '/') = '\0';
	return devices;
}

/* Our last udev rule opens the controls to group video. */
static bool udev_has_finished(const char *device)
{
	g_autofree char *control = g_build_filename(device, "invert", NULL);
	struct stat info;

	return (!stat(control, &info) && info.st_mode & 0020 && panel_is_usable(device)) ||
	       access("/run/udev/queue", F_OK);
}

enum arrival { ABSENT, WITH_UDEV, READY };

/* Of the panel with this @name, or with none, of those that the driver has. */
static enum arrival arrival_of(const char *name)
{
	g_auto(GStrv) devices = panel_devices();
	enum arrival arrival = ABSENT;

	for (char **device = devices; *device; device++) {
		if (name && strcmp(strrchr(*device, '/') + 1, name))
			continue;
		if (!udev_has_finished(*device))
			return WITH_UDEV;
		arrival = READY;
	}
	return arrival;
}

/* Whatever starts at boot races the bus's driver, ours, and udev. False if it has not come. */
static bool wait_for(const char *name)
{
	int64_t deadline = g_get_monotonic_time() + WAIT_SECONDS * G_USEC_PER_SEC;
	int found = g_strv_length(find_paths(BOUND));
	enum arrival arrival = arrival_of(name);

	if (arrival == ABSENT && !absent_is_expected(found))
		return false;
	if (arrival == ABSENT && isatty(STDERR_FILENO))
		notice("waiting up to %d s for the driver", WAIT_SECONDS);
	while (arrival != READY && ms_until(deadline)) {
		g_usleep(POLL_US);
		arrival = arrival_of(name);
	}
	return arrival != ABSENT;
}

void panel_wait_for_ever(const char *name)
{
	if (wait_for(name))
		return;
	if (arrival_of(NULL) == ABSENT)
		notice("%s", absent_why());
	notice("waiting for %s", name ?: "a panel");
	while (arrival_of(name) != READY)
		g_usleep(SLOW_POLL_US);
}

/* The kernel's own name for it, unless this is a container that was given only udev's. */
static char *find_node(const char *sysfs, const char *usual, const char *panel, const char *link)
{
	char *own = g_build_filename(usual, strrchr(sysfs, '/'), NULL), *paths[] = {
		own,
		g_build_filename("/dev/oled", panel, link, NULL),
		g_build_filename("/dev/oled", link, NULL),
	};
	char *wanted = read_line(sysfs, "dev");
	struct stat info;

	for (size_t i = 0; i < G_N_ELEMENTS(paths); i++)
		if (!stat(paths[i], &info) &&
		    !strcmp(wanted, g_strdup_printf("%u:%u", major(info.st_rdev),
						    minor(info.st_rdev))))
			return paths[i];
	return own;
}

/*
 * The one with this @name, or with none, all. The array ends with a panel that has no name.
 * If that is all there is, this says why.
 */
struct panel *panel_look_for(const char *name)
{
	GArray *panels = g_array_new(true, true, sizeof(struct panel));
	GString *others = g_string_new(NULL);

	wait_for(name);
	for (char **card = find_paths(BUSES "/drivers/ssd1306-drm/*/drm/card*"); *card; card++) {
		struct panel panel = { .device = g_path_get_dirname(g_path_get_dirname(*card)) };
		char *fb = *find_paths(g_build_filename(panel.device, "graphics/fb*", NULL));

		panel.name = g_path_get_basename(panel.device);
		panel.backlight = g_build_filename(panel.device, "backlight", panel.name, NULL);
		panel.card = find_node(*card, "/dev/dri", panel.name, "card");
		if (fb) {
			panel.fb = find_node(fb, "/dev", panel.name, "fb");
			panel.fb_number = atoi(strrchr(fb, 'b') + 1);
		}
		if (name && strcmp(panel.name, name))
			g_string_append_printf(others, "%s%s", others->len ? ", " : "", panel.name);
		else
			g_array_append_val(panels, panel);
	}
	if (!panels->len && others->len)
		notice("no panel is called '%s'; give --panel one of: %s", name, others->str);
	else if (!panels->len)
		notice("%s", absent_why());
	return (struct panel *)g_array_free(panels, false);
}

/* The same, but there is at least one. */
struct panel *panel_find_all(const char *name)
{
	struct panel *panels = panel_look_for(name);

	if (!panels->name)
		exit(EXIT_FAILURE);
	return panels;
}

/* With no @name, the only panel. */
struct panel *panel_find(const char *name)
{
	struct panel *panels = panel_find_all(name);
	GString *names;

	if (!panels[1].name)
		return panels;
	names = g_string_new(panels->name);
	while ((++panels)->name)
		g_string_append_printf(names, ", %s", panels->name);
	fail("there are several panels; give --panel one of: %s", names->str);
}

/* The name of the first panel that "oledctl list" gives, once all that are expected have come. */
const char *panel_first(void)
{
	int64_t deadline = g_get_monotonic_time() + WAIT_SECONDS * G_USEC_PER_SEC;
	struct panel *panels;

	while (arrival_of(NULL) != ABSENT && ms_until(deadline) &&
	       absent_is_expected(g_strv_length(find_paths(BOUND))))
		g_usleep(SLOW_POLL_US);
	panels = panel_find_all(NULL);
	if (panels[1].name)
		notice("there are several panels; using the first, %s", panels->name);
	return panels->name;
}

/* Whether the driver has the panel but not this file in sysfs, as between upgrade and reboot. */
bool panel_lacks(const struct panel *panel, const char *name)
{
	g_autofree char *path = g_build_filename(panel->device, name, NULL);
	g_autofree char *chip = g_build_filename(panel->device, "chip", NULL);

	return access(path, F_OK) && !access(chip, F_OK);
}

/* The first line of one of the driver's files in sysfs. It is empty if there is no such file. */
char *panel_read(const struct panel *panel, const char *name)
{
	char *line = read_line(panel->device, name);
	static bool said;

	if (!*line && !said && panel_lacks(panel, name)) {
		notice(NEEDS_REBOOT);
		said = true;
	}
	return line;
}

/* Such as "128x64". Without fbdev, the kernel lists no mode until a program has asked. */
char *panel_size(const struct panel *panel)
{
	char **connectors = find_paths(g_build_filename(panel->device, "drm/card*/card*-*", NULL));
	char *mode = *connectors ? read_line(*connectors, "modes") : NULL;

	return mode && *mode ? mode : g_strdup("unknown");
}

int panel_levels(const struct panel *panel)
{
	g_autofree char *levels = panel_read(panel, "levels");

	return atoi(levels);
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
		g_string_append_printf(users, "%s%s (pid %d)", users->len ? ", " : "", name, pid);
	}
	return g_string_free(users, !users->len);
}

int panel_brightness(const struct panel *panel)
{
	g_autofree char *level = read_line(panel->backlight, "brightness");

	return atoi(level);
}

bool panel_is_on_spi(const struct panel *panel)
{
	return g_str_has_prefix(panel->name, "spi");
}

bool panel_responds(const struct panel *panel)
{
	return strcmp(panel_read(panel, "responding"), "0");
}

/* Whether a DRM master's picture is in front of whatever we may leave. */
bool panel_is_covered(const struct panel *panel)
{
	g_autofree char *owner = panel_read(panel, "owner");

	return !strcmp(owner, "master");
}

void panel_say_if_covered(const struct panel *panel)
{
	if (panel_is_covered(panel))
		notice("%s is in use by %s; this will show when that program ends", panel->name,
		       panel_read(panel, "drm_master"));
}

void panel_say_if_off(const struct panel *panel)
{
	if (atoi(read_line(panel->backlight, "bl_power")))
		notice("%s is switched off; 'oledctl power on' lights it", panel->name);
}

/* Drawing on a lost panel succeeds, since the driver catches up when it is back. */
void panel_check_health(const struct panel *panel)
{
	if (!panel_responds(panel))
		fail("%s does not answer; check its wiring, power and address\n"
		     "The driver keeps trying. See Documentation/troubleshooting.md.", panel->name);
	panel_say_if_off(panel);
}
