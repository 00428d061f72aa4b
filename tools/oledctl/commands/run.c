// SPDX-License-Identifier: GPL-2.0
/*
 * "oledctl run": start a server for each panel on I2C, and then become the command, with a
 * library loaded that diverts its messages. So its pid, signals and exit status are its own.
 * With OLEDCTL_OUTPUT there is one server, which saves the frames in that file.
 */

#include "../../preload/protocol.h"
#include "../../preload/wrappable.h"
#include "commands/commands.h"
#include "commands/run_file.h"
#include "commands/target.h"
#include "commands/wrap.h"
#include "emulator/server.h"

/* Returns the names of the panels that now have a server, each after a blank. */
static char *start_servers(const struct session *session, const char *wanted)
{
	const struct panel *panels = panel_look_for(wanted);
	GString *names = g_string_new(NULL);
	int count = 0;

	for (const struct panel *panel = panels; panel->name && count < RUN_MAX_PANELS; panel++) {
		/*
		 * A display on SPI cannot be served, and the user needs to hear that only if there
		 * is no other. The names are sorted, so those on SPI come last.
		 */
		if (count && panel_is_on_spi(panel))
			break;
		if (!server_start(session, count, panel))
			continue;
		g_string_append_printf(names, " %s", panel->name);
		count++;
	}
	return names->str;
}

/* With no server for the file, the program is not run, because it would drive the real buses. */
static char *start_file_server(const struct session *session, const struct args *args)
{
	struct frame_file file = run_file_open(args);

	wrap_refuse_unwrappable(args->words);
	if (!server_start_on_file(session, &file))
		exit(EXIT_FAILURE);
	return " " RUN_SIMULATED;
}

/* With no panel the program still runs, since it may well drive the fan too. */
static void run_wrapped(const struct args *args)
{
	struct session session = { .debug = option_given(args, "debug") };
	char *library = wrap_find_library(), *names;
	char **command = args->words;
	struct unwrappable program;

	if (cannot_wrap(command[0], true, command, NULL, &program)) {
		session.unwrappable = program.why;
		session.drives_chip = program.names_bus && !program.is_shell;
	}
	session_open(&session);
	names = output_wanted(args) ? start_file_server(&session, args) :
				      start_servers(&session, panel_wanted(args));
	if (*names) {
		wrap_environment(library, session.key, session.name, names);
		if (session.debug)
			setenv(RUN_DEBUG, "1", 1);
	} else {
		notice("running %s all the same, unwrapped", command[0]);
	}
	wrap_exec(command);
}

static const struct option_spec run_options[] = {
	{ "debug", 0, NULL, "print what the program sends, and what is made of it" },
	{ 0 }
};

const struct command run_command = {
	.name = "run",
	.arguments = "COMMAND...",
	.summary = "run a program that drives the panel through /dev/i2c-N",
	.notes = "Examples:\n  oledctl run python3 stats.py\n"
		 "  OLEDCTL_OUTPUT=frame.png oledctl run python3 stats.py    (with no panel)",
	.least = 1,
	.most = INT_MAX,
	.wraps = true,
	.options = { run_options, panel_options },
	.run = run_wrapped,
};
