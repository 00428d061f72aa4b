// SPDX-License-Identifier: GPL-2.0
/* An item of the owner's: a label, and a file whose first line is the value. */

#include <sys/stat.h>

#include "status/own_item.h"
#include "text/plain.h"

#define HEAD_BYTES	1024

static char *first_plain_line(const char *bytes)
{
	g_autofree char *valid = g_utf8_make_valid(bytes, strcspn(bytes, "\n"));

	return g_strstrip(g_strdelimit(plain_text(valid), "\t\n", ' '));
}

static void *read_value(const char *path, const char **why)
{
	char head[HEAD_BYTES + 1] = "", *value;
	struct stat info;
	ssize_t len;
	int fd;

	if (stat(path, &info))
		return NULL;
	/* Merely to open a FIFO or a device may disturb it. */
	if (!S_ISREG(info.st_mode)) {
		*why = "it is not a regular file";
		return NULL;
	}
	fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
	if (fd < 0)
		return NULL;
	len = read(fd, head, HEAD_BYTES);
	*why = len < 0 ? g_strerror(errno) : "its first line is empty";
	close(fd);
	value = first_plain_line(head);
	if (!*value)
		g_clear_pointer(&value, g_free);
	return value;
}

struct own_item own_item_parse(const char *word)
{
	const char *equals = strchr(word, '=');

	if (!equals || !equals[1])
		misuse("--item must be LABEL=FILE, not '%s'; for a list, give --items", word);
	return (struct own_item){
		.label = first_plain_line(g_strndup(word, equals - word)),
		.file = { .path = equals + 1, .read = read_value },
	};
}

void own_item_take(struct own_item *item, struct readings *readings)
{
	const char *value = slow_file_get(&item->file) ?: "?";
	g_autofree char *number = g_strdelimit(g_strdup(value), ",", '.');
	double percent = g_ascii_strtod(number, NULL) + 0.5;
	GString *unbroken = g_string_new(value);

	/* If it takes two lines, the value has the second to itself. */
	g_string_replace(unbroken, " ", NO_BREAK, 0);
	if (g_regex_match_simple("^\\d{1,3}(\\.\\d+)? ?%$", number, G_REGEX_RAW, 0))
		readings_add_gauge(readings, item->label, percent, "%", percent);
	else if (*item->label)
		readings_add(readings, READING_NOTE, "%s: %s", item->label, unbroken->str);
	else
		readings_add(readings, READING_NOTE, "%s", value);
	g_string_free(unbroken, true);
}
