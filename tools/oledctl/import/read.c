// SPDX-License-Identifier: GPL-2.0
/*
 * Finding a listing's bytes among its tokens.
 *
 * This knows no language. It sees only lists, which are items with commas between them, and calls,
 * which are lists in parentheses after a name. The bytes are the hexadecimal literals, in the order
 * of the text. Most of this file looks for signs that the program would send something else.
 */

#include "import/calls.h"

/* An init sequence has fewer than 100. Far more means that a font or a picture came with it. */
#define MAX_BYTES	1024

#define OPERATORS	"+-*/%|^<>~?"

/* The tokens from @first, up to but not including @end. */
struct item {
	const struct token *first, *end;
};

struct reader {
	struct listing *listing;
	const struct token *tokens;
	struct calls calls;
	enum role next_role;
};

static void read_bracket(struct reader *reader, const struct token *open, struct call *call);

/* From @first to the next comma, if @commas_end it, or else to the end of the statement. */
static struct item item_from(const struct token *first, bool commas_end)
{
	const struct token *end = first;

	while (end->kind != END_TOKEN && end->kind != CLOSE_TOKEN &&
	       (end->kind != COMMA_TOKEN || !commas_end))
		end = token_after(end);
	return (struct item){ first, end };
}

static bool has_token(struct item item, enum token_kind kind)
{
	for (const struct token *token = item.first; token < item.end; token = token_after(token))
		if (token->kind == kind)
			return true;
	return false;
}

static bool holds_bytes(struct item item)
{
	for (const struct token *token = item.first; token < item.end; token = token_after(token))
		if (token->holds_bytes)
			return true;
	return false;
}

/* With one space between two words, whatever was there, and nothing of what is in brackets. */
static char *text_of(struct item item)
{
	GString *text = g_string_new(NULL);

	for (const struct token *token = item.first; token < item.end; token = token_after(token)) {
		if (text->len >= LONGEST_QUOTE)
			break;
		if (token > item.first && token->text > token[-1].text + token[-1].len)
			g_string_append_c(text, ' ');
		g_string_append(text, token_text(token));
		if (token->kind == OPEN_TOKEN)
			g_string_append_printf(text, "...%c", *token[token->span].text);
	}
	return g_string_free(text, false);
}

static _Noreturn void refuse_item(struct reader *reader, struct item item)
{
	if (item.first == item.end)
		listing_fail(reader->listing, item.end->line, "a byte is missing before a comma");
	listing_fail(reader->listing, item.first->line, NOT_A_BYTE, text_of(item));
}

static void add_byte(struct reader *reader, const struct token *token, uint8_t value, int list)
{
	struct listed_byte byte = { value, reader->next_role, token->line, list };

	if (reader->listing->bytes->len == MAX_BYTES)
		listing_fail(reader->listing, token->line,
			     "there are more than %d bytes; give only the init sequence",
			     MAX_BYTES);
	g_array_append_val(reader->listing->bytes, byte);
	reader->next_role = ANY_ROLE;
}

/* Literals side by side, as in a string, or joined by | as in u8g2. A string may have a name. */
static void read_literals(struct reader *reader, struct item item, int list)
{
	const struct token *token = item.first;

	while (token->kind != BYTE_TOKEN)
		token = token_after(token);
	if (token > item.first && *token->text == '\\' && token_is(token - 1, "="))
		calls_note_table(&reader->calls, item.first, token);
	else if (token > item.first)
		refuse_item(reader, item);

	for (; token < item.end; token++) {
		uint8_t value = token->value;

		if (token->kind != BYTE_TOKEN)
			refuse_item(reader, item);
		for (; token_is(token + 1, "|") && token[2].kind == BYTE_TOKEN; token += 2)
			value |= token[2].value;
		add_byte(reader, token, value, list);
	}
}

static bool is_operator(const struct token *token)
{
	return token->kind == SIGN_TOKEN && strchr(OPERATORS, *token->text);
}

/* Bytes in an index, or in brackets that are part of a sum, are not sent as they stand. */
static bool is_table(const struct token *open)
{
	const struct token *before = open - 1;

	if (*open->text == '{')
		return true;
	if (is_operator(before) || is_operator(token_after(open)))
		return false;
	return before->kind != WORD_TOKEN || token_is(before, "in") || token_is(before, "return");
}

/* An item that has no literal of its own, but may have some in its brackets. */
static void read_brackets(struct reader *reader, struct item item)
{
	calls_note_statement(&reader->calls, item.first, item.end);
	for (const struct token *token = item.first; token < item.end; token = token_after(token)) {
		struct call *call;

		if (token->kind != OPEN_TOKEN)
			continue;
		call = calls_add(&reader->calls, item.first, token);
		if (call && call_is_passed_over(call))
			continue;
		if (!call && token->holds_bytes && !is_table(token))
			refuse_item(reader, item);
		read_bracket(reader, token, call);
	}
}

