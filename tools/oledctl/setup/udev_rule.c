// SPDX-License-Identifier: GPL-2.0
/*
 * Setup for a display on I2C that no boot loader is to describe. The driver's file add_display adds
 * it now, and a udev rule does the same whenever its adapter appears.
 */

#include "device/board.h"
#include "setup/adapter.h"
#include "setup/setup.h"
#include "setup/system.h"

#define DRIVER	"/sys/bus/i2c/drivers/ssd1306-drm"
#define LOAD	"RUN{builtin}+=\"kmod load ssd1306_drm_i2c\""
#define ECHO	"RUN+=\"/bin/sh -c 'echo $number"
#define HEADING	"# Written by 'oledctl setup', which replaces a display's line when it runs again."

/* What the rule for a display at @address begins with. Only the properties follow it. */
static char *start_of_rule(const struct module *module, int address)
{
	return g_strdup_printf("ACTION==\"add\", %s, " LOAD ", " ECHO " %#x ",
			       adapter_match(adapter_find(module->bus)), address);
}

static char **read_rules(void)
{
	GError *error = NULL;
	char *text = "";

	if (!access(SETUP_RULES, F_OK) && !g_file_get_contents(SETUP_RULES, &text, NULL, &error))
		fail("%s", error->message);
	return g_strsplit_set(text, "\r\n", 0);
}

static int old_rotation(const struct module *module)
{
	const char *start = start_of_rule(module, module->address);

	for (char **line = read_rules(); *line; line++) {
		const char *word = strstr(*line, " rotation=");

		if (word && g_str_has_prefix(*line, start))
			return strtoul(strchr(word, '=') + 1, NULL, 0) / 90 % 4 * 90;
	}
	return 0;
}

/*
 * The file's new text, or NULL if it would not change. The module's rule replaces its old one, and
 * any for the address that is @silent. It goes first, so that it wins over a rule that is vaguer.
 */
static char *new_rules(const struct module *module, int silent)
{
	const char *start = start_of_rule(module, module->address);
	char *rule = g_strconcat(start, node_as_words(module_node(module)),
				 " >" DRIVER "/add_display'\"", NULL);
	GString *text = g_string_new(NULL), *change = g_string_new(NULL);
	bool has_rule = false;

	g_string_printf(text, HEADING "\n%s\n", rule);
	for (char **line = read_rules(); *line; line++) {
		if (!strcmp(*line, rule))
			has_rule = true;
		else if (g_str_has_prefix(*line, start) ||
			 g_str_has_prefix(*line, start_of_rule(module, silent)))
			g_string_append_printf(change, "  - %s\n", *line);
		else if (**line && strcmp(*line, HEADING))
			g_string_append_printf(text, "%s\n", *line);
	}
	if (!has_rule)
		g_string_append_printf(change, "  + %s\n", rule);
	if (change->len)
		printf("\nThe change to " SETUP_RULES ":\n%s\n", change->str);
	else
		puts(SETUP_RULES " has the right rule already.");
	return change->len ? text->str : NULL;
}

static void write_rules(const char *text)
{
	GError *error = NULL;

	g_mkdir_with_parents(g_path_get_dirname(SETUP_RULES), 0755);
	if (!g_file_set_contents(SETUP_RULES, text, -1, &error))
		fail("%s", error->message);
	puts("Written.");
	if (!access("/run/udev/control", F_OK))
		RUN("udevadm", "control", "--reload");
	else
		puts("udev is not running, so have a script run that rule's echo at every boot.");
}

/* A display may have been added by us, or through the I2C core's new_device. */
static void make_room(int bus, int address)
{
	struct module place = { .bus = bus, .address = address };

	if (module_is_described(&place) &&
	    write_line(DRIVER "/remove_display", g_strdup_printf("%d %#x", bus, address)))
		write_line(g_strdup_printf("/sys/bus/i2c/devices/i2c-%d/delete_device", bus),
			   g_strdup_printf("%#x", address));
}

static bool add_now(const struct module *module, int silent)
{
	if (access(DRIVER, F_OK))
		RUN("modprobe", "ssd1306_drm_i2c");
	if (access(DRIVER "/add_display", F_OK))
		return false;
	write_line(DRIVER "/remove_display", g_strdup_printf("%d %#x", module->bus, silent));
	make_room(module->bus, module->address);
	if (write_line(DRIVER "/add_display",
		       g_strdup_printf("%d %#x %s", module->bus, module->address,
				       node_as_words(module_node(module)))))
		fail("the driver has not taken the display: %m; 'dmesg | tail' gives the reason");
	return system_wait_for_panel(module);
}

/* Only the firmware's description can change what the firmware has described. */
static bool is_in_the_device_tree(const struct module *module)
{
	return *find_paths(g_strconcat(module_device(module), "/{of,firmware}_node", NULL));
}

void setup_udev_rule(struct setup *setup)
{
	struct module *module = &setup->module;
	struct wire wire = { .fd = -1 };
	int silent = 0;
	char *driver, *text;

	if (setup->speed)
		misuse("--speed cannot set this bus; its adapter or the device tree does");
	setup_look_for_module(setup, &wire, &silent);
	driver = module_driver(module);
	if (driver && !driver_is_oled(driver))
		fail("the address %#x belongs to the driver %s, and so is no OLED module",
		     module->address, g_path_get_basename(driver));
	module->rotation = old_rotation(module);
	setup_identify(setup, &wire);

	if (is_in_the_device_tree(module)) {
		puts("\nThe device tree describes this display. Change its node to this:\n");
		node_print(module_node(module), module->address, "\t");
		if (!setup->dry_run)
			setup_finish(setup, false);
		return;
	}
	text = new_rules(module, silent);
	if (!setup_may_write(setup, text))
		return;
	if (text)
		write_rules(text);
	setup_finish(setup, add_now(module, silent));
}
