// SPDX-License-Identifier: GPL-2.0
/* Messages, words from the command line, and the small files of sysfs. */

#include <err.h>
#include <glob.h>
#include <poll.h>

#include "util.h"

void notice(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vwarnx(format, arguments);
	va_end(arguments);
}

void quit(int status, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	verrx(status, format, arguments);
	va_end(arguments);
}

/* For a device node or a control, with the cause in errno. */
void fail_to_open(const char *path)
{
	if (errno == ENOENT && g_str_has_prefix(path, "/dev/"))
		fail("cannot use %s: %m\n"
		     "A container needs --device /dev/oled/card --device /dev/oled/fb.", path);
	if (errno != EACCES && errno != EPERM)
		fail("cannot use %s: %m", path);
	fail("no permission to use %s\n"
	     "Use sudo, or join group video ('sudo usermod -aG video %s') and log in again.\n"
	     "If you are in it, the udev rules are missing: 'sudo make install', then reboot.",
	     path, g_get_user_name());
}

/* Advice for a message, given the names of Debian's @packages. */
char *how_to_install(const char *packages)
{
	if (access("/usr/bin/apt", X_OK))
		return g_strdup_printf("install what Debian calls %s", packages);
	return g_strdup_printf("run 'sudo apt install %s'", packages);
}

int parse_number(const char *what, const char *word, int min, int max)
{
	gint64 number;

	if (!g_ascii_string_to_signed(word, 10, min, max, &number, NULL))
		misuse("%s must be a whole number from %d to %d, not '%s'", what, min, max, word);
	return number;
}

void parse_size(const char *what, const char *word, int max, int *width, int *height)
{
	char **sides = g_strsplit(word, "x", 0);

	if (g_strv_length(sides) != 2)
		misuse("%s must be WIDTHxHEIGHT, such as 128x64, not '%s'", what, word);
	*width = parse_number(g_strconcat(what, "'s width", NULL), sides[0], 1, max);
	*height = parse_number(g_strconcat(what, "'s height", NULL), sides[1], 1, max);
}

/* Returns an index into @choices, which ends with NULL. */
int parse_choice(const char *what, const char *word, const char *const *choices)
{
	for (int i = 0; choices[i]; i++)
		if (!strcmp(word, choices[i]))
			return i;
	misuse("%s cannot be '%s'; the choices are %s", what, word,
	       g_strjoinv(", ", (char **)choices));
}

/* The first line, which is empty if the file cannot be read. */
char *read_line(const char *directory, const char *name)
{
	char *path = g_build_filename(directory, name, NULL), *line;

	if (!g_file_get_contents(path, &line, NULL, NULL))
		line = g_strdup("");
	line[strcspn(line, "\n")] = '\0';
	g_free(path);
	return line;
}

/* Returns 0, or -1 with errno set. */
int write_line(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY), written;

	if (fd < 0)
		return -1;
	written = dprintf(fd, "%s\n", value);
	close(fd);
	return written < 0 ? -1 : 0;
}

/* Sorted, and ending with NULL. The pattern may have {a,b}. */
char **find_paths(const char *pattern)
{
	glob_t found = { 0 };
	char **paths;

	if (glob(pattern, GLOB_BRACE, NULL, &found))
		return g_new0(char *, 1);
	paths = g_strdupv(found.gl_pathv);
	globfree(&found);
	return paths;
}

bool is_readable(int fd, int timeout_ms)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, timeout_ms) > 0;
}

/* Rounded up; 0 if that time has passed. */
int ms_until(int64_t monotonic_us)
{
	int64_t ms = (monotonic_us - g_get_monotonic_time() + 999) / 1000;

	return CLAMP(ms, 0, INT_MAX);
}

/* In local time. Unlike localtime_r(), this notices a change of zone. */
int minute_of_day(void)
{
	const struct tm *now = localtime(&(time_t){ g_get_real_time() / G_USEC_PER_SEC });

	return 60 * now->tm_hour + now->tm_min;
}

/* Close every file but these. A standard one that is not kept becomes /dev/null. */
void close_files_except(const int *kept, int count)
{
	int null = open("/dev/null", O_RDWR), last = STDERR_FILENO;

	for (int i = 0; i < count; i++)
		last = MAX(last, kept[i]);
	for (int fd = 0; fd <= last; fd++) {
		bool keep = false;

		for (int i = 0; i < count; i++)
			keep |= fd == kept[i];
		if (!keep && fd <= STDERR_FILENO)
			dup2(null, fd);
		else if (!keep)
			close(fd);
	}
	closefrom(last + 1);
}
