// SPDX-License-Identifier: GPL-2.0
/*
 * "oledctl run": start a server for each panel on I2C, and then become the command, with a
 * library loaded that diverts its messages. So its pid, signals and exit status are its own.
 */

#include <sys/syscall.h>

#include "../../preload/protocol.h"
#include "commands/commands.h"
#include "commands/target.h"
#include "commands/wrappable.h"
#include "emulator/server.h"

#define LIBRARY		"oledctl-run.so"
/* Above the numbers that shells and systemd count on. */
#define LIFELINE_FD	100

/* As in a shell. */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

/* Beside oledctl where it was built, or else where it is installed. */
static char *find_library(void)
{
	char *directory = g_path_get_dirname(g_file_read_link("/proc/self/exe", NULL) ?: ".");
	char *path = g_build_filename(directory, LIBRARY, NULL);

	if (access(path, R_OK))
		path = g_canonicalize_filename("../lib/ssd1306-drm/" LIBRARY, directory);
	if (access(path, R_OK))
		fail("cannot read %s: %m; install oledctl again", path);
	if (strpbrk(path, " :"))
		fail("cannot load %s: LD_PRELOAD allows no space or colon in a path", path);
	return path;
}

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

static void run_wrapped(const struct args *args)
{
	char **command = args->words;
	const struct panel *only = panel_wanted(args) ? panel_find(panel_wanted(args)) : NULL;
	const char *preloaded = getenv("LD_PRELOAD");
	GString *names = g_string_new(NULL);
	char *library = find_library();
	struct session session;
	int count = 0;

	open_session(&session);
	for (const struct panel *panel = panel_find_all(); panel->name; panel++) {
		if (panel_is_on_spi(panel) || (only && strcmp(panel->name, only->name)))
			continue;
		if (count == RUN_MAX_PANELS)
			fail("there are more than %d panels; name one with --panel", count);
		server_start(&session, count++, panel);
		g_string_append_printf(names, " %s", panel->name);
	}
	if (!count)
		fail("the panel is on SPI, and 'run' is for programs that use I2C\n"
		     "In a luma program, use the Python module ssd1306_drm instead.");

	warn_unless_wrappable(command[0], library);
	setenv(RUN_VARIABLE, g_strdup_printf("%s %s%s", session.key, session.name, names->str), 1);
	setenv("LD_PRELOAD", preloaded ? g_strjoin(":", preloaded, library, NULL) : library, 1);
	execvp(command[0], command);
	quit(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "cannot run %s: %m", command[0]);
}

const struct command run_command = {
	.name = "run",
	.arguments = "COMMAND...",
	.summary = "run a program that drives the panel through /dev/i2c-N",
	.notes = "Example:\n  oledctl run python3 stats.py",
	.least = 1,
	.most = INT_MAX,
	.wraps = true,
	.options = { panel_options },
	.run = run_wrapped,
};