/* In fbtft's tables, -1 comes before a command, -2 before a delay, and -3 at the end. */
static int fbtft_marker(struct item item)
{
	const struct token *number = item.first + 1;

	if (item.end != number + 1 || !token_is(item.first, "-") || number->len != 1)
		return 0;
	return strchr("123", *number->text) ? *number->text - '0' : 0;
}

static bool is_call(struct item item)
{
	return item.end - item.first >= 3 && item.first->kind == WORD_TOKEN &&
	       item.first[1].kind == OPEN_TOKEN && token_after(item.first + 1) == item.end;
}

/* A list of bytes has literals, or else macros with literals in them, as u8g2's tables do. */
static bool is_list_of_bytes(struct item list, const struct call *call)
{
	for (const struct token *at = list.first; !call && at < list.end;) {
		struct item item = item_from(at, true);

		if (is_call(item) && holds_bytes(item))
			return true;
		at = item.end + 1;
	}
	return has_token(list, BYTE_TOKEN);
}

/* An item with no byte, in a list of bytes. Among a call's arguments, it may be a handle. */
static void read_other(struct reader *reader, struct item item, struct call *call)
{
	if (call && item.first != item.end)
		call_add_other(call, text_of(item), item.first->line);
	else if (is_call(item) && calls_may_be_in_table(item.first + 1))
		read_brackets(reader, item);
	else
		refuse_item(reader, item);
}

static void read_list(struct reader *reader, struct item list, const struct token *open,
		      struct call *call)
{
	bool of_bytes = is_list_of_bytes(list, call);
	int marker = 0;

	for (const struct token *at = list.first; at < list.end;) {
		struct item item = item_from(at, true);
		bool is_delay = marker == 2;

		at = item.end + 1;
		marker = fbtft_marker(item);
		if (marker == 1)
			reader->next_role = OPCODE_ROLE;
		if (marker || is_delay)
			continue;
		if (has_token(item, BYTE_TOKEN)) {
			if (call)
				call_add_bytes(call);
			read_literals(reader, item, open - reader->tokens);
		} else if (of_bytes && !holds_bytes(item)) {
			read_other(reader, item, call);
		} else {
			read_brackets(reader, item);
		}
	}
}

static bool is_plain_byte(const struct token *token)
{
	const char *text = token->text;

	return (token->len == 2 || (token->len == 3 && g_ascii_tolower(text[2]) == 'h')) &&
	       g_ascii_isxdigit(text[0]) && g_ascii_isxdigit(text[1]);
}

static bool is_plain_hex(struct item statement)
{
	for (const struct token *token = statement.first; token < statement.end; token++)
		if (token->kind != COMMA_TOKEN && !is_plain_byte(token))
			return false;
	return statement.first < statement.end;
}

static void read_bracket(struct reader *reader, const struct token *open, struct call *call)
{
	GArray *bytes = reader->listing->bytes;
	guint first_byte = bytes->len;

	for (const struct token *at = open + 1; at < open + open->span;) {
		struct item statement = item_from(at, false);

		if (*open->text == '{' && is_plain_hex(statement))
			refuse_item(reader, statement);
		read_list(reader, statement, open, call);
		at = statement.end + 1;
	}
	if (call && call_sends_data(call))
		for (guint i = first_byte; i < bytes->len; i++)
			g_array_index(bytes, struct listed_byte, i).role = DATA_ROLE;
}

/* With no literal in it, the text must be nothing but pairs of digits, as in debugfs. */
static void read_plain(struct reader *reader, const struct token *all)
{
	for (const struct token *token = all + 1; token < all + all->span; token++) {
		if (token->kind == COMMA_TOKEN || token->kind == END_TOKEN)
			continue;
		if (!is_plain_byte(token))
			listing_fail(reader->listing, token->line,
				     "'%s' is not a byte in plain hex, and the text has no literal such as 0xae",
				     token_text(token));
		add_byte(reader, token, strtoul(token->text, NULL, 16), 0);
	}
}

/* @name is for messages. This returns only if the text has bytes, and no sign of a misreading. */
struct listing *listing_read(const char *name, const char *text)
{
	struct reader reader = { .listing = listing_new(name) };
	const struct token *all = tokens_of(reader.listing, text);

	reader.tokens = all;
	calls_init(&reader.calls, reader.listing);
	/* Code that has only names is read too, so that the message gives the line of one. */
	if (all->holds_bytes || has_token((struct item){ all + 1, all + all->span }, OPEN_TOKEN))
		read_bracket(&reader, all, NULL);
	calls_check(&reader.calls);
	if (!all->holds_bytes)
		read_plain(&reader, all);
	if (!reader.listing->bytes->len)
		listing_fail(reader.listing, 0, "it has no bytes, outside its comments and delays");
	return reader.listing;
}
