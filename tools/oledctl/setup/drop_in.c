// SPDX-License-Identifier: GPL-2.0
/* The drop-in that puts "oledctl run" before a service's command. undo-setup removes it. */

#include "setup/drop_in.h"
#include "util.h"

#define DROP_IN		"oledctl-run.conf"
/* The signs that may come before the command, but for @, which would make oledctl the program. */
#define PREFIXES	"-:+!"

/* The values of ExecStart= that are in force, as written, with their quotes and variables. */
static GPtrArray *commands_of(const char *unit)
{
	GPtrArray *commands = g_ptr_array_new();
	char *text = "";
	GMatchInfo *match;

	g_spawn_sync(NULL, (char *[]){ "systemctl", "cat", "--", (char *)unit, NULL }, NULL,
		     G_SPAWN_SEARCH_PATH, NULL, NULL, &text, NULL, NULL, NULL);
	/* A line that ends with a backslash goes on in the next. */
	g_regex_match(g_regex_new("^[ \\t]*ExecStart[ \\t]*=[ \\t]*((?:.*\\\\\\r?\\n)*.*)",
				  G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL), text, 0, &match);
	for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
		char *command = g_strchomp(g_match_info_fetch(match, 1));

		if (*command)
			g_ptr_array_add(commands, command);
		else
			g_ptr_array_set_size(commands, 0);
	}
	return commands;
}

/* Our own path, as one word of a unit's command line. */
static char *own_path(void)
{
	GString *path = g_string_new(g_strescape(g_file_read_link("/proc/self/exe", NULL), NULL));

	g_string_replace(path, "%", "%%", 0);
	return strchr(path->str, ' ') ? g_strconcat("\"", path->str, "\"", NULL) : path->str;
}

/* NULL if the unit's command cannot be wrapped in this way. */
char *drop_in_for(const char *unit)
{
	GPtrArray *commands = commands_of(unit);
	GString *text = g_string_new("# Written by oledctl setup. Delete this file to undo it.\n"
				     "[Service]\n"
				     "SupplementaryGroups=video\n"
				     "ExecStart=\n");

	for (guint i = 0; i < commands->len; i++) {
		const char *command = commands->pdata[i];
		int signs = strspn(command, PREFIXES);

		if (command[signs] == '@')
			return NULL;
		/* A service that was wrapped before there was a display only needs a new start. */
		if (g_regex_match_simple("^\\S*oledctl\"?\\s+run\\s", command, G_REGEX_RAW, 0))
			g_string_append_printf(text, "ExecStart=%s\n", command);
		else
			g_string_append_printf(text, "ExecStart=%.*s%s run %s\n", signs, command,
					       own_path(), command + signs);
	}
	return commands->len ? text->str : NULL;
}

void drop_in_write(const char *unit, const char *text)
{
	char *folder = g_strconcat("/etc/systemd/system/", unit, ".d", NULL);
	char *path = g_build_filename(folder, DROP_IN, NULL);
	GError *error = NULL;

	g_mkdir_with_parents(folder, 0755);
	if (!g_file_set_contents(path, text, -1, &error))
		fail("%s", error->message);
	printf("%s now runs under 'oledctl run', because of %s.\n", unit, path);
}
