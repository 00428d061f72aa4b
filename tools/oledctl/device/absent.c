// SPDX-License-Identifier: GPL-2.0
/* When there is no panel: whether one is on its way, and how far the installation got. */

#include <sys/utsname.h>

#include "device/absent.h"
#include "device/board.h"
#include "driver/chips.h"

#define BOOT_SECONDS	120

/* How many panels are enabled at @node of the device tree, and below it. */
static int count_described(const char *node)
{
	g_autofree char *compatible = read_line(node, "compatible");
	g_autofree char *children = g_build_filename(node, "*/", NULL);
	g_autofree char *status = read_line(node, "status");
	int count = !!chip_named_in(compatible);
	char **paths;

	if (*status && !g_str_has_prefix(status, "ok"))
		return 0;
	paths = find_paths(children);
	for (char **child = paths; *child; child++)
		count += count_described(*child);
	g_strfreev(paths);
	return count;
}

/* How many panels setup's udev rules add. */
static int count_in_rules(void)
{
	g_autofree char *rules = NULL;
	int count = 0;

	if (g_file_get_contents(SETUP_RULES, &rules, NULL, NULL))
		for (const char *at = rules; (at = strstr(at, "\nACTION")); at++)
			count++;
	return count;
}

/* NULL if it has none. */
static char *driver_of(const char *device)
{
	char *path = g_file_read_link(g_build_filename(device, "driver", NULL), NULL);

	return path ? g_path_get_basename(path) : NULL;
}

/* Whether a panel is described that is neither among the @found nor another driver's. */
bool absent_is_expected(int found)
{
	for (char **device = find_paths(BUSES "/devices/*"); *device; device++)
		found += chip_named_in(read_line(*device, "modalias")) &&
			 strcmp(driver_of(*device) ?: "ssd1306-drm", "ssd1306-drm");
	/* After the boot, an adapter that is missing has most likely been unplugged. */
	if (g_get_monotonic_time() < BOOT_SECONDS * G_USEC_PER_SEC)
		found -= count_in_rules();
	return count_described(DEVICE_TREE) > found;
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
	/* A confined service or a container cannot see the modules, built or not. */
	if (access(modules, R_OK))
		return "Run 'oledctl list' in a shell on the machine itself, to learn why.";
	if (*find_paths(g_strconcat(modules, "/{*,*/*}/ssd1306_drm.ko*", NULL)))
		return "It is installed; 'sudo modprobe ssd1306_drm' says what is wrong.";
	if (access(g_strconcat(modules, "/build", NULL), F_OK))
		return g_strdup_printf("It has not been built for this kernel, %s.\n"
				       "Its headers are missing. Install %s,\n"
				       "then run %s, and reboot.",
				       kernel, board_headers_package(kernel), how_to_build(kernel));
	return g_strdup_printf("It has not been built for this kernel, %s.\n"
			       "Run %s, and reboot.\n"
			       "If that fails, the kernel may be too new; 'dkms status' lists the others.",
			       kernel, how_to_build(kernel));
}

static const char *how_to_take_over(void)
{
	return board_config() ?
	       "In config.txt, replace its overlay with dtoverlay=ssd1306-drm; reboot." :
	       "For this driver to take it, see 'The stock drivers' in Documentation/install.md.";
}

const char *absent_why(void)
{
	for (char **device = find_paths(BUSES "/devices/*"); *device; device++) {
		char *name = g_path_get_basename(*device), *driver = driver_of(*device);

		if (!chip_named_in(read_line(*device, "modalias")))
			continue;
		if (driver)
			return g_strdup_printf("no panel found: %s belongs to the driver %s\n"
					       "%s", name, driver, how_to_take_over());
		if (*find_paths(BUSES "/drivers/ssd1306-drm"))
			return g_strdup_printf("no panel found: the driver has not taken %s\n"
					       "'dmesg | grep %s' gives the reason.", name, name);
		return g_strconcat("no panel found: ", name,
				   " is described, but the driver is not loaded\n",
				   why_not_loaded(), NULL);
	}
	if (count_described(DEVICE_TREE))
		return "no panel found: the device tree has one, but its bus has not come up\n"
		       "'dmesg' may say why the I2C or SPI controller has no driver.";
	if (count_in_rules() && !*find_paths(BUSES "/drivers/ssd1306-drm"))
		return g_strconcat("no panel found: the driver is not loaded\n"
				   "Plug the display's adapter in. If it is plugged in already:\n",
				   why_not_loaded(), NULL);
	if (count_in_rules())
		return "no panel found: setup has added one, but its adapter has not appeared\n"
		       "Plug the adapter in. If it is another one now, run 'sudo oledctl setup'.";
	if (!board_config())
		return "no panel found\nRun 'sudo oledctl setup'.";
	return g_strdup_printf("no panel found\n"
			       "Run 'sudo oledctl setup'. Or add dtoverlay=ssd1306-drm (on SPI,\n"
			       "dtoverlay=ssd1306-drm-spi) to %s, and reboot.", board_config());
}
