// SPDX-License-Identifier: GPL-2.0
/* Fitting text to lines that have @room for so many characters. */

#include "status/lines.h"

#define GAP		".."
#define PROSE_LINES	2

static char *cut_around(const char *text, int room, int tail)
{
	int len = g_utf8_strlen(text, -1), head = MAX(room - tail - (int)strlen(GAP), 0);

	if (len <= room)
		return g_strdup(text);
	return g_strdup_printf("%.*s" GAP "%s", (int)(g_utf8_offset_to_pointer(text, head) - text),
			       text, g_utf8_offset_to_pointer(text, len - tail));
}

char *line_cut(const char *text, int room)
{
	return cut_around(text, room, 0);
}

/* The domain goes first, and then the middle: machines in a rack differ at the end. */
char *line_cut_name(const char *name, int room)
{
	g_autofree char *host = g_strndup(name, strcspn(name, "."));

	return cut_around(g_utf8_strlen(name, -1) > room ? host : name, room, (room - 1) / 2);
}

/* At a blank, or else after a part of an address, or else anywhere. */
static const char *end_of_line(const char *text, int room)
{
	const char *limit = g_utf8_offset_to_pointer(text, MIN(room, g_utf8_strlen(text, -1)));

	for (const char *at = limit; at > text; at--)
		if (!*at || *at == ' ')
			return at;
	for (const char *at = limit; at > text; at--)
		if (strchr(".:-", at[-1]))
			return at;
	return limit;
}

static const char *next_line(const char *text, int room)
{
	text = end_of_line(text, room);
	return text + strspn(text, " ");
}

static int count_lines(const char *text, int room)
{
	int count = 1;

	while (*(text = next_line(text, room)))
		count++;
	return count;
}

/* An address is broken evenly, since "192.168.100." would be read as the whole of it. */
char **lines_break(const char *text, int room, int most)
{
	int count = count_lines(text, room);
	char **lines;

	if (strchr(text, ' '))
		most = MIN(most, PROSE_LINES);
	else if (count > 1 && count <= most)
		while (room > 1 && count_lines(text, room - 1) == count)
			room--;
	count = CLAMP(most, 1, count);
	lines = g_new0(char *, count + 1);
	for (int i = 0; i < count - 1; i++, text = next_line(text, room))
		lines[i] = g_strndup(text, end_of_line(text, room) - text);
	lines[count - 1] = line_cut(text, room);
	return lines;
}
