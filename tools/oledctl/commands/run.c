// SPDX-License-Identifier: GPL-2.0
/*
 * "oledctl run": start a server for each panel on I2C, and then become the command, with a
 * library loaded that diverts its messages. So its pid, signals and exit status are its own.
 * With OLEDCTL_OUTPUT there is one server, which saves the frames in that file.
 */

#include <sys/syscall.h>

#include "../../preload/protocol.h"
#include "commands/commands.h"
#include "commands/run_file.h"
#include "commands/target.h"
#include "commands/wrap.h"
#include "commands/wrappable.h"
#include "emulator/server.h"

/* Above the numbers that shells and systemd count on. */
#define LIFELINE_FD	100

static void open_session(struct session *session)
{
	int ends[2];

	session->key = g_uuid_string_random();
	session->name = g_uuid_string_random();
	session->pidfd = syscall(SYS_pidfd_open, getpid(), 0);
	if (session->pidfd < 0 || pipe2(ends, O_CLOEXEC) ||
	    fcntl(ends[1], F_DUPFD, LIFELINE_FD) < 0)
		fail("cannot watch for the end of the program: %m");
	session->lifeline = ends[0];
}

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

/* The same for a file. If this fails the program is not run, or it would drive the real bus. */
static char *start_file_server(const struct session *session, const struct args *args)
{
	struct frame_file file = run_file_open(args);

	if (!server_start_on_file(session, &file))
		exit(EXIT_FAILURE);
	return " " RUN_SIMULATED;
}

/* Only a warning: the program that drives the panel may be one that this one starts. */
static void warn_of_unwrappable(const char *why, const char *output)
{
	if (output)
		notice("%s\n"
		       "It runs all the same, but sees the real I2C buses, and cannot draw in %s.",
		       why, output);
	else
		notice("%s\n"
		       "It runs all the same. If it asks for the panel's address, it finds that busy.\n"
		       "If it uses I2C_RDWR, as Go programs do, it draws, but the driver draws over it;\n"
		       "'oledctl set background_traffic 0' stops that.", why);
}

/* With no panel the program still runs, since it may well drive the fan too. */
static void run_wrapped(const struct args *args)
{
	struct session session = { .debug = option_given(args, "debug") };
	const char *output = output_wanted(args);
	char *library = wrap_find_library(), *names;
	char **command = args->words;
	const char *why = why_not_wrappable(command[0], library);

	session.unwrappable = why;
	open_session(&session);
	names = output ? start_file_server(&session, args) :
			 start_servers(&session, panel_wanted(args));
	if (*names) {
		if (why)
			warn_of_unwrappable(why, output);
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
