// SPDX-License-Identifier: GPL-2.0
/* An item of the owner's: a label, and a file whose first line is the value. */

#include <sys/stat.h>

#include "status/lines.h"
#include "status/own_item.h"
#include "status/sensor.h"

#define HEAD_BYTES	1024
/* Enough for any byte-order mark, and a whole number of units in any encoding. */
#define MARK_BYTES	4
#define NUMBER		"\\d{1,20}(\\.\\d+)?"

struct value {
	const struct sensor *sensor;	/* NULL if the file is not a sensor's */
	char text[];
};

/*
 * A progress meter writes one line that grows for ever, and only the end of that counts. So if the
 * head of the file is all such a line, the end of the file takes its place, after any mark.
 */
static ssize_t read_head(int fd, off_t size, char *head)
{
	off_t from = (size - HEAD_BYTES) / MARK_BYTES * MARK_BYTES + 2 * MARK_BYTES;
	ssize_t len = read(fd, head, HEAD_BYTES);

	if (len < HEAD_BYTES || size <= len || memchr(head, '\n', len) || !memchr(head, '\r', len))
		return len;
	len = pread(fd, head + MARK_BYTES, HEAD_BYTES - MARK_BYTES, from);
	return len < 0 ? len : MARK_BYTES + len;
}

static void *read_value(const char *path, const char **why)
{
	g_autofree char *text = NULL;
	char head[HEAD_BYTES + 1];
	struct value *value;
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
	len = read_head(fd, info.st_size, head);
	*why = len < 0 ? g_strerror(errno) : slow_file_empty;
	close(fd);
	if (len < 0)
		return NULL;
	head[len] = '\0';
	text = line_from_bytes(head, len);
	if (!*text)
		return NULL;
	value = g_malloc(sizeof(*value) + strlen(text) + 1);
	value->sensor = sensor_of(path);
	strcpy(value->text, text);
	return value;
}

struct own_item own_item_parse(const char *word)
{
	const char *equals = strchr(word, '=');

	if (!equals || !equals[1])
		misuse("--item must be LABEL=FILE, not '%s'; for a list, give --items", word);
	return (struct own_item){
		.label = line_from_bytes(g_strndup(word, equals - word), equals - word),
		.file = { .path = equals + 1, .read = read_value },
	};
}

/* Such as "3/12" or "0.5/24G". A comma before three digits groups them; any other is a point. */
static bool add_fraction(struct readings *readings, const char *label, const char *text)
{
	g_autoptr(GRegex) grouping = g_regex_new(",(?=\\d{3}(?!\\d))", G_REGEX_RAW, 0, NULL);
	g_autofree char *numbers = g_regex_replace_literal(grouping, text, -1, 0, "", 0, NULL);
	double part, whole;

	g_strdelimit(numbers, ",", '.');
	if (!g_regex_match_simple("^" NUMBER " ?/ ?" NUMBER "\\D*$", numbers, G_REGEX_RAW, 0))
		return false;
	part = g_ascii_strtod(numbers, NULL);
	whole = g_ascii_strtod(strchr(numbers, '/') + 1, NULL);
	reading_set_bar(readings_add_value(readings, label, text), part ? 100 * part / whole : 0);
	return true;
}

static void add_text(struct readings *readings, const char *label, const char *text)
{
	g_autofree char *number = g_strdelimit(g_strdup(text), ",", '.');
	double percent = g_ascii_strtod(number, NULL) + 0.5;

	if (g_regex_match_simple("^\\d{1,3}(\\.\\d+)? ?%$", number, G_REGEX_RAW, 0))
		readings_add_gauge(readings, label, percent, "%", percent);
	else if (strchr(text, '/') && add_fraction(readings, label, text))
		return;
	else if (*label)
		readings_add_value(readings, label, text);
	else
		readings_add(readings, READING_NOTE, "%s", text);
}

/* An empty file gives no reading, so a script can show an item only while it has news. */
void own_item_take(struct own_item *item, struct readings *readings, bool fahrenheit)
{
	const struct value *value = slow_file_get(&item->file);
	g_autofree char *converted = NULL;
	gint64 raw;

	if (!value) {
		if (!item->file.is_empty)
			add_text(readings, item->label, "?");
	} else if (!value->sensor ||
		   !g_ascii_string_to_signed(value->text, 10, G_MININT64, G_MAXINT64, &raw, NULL)) {
		add_text(readings, item->label, value->text);
	} else if (value->sensor->is_thermometer) {
		readings_add_temperature(readings, item->label,
					 CLAMP(raw / value->sensor->per_unit, -999, 9999),
					 fahrenheit);
	} else {
		converted = g_strdup_printf("%.*f%s", value->sensor->decimals,
					    raw / value->sensor->per_unit, value->sensor->unit);
		add_text(readings, item->label, converted);
	}
}
