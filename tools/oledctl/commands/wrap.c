// SPDX-License-Identifier: GPL-2.0
/* Starting a program with our library in it, which diverts its I2C messages to a server. */

#include "../../preload/protocol.h"
#include "../../preload/wrappable.h"
#include "commands/wrap.h"
#include "util.h"

/* As in a shell. */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

/* Beside oledctl where it was built, or else where it is installed. */
char *wrap_find_library(void)
{
	char *directory = g_path_get_dirname(g_file_read_link("/proc/self/exe", NULL) ?: ".");
	char *path = g_build_filename(directory, RUN_LIBRARY, NULL);

	if (access(path, R_OK))
		path = g_canonicalize_filename("../lib/ssd1306-drm/" RUN_LIBRARY, directory);
	if (access(path, R_OK))
		fail("cannot read %s: %m; install oledctl again", path);
	if (strpbrk(path, " :"))
		fail("cannot load %s: LD_PRELOAD allows no space or colon in a path", path);
	return path;
}

/* @panels has a blank before each name. protocol.h describes the other two. */
void wrap_environment(const char *library, const char *key, const char *session,
		      const char *panels)
{
	const char *preloaded = getenv("LD_PRELOAD");

	setenv(RUN_VARIABLE, g_strconcat(key, " ", session, panels, NULL), 1);
	setenv("LD_PRELOAD", preloaded ? g_strjoin(":", preloaded, library, NULL) : library, 1);
}

void wrap_exec(char **command)
{
	execvp(command[0], command);
	quit(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "cannot run %s: %m", command[0]);
}

/* For a @command that is to get simulated buses. */
void wrap_refuse_unwrappable(char **command)
{
	struct unwrappable program;

	if (cannot_wrap(command[0], true, command, NULL, &program))
		fail("%s\n" RUN_NOT_RUN, program.why);
}
