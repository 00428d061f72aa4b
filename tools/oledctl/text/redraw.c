// SPDX-License-Identifier: GPL-2.0
/*
 * Following the cursor of a program that draws over its own output, as a progress meter does, or a
 * loop that clears the screen. There is no fixed grid, since lines are broken later to suit a font.
 *
 * Two things differ from a terminal, so that nothing stale is left. Text at the start of a line
 * replaces the whole line, and text after the cursor has gone home replaces everything.
 */

#include "text/plain.h"

/* How far the cursor may go where there is no text. */
#define MAX_REACH	256

struct place {
	int row, column;
};

struct page {
	GPtrArray *lines;	/* each is a GArray of gunichar */
	struct place cursor, saved;
	bool has_saved;
	bool is_home;		/* the cursor was sent home, and nothing has been printed since */
};

static GArray *line_at(struct page *page, int row)
{
	while ((int)page->lines->len <= row)
		g_ptr_array_add(page->lines, g_array_new(false, false, sizeof(gunichar)));
	return page->lines->pdata[row];
}

static void put(struct page *page, gunichar character)
{
	GArray *line = line_at(page, page->cursor.row);

	if (!page->cursor.column)
		g_array_set_size(line, 0);
	while ((int)line->len <= page->cursor.column)
		g_array_append_vals(line, &(gunichar){ ' ' }, 1);
	g_array_index(line, gunichar, page->cursor.column++) = character;
}

static void print(struct page *page, gunichar character)
{
	if (character == '\r') {
		page->cursor.column = 0;
		return;
	}
	/* A backspace is kept for plain_text(), but it must not replace a line. */
	if (character < ' ' && character != '\n' && !g_unichar_isspace(character) &&
	    !(character == '\b' && page->cursor.column))
		return;
	if (page->is_home)
		g_ptr_array_set_size(page->lines, 0);
	page->is_home = false;
	if (character == '\n')
		page->cursor = (struct place){ page->cursor.row + 1, 0 };
	else
		put(page, character);
}

/* The cursor may go anywhere in the text, but not far beyond it. */
static void move_to(struct page *page, int row, int column)
{
	int last_row = MAX(MAX((int)page->lines->len, page->cursor.row), MAX_REACH);

	page->cursor.row = CLAMP(row, 0, last_row);
	page->cursor.column = CLAMP(column, 0,
				    MAX((int)line_at(page, page->cursor.row)->len, MAX_REACH));
	page->is_home = false;
}

enum erasure { TO_THE_END, FROM_THE_START, EVERYTHING };

static void erase_in_line(struct page *page, enum erasure part)
{
	GArray *line = line_at(page, page->cursor.row);

	if (part == FROM_THE_START)
		for (int i = 0; i <= page->cursor.column && i < (int)line->len; i++)
			g_array_index(line, gunichar, i) = ' ';
	else
		g_array_set_size(line, part == TO_THE_END ?
				       MIN(page->cursor.column, (int)line->len) : 0);
}

static void erase_in_page(struct page *page, enum erasure part)
{
	erase_in_line(page, part);
	if (part != FROM_THE_START)
		g_ptr_array_set_size(page->lines, page->cursor.row + 1);
	for (int row = 0; part != TO_THE_END && row < page->cursor.row; row++)
		g_array_set_size(line_at(page, row), 0);
}

/* ECMA-48's control sequence with this @final letter. Returns false if it is not one of ours. */
static bool obey(struct page *page, char final, int first, int second)
{
	struct place at = page->cursor;
	int count = MAX(first, 1);

	switch (final) {
	case 'A':
	case 'F':
		move_to(page, at.row - count, final == 'A' ? at.column : 0);
		return true;
	case 'B':
	case 'E':
		move_to(page, at.row + count, final == 'B' ? at.column : 0);
		return true;
	case 'C':
	case 'D':
		move_to(page, at.row, at.column + (final == 'C' ? count : -count));
		return true;
	case 'G':
		move_to(page, at.row, count - 1);
		return true;
	case 'd':
		move_to(page, count - 1, at.column);
		return true;
	case 'H':
	case 'f':
		move_to(page, count - 1, second - 1);
		page->is_home = !page->cursor.row && !page->cursor.column;
		return true;
	case 'J':
	case 'K':
		if (first <= EVERYTHING)
			(final == 'J' ? erase_in_page : erase_in_line)(page, first);
		return true;
	case 's':
		page->saved = at;
		page->has_saved = true;
		return true;
	case 'u':
		move_to(page, page->saved.row, page->saved.column);
		return true;
	default:
		return false;
	}
}

static int read_number(const char **at)
{
	int number = 0;

	for (; g_ascii_isdigit(**at); ++*at)
		number = MIN(10 * number + **at - '0', G_MAXUINT16);
	return number;
}

/* @at follows an ESC. Returns false if the escape neither moves the cursor nor erases. */
static bool take_escape(struct page *page, const char *at)
{
	int first;

	if (*at == 'c')
		return obey(page, 'H', 0, 0) && obey(page, 'J', EVERYTHING, 0);
	if (*at == '7' || *at == '8')
		return obey(page, *at == '7' ? 's' : 'u', 0, 0);
	if (*at++ != '[')
		return false;
	first = read_number(&at);
	at += *at == ';';
	return obey(page, at[strspn(at, "0123456789")], first, read_number(&(const char *){ at }));
}

/* By rows from the cursor and not from the top, since the caller may drop the first lines. */
static void write_move(GString *text, struct place *from, struct place to)
{
	if (to.row != from->row)
		g_string_append_printf(text, "\033[%d%c", ABS(to.row - from->row),
				       to.row < from->row ? 'A' : 'B');
	if (to.row != from->row || to.column != from->column)
		g_string_append_printf(text, "\033[%dG", to.column + 1);
	*from = to;
}

static void write_page(GString *text, struct page *page)
{
	struct place end = { 0 };

	line_at(page, page->cursor.row);
	for (guint row = 0; row < page->lines->len; row++) {
		const GArray *line = page->lines->pdata[row];

		if (row)
			g_string_append_c(text, '\n');
		for (guint i = 0; i < line->len; i++)
			g_string_append_unichar(text, g_array_index(line, gunichar, i));
		end = (struct place){ row, line->len };
	}
	if (page->has_saved) {
		write_move(text, &end, page->saved);
		g_string_append(text, "\033[s");
	}
	if (page->is_home)
		g_string_append(text, "\033[H");
	else
		write_move(text, &end, page->cursor);
}

/*
 * Leave in @text only what has not been drawn over. It then ends with escapes that say where the
 * cursor is, so more can be appended and this called again. plain_text() drops those escapes.
 */
void plain_redraw_lines(GString *text)
{
	g_autofree char *written = NULL;
	const char *unfinished = "";
	struct page page = { 0 };

	if (!strpbrk(text->str, "\r\033"))
		return;
	written = g_utf8_make_valid(text->str, text->len);
	page.lines = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
	for (const char *at = written, *next; *at; at = next) {
		next = *at == '\033' ? plain_skip_escape(at + 1) : g_utf8_next_char(at);
		if (*at != '\033')
			print(&page, g_utf8_get_char(at));
		else if (!take_escape(&page, at + 1) && !*next)
			unfinished = at;
	}
	g_string_truncate(text, 0);
	write_page(text, &page);
	g_string_append(text, unfinished);
	g_ptr_array_unref(page.lines);
}
