// SPDX-License-Identifier: GPL-2.0
/* What programs write for a terminal, to what is left on it. One pass, whatever the input. */

#include "text/plain.h"

#define BYTE_ORDER_MARK	0xfeff
#define MAX_BLANKS	64	/* in a row; no glass has room for more */

static const char *skip_range(const char *at, char first, char last)
{
	while (*at >= first && *at <= last)
		at++;
	return at;
}

/* @at follows an ESC. The forms are those of ECMA-48. */
const char *plain_skip_escape(const char *at)
{
	/* A title or a link. One that is never ended takes only the rest of its line. */
	if (*at && strchr("]PX^_", *at)) {
		at += strcspn(at, "\a\033\n");
		return at + (*at == '\a');
	}
	if (*at == '[')
		at = skip_range(at + 1, '0', '?');
	at = skip_range(at, ' ', '/');
	return at + (*at >= '0' && *at <= '~');
}

static gunichar last_of(const GString *text)
{
	return text->len ? g_utf8_get_char(g_utf8_prev_char(text->str + text->len)) : '\n';
}

static void drop_last(GString *text)
{
	g_string_truncate(text, g_utf8_prev_char(text->str + text->len) - text->str);
}

/* Blanks at the ends would shrink the letters, and push them off centre. */
static void trim(GString *text, bool lines_too)
{
	while (text->len && (last_of(text) == '\n' ? lines_too : g_unichar_isspace(last_of(text))))
		drop_last(text);
}

static bool ends_line(gunichar character)
{
	return character == '\n' || character == '\r' || character == '\f' || character == '\v' ||
	       character == 0x85 || character == 0x2028 || character == 0x2029;
}

/* @text is UTF-8. In the result, lines end with "\n" and a tab is the only other control. */
char *plain_text(const char *text)
{
	GString *plain = g_string_new(NULL);
	int blanks = 0;

	while (*text) {
		gunichar character = g_utf8_get_char(text);
		size_t returns = strspn(text, "\r");

		text = g_utf8_next_char(text);
		blanks = character == ' ' ? blanks + 1 : 0;
		if (blanks > MAX_BLANKS)
			continue;
		if (character == '\033') {
			text = plain_skip_escape(text);
		} else if (character == '\b') {
			/* man strikes a letter twice for bold, and over "_" to underline it. */
			if (text[0] == '_' && last_of(plain) != '\n')
				text++;
			else if (last_of(plain) != '\n')
				drop_last(plain);
		} else if (ends_line(character)) {
			bool before_newline = returns && text[returns - 1] == '\n';
			size_t lines = before_newline ? 1 : MAX(returns, 1);

			trim(plain, false);
			while (plain->len && lines--)
				g_string_append_c(plain, '\n');
			text += returns ? returns - !before_newline : 0;
		} else if (character == '\t' ||
			   (!g_unichar_iscntrl(character) && character != BYTE_ORDER_MARK)) {
			g_string_append_unichar(plain, character);
		}
	}
	trim(plain, true);
	return g_string_free(plain, false);
}
