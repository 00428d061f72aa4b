// SPDX-License-Identifier: GPL-2.0
/* Making lines of text, and fitting them to a @width. Their last, blank column may hang over. */

#include "status/area.h"
#include "status/lines.h"
#include "text/encoding.h"
#include "text/phrase.h"
#include "text/plain.h"

#define GAP		".."
#define PROSE_LINES	2

/* The first line that is not blank, as a terminal would leave it. A null follows the @bytes. */
char *line_from_bytes(const char *bytes, size_t size)
{
	g_autofree char *decoded = encoding_salvage(bytes, size), *plain = NULL;
	GString *text = g_string_new(decoded);

	plain_redraw_lines(text);
	plain = plain_text(text->str);
	g_string_free(text, true);
	*strchrnul(plain, '\n') = '\0';
	g_strstrip(g_strdelimit(plain, "\t", ' '));
	/* ASCII is spared this, since Unicode's tables would stay in memory. */
	if (g_str_is_ascii(plain))
		return g_steal_pointer(&plain);
	return g_utf8_normalize(plain, -1, G_NORMALIZE_NFC);
}

static bool fits(const char *text, int size, int width)
{
	return text_width(text, size) <= width + 1;
}

/* As much of the beginning of @text as there is room for, then a gap, and then its @tail. */
static char *cut_before(const char *text, const char *tail, int size, int width)
{
	int room = width + 1 - text_width(GAP, size) - text_width(tail, size);

	if (fits(text, size, width))
		return g_strdup(text);
	return g_strdup_printf("%.*s" GAP "%s", (int)(phrase_fit(text, size, room) - text), text,
			       tail);
}

char *line_cut(const char *text, int size, int width)
{
	return cut_before(text, "", size, width);
}

/* The domain goes first, and then the middle: machines in a rack differ at the end. */
char *line_cut_name(const char *name, int size, int width)
{
	g_autofree char *host = g_strndup(name, strcspn(name, "."));
	int half = (width + 1 - text_width(".", size)) / 2;
	const char *tail = host;

	if (fits(name, size, width))
		return g_strdup(name);
	while (*tail && text_width(tail, size) > half)
		tail = g_utf8_next_char(tail);
	return cut_before(host, tail, size, width);
}

/* At a blank, or else after a part of an address, or else anywhere. */
static const char *end_of_line(const char *text, int size, int width)
{
	const char *limit = phrase_fit(text, size, width + 1);

	if (limit == text && *text)
		return g_utf8_next_char(text);
	for (const char *at = limit; at > text; at--)
		if (!*at || *at == ' ')
			return at;
	for (const char *at = limit; at > text; at--)
		if (strchr(".:-", at[-1]))
			return at;
	return limit;
}

static const char *next_line(const char *text, int size, int width)
{
	text = end_of_line(text, size, width);
	return text + strspn(text, " ");
}

static int count_lines(const char *text, int size, int width)
{
	int count = 1;

	while (*(text = next_line(text, size, width)))
		count++;
	return count;
}

/* An address is broken evenly, since "192.168.100." would be read as the whole of it. */
char **lines_break(const char *text, int size, int width, int most)
{
	int count = count_lines(text, size, width), digit = text_width("0", size);
	char **lines;

	if (strchr(text, ' '))
		most = MIN(most, PROSE_LINES);
	else if (count > 1 && count <= most && g_str_is_ascii(text))
		while (width > digit && count_lines(text, size, width - digit) == count)
			width -= digit;
	count = CLAMP(most, 1, count);
	lines = g_new0(char *, count + 1);
	for (int i = 0; i < count - 1; i++, text = next_line(text, size, width))
		lines[i] = g_strndup(text, end_of_line(text, size, width) - text);
	lines[count - 1] = line_cut(text, size, width);
	return lines;
}
