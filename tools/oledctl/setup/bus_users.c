// SPDX-License-Identifier: GPL-2.0
/* Which programs have an I2C bus open, as /proc shows. Only root can see those of other users. */

#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "../../preload/protocol.h"
#include "setup/bus_users.h"

#define I2C_MAJOR	89
#define LONGEST_COMMAND	100

/* Its path has the slice and then the unit, as in "0::/system.slice/argononed.service". */
#define CONTROL_GROUP	"^\\d+:(?:name=systemd)?:(.*)/([^/\\n]+\\.(?:service|scope))"
/* These services start other people's programs, and stopping one would stop all of them. */
#define LAUNCHERS	"^(ana)?crond?\\.|^atd\\.|^sshd?[.@]|getty@|^rc-local\\.|^supervisord?\\.|^pm2-"

static bool has_bus_open(const char *process, int bus)
{
	char **files = find_paths(g_build_filename(process, "fd/*", NULL));
	struct stat status;

	for (char **file = files; *file; file++) {
		g_autofree char *target = g_file_read_link(*file, NULL);

		/* A stat() of any other file could hang, if that is on a network that is down. */
		if (target && g_str_has_prefix(target, "/dev/") && !stat(*file, &status) &&
		    S_ISCHR(status.st_mode) && status.st_rdev == makedev(I2C_MAJOR, bus))
			return true;
	}
	return false;
}

/* A file of /proc whose strings each end with NUL, with @separator in the place of those. */
static char *read_strings(const char *process, const char *name, char separator)
{
	char *text;
	gsize size;

	if (!g_file_get_contents(g_build_filename(process, name, NULL), &text, &size, NULL))
		return g_strdup("");
	for (gsize i = 0; i < size; i++)
		if (g_ascii_iscntrl(text[i]))
			text[i] = separator;
	return g_strchomp(text);
}

/* Under "oledctl run", its messages for the display already go to a server, and not to the bus. */
static bool is_wrapped(const char *process)
{
	return g_regex_match_simple("^" RUN_VARIABLE "=", read_strings(process, "environ", '\n'),
				    G_REGEX_RAW | G_REGEX_MULTILINE, 0);
}

static void find_unit(struct bus_user *user, const char *process)
{
	char *groups = read_strings(process, "cgroup", '\n');
	char **parts = g_regex_split_simple(CONTROL_GROUP, groups,
					    G_REGEX_RAW | G_REGEX_MULTILINE, 0);

	if (g_strv_length(parts) < 3)
		return;
	user->unit = parts[2];
	user->is_service = g_str_has_prefix(parts[1], "/system.slice") &&
			   g_str_has_suffix(user->unit, ".service") &&
			   !g_regex_match_simple(LAUNCHERS, user->unit, G_REGEX_RAW, 0);
}

/* Of struct bus_user. */
GPtrArray *bus_users(int bus)
{
	GPtrArray *users = g_ptr_array_new();

	for (char **process = find_paths("/proc/[0-9]*"); *process; process++) {
		struct bus_user user = { .pid = atoi(strrchr(*process, '/') + 1) };

		if (user.pid == getpid() || !has_bus_open(*process, bus) || is_wrapped(*process))
			continue;
		user.command = g_utf8_make_valid(g_strndup(read_strings(*process, "cmdline", ' '),
							   LONGEST_COMMAND), -1);
		find_unit(&user, *process);
		g_ptr_array_add(users, g_memdup2(&user, sizeof(user)));
	}
	return users;
}
