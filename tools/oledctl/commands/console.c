// SPDX-License-Identifier: GPL-2.0
/* oledctl console. */

#include "commands/commands.h"
#include "commands/target.h"
#include "device/console.h"

static void send_away(const struct panel *panel)
{
	const char *why_not = console_remove(panel);

	if (why_not)
		fail("cannot take the console off %s: %s", panel->name, why_not);
	console_end_turn(panel);
}

static void run(const struct args *args)
{
	const struct panel *panel = panel_find(panel_wanted(args));
	const char *which = args->words[0] ?: "on";
	const char *number = which + (g_str_has_prefix(which, "tty") ? strlen("tty") : 0);
	int tty = console_in_front();

	if (!panel->fb || !tty)
		fail("%s can have no console: the kernel needs VT and DRM_FBDEV_EMULATION",
		     panel->name);
	if (g_ascii_isdigit(*number))
		tty = parse_number("a console", number, 1, MAX_NR_CONSOLES);
	else if (!g_strv_contains((const char *[]){ "on", "all", "off", NULL }, which))
		misuse("console cannot be '%s'; give on, off, all or a number", which);

	if (!strcmp(which, "off"))
		send_away(panel);
	else if (!strcmp(which, "all"))
		console_bring(panel, 1, MAX_NR_CONSOLES);
	else
		console_bring(panel, tty, tty);
}

const struct command console_command = {
	.name = "console",
	.arguments = "[N|all|off]",
	.summary = "show the console, or ttyN, on the panel; off ends that",
	.most = 1,
	.options = { panel_options },
	.run = run,
};
