// SPDX-License-Identifier: GPL-2.0
/*
 * Cutting a listing into tokens, and leaving out its comments. C, Python and Rust spell their
 * literals, brackets and comments so much alike that one set of patterns serves for all three.
 */

#include "import/tokens.h"

#define MAX_DEPTH	32

#define REST_OF_LINE	"[^\\r\\n]*+"

enum piece { NEWLINE, DIRECTIVE, COMMENT, UNCLOSED, STRING, LITERAL, WORD, SIGN, PIECES };

/* The first that matches counts. Spaces match none, and nor does anything that is not ASCII. */
static const char *const patterns[PIECES + 1] = {
	[NEWLINE] = "\\r\\n?|\\n",
	[DIRECTIVE] = "#(?:if|ifdef|ifndef|elif|else|endif)\\b" REST_OF_LINE,
	[COMMENT] = "(?://|#|```)" REST_OF_LINE "|/\\*.*?\\*/|\"\"\".*?\"\"\"|'''.*?'''",
	[UNCLOSED] = "/\\*|\"\"\"|'''",
	[STRING] = "b?\"[^\"\\r\\n]*+\"|b?'[^'\\r\\n]*+'",
	[LITERAL] = "0x_?0*[0-9a-f]{1,2}(?:_?u8|u?l*)\\b",
	[WORD] = "[0-9a-z_$][0-9a-z_.]*+",
	[SIGN] = "[!-~]",
};

struct lexer {
	const struct listing *listing;
	GArray *tokens;
	int open[MAX_DEPTH], depth;	/* the brackets that wait to be closed */
	int line, indent;
	const char *line_start;		/* NULL once this line has had a token */
	int directive_line;		/* of an #if that has not ended, or 0 */
	int directives;
	int choice_line, choice_indent;	/* of an "if" or its like that governs this line, or 0 */
};

bool text_matches(const char *expression, const char *text)
{
	return g_regex_match_simple(expression, text, G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

char *token_text(const struct token *token)
{
	return g_utf8_make_valid(token->text, MIN(token->len, LONGEST_QUOTE));
}

static struct token *last_token(const struct lexer *lexer)
{
	return &g_array_index(lexer->tokens, struct token, lexer->tokens->len - 1);
}

static struct token *add(struct lexer *lexer, enum token_kind kind, const char *text, int len)
{
	struct token token = { .kind = kind, .text = text, .len = len, .line = lexer->line };

	/* A list goes on past the end of a line, whichever side of that its comma is on. */
	if (kind == COMMA_TOKEN && last_token(lexer)->kind == END_TOKEN)
		lexer->tokens->len--;
	g_array_append_val(lexer->tokens, token);
	return last_token(lexer);
}

static void end_statement(struct lexer *lexer, const char *text)
{
	enum token_kind last = last_token(lexer)->kind;

	if (last != END_TOKEN && last != OPEN_TOKEN && (last != COMMA_TOKEN || *text == ';'))
		add(lexer, END_TOKEN, text, 1);
}

static void open_bracket(struct lexer *lexer, const char *text)
{
	if (lexer->depth == MAX_DEPTH)
		listing_fail(lexer->listing, lexer->line, "more than %d brackets are open",
			     MAX_DEPTH - 1);
	lexer->open[lexer->depth++] = lexer->tokens->len;
	add(lexer, OPEN_TOKEN, text, 1);
}

static void close_bracket(struct lexer *lexer, const char *text)
{
	int at = lexer->open[--lexer->depth];

	g_array_index(lexer->tokens, struct token, at).span = lexer->tokens->len - at;
	add(lexer, CLOSE_TOKEN, text, 1);
}

static void add_byte(struct lexer *lexer, const char *text, int len, const char *digits)
{
	int condition = lexer->directive_line ?: lexer->choice_line;
	struct token *token = add(lexer, BYTE_TOKEN, text, len);

	token->value = strtoul(digits, NULL, 16);
	token->holds_bytes = true;
	for (int i = 0; i < lexer->depth; i++)
		g_array_index(lexer->tokens, struct token, lexer->open[i]).holds_bytes = true;
	if (condition)
		listing_fail(lexer->listing, condition,
			     "this condition decides whether %s on line %d is sent",
			     token_text(token), lexer->line);
}

static void add_string(struct lexer *lexer, const char *text, int len)
{
	const char *at = text + 1 + (*text != '"' && *text != '\''), *end = text + len - 1;

	if (!g_strstr_len(text, len, "\\x")) {
		add(lexer, WORD_TOKEN, text, len);
		return;
	}
	for (; at < end; at += strlen("\\xae")) {
		if (!g_str_has_prefix(at, "\\x") || !g_ascii_isxdigit(at[2]) ||
		    !g_ascii_isxdigit(at[3]))
			listing_fail(lexer->listing, lexer->line,
				     "a string of bytes has something other than \\x and two digits");
		add_byte(lexer, at, strlen("\\xae"), (char[]){ at[2], at[3], '\0' });
	}
}

static void add_word(struct lexer *lexer, const char *text, int len)
{
	static const char *const choices[] = { "if", "elif", "else", "switch", "case", "match" };
	const struct token *word = add(lexer, WORD_TOKEN, text, len);

	for (size_t i = 0; i < G_N_ELEMENTS(choices) && !lexer->choice_line; i++) {
		if (token_is(word, choices[i])) {
			lexer->choice_line = lexer->line;
			lexer->choice_indent = lexer->indent;
		}
	}
}

/* People paste parts of functions, so a bracket may have been opened before the listing began. */
static void add_sign(struct lexer *lexer, const char *text)
{
	if (strchr("([{", *text))
		open_bracket(lexer, text);
	else if (strchr(")]}", *text) && lexer->depth > 1)
		close_bracket(lexer, text);
	else if (strchr(")]};", *text))
		end_statement(lexer, text);
	else
		add(lexer, *text == ',' ? COMMA_TOKEN : SIGN_TOKEN, text, 1);
}

/*
 * A condition governs the lines that are indented under it. In case the indents were lost, it also
 * governs the next line, unless it has had its statement already.
 */
static void begin_line(struct lexer *lexer, const char *text)
{
	const struct token *last = last_token(lexer);
	bool awaits_statement;

	last -= last->kind == END_TOKEN && *last->text != ';';
	awaits_statement = last->line == lexer->choice_line &&
			   (strchr("){:", *last->text) || token_is(last, "else"));
	lexer->indent = text - lexer->line_start;
	lexer->line_start = NULL;
	if (*text == '{' && awaits_statement)
		lexer->choice_line = lexer->line;
	if (lexer->indent <= lexer->choice_indent && !awaits_statement)
		lexer->choice_line = 0;
}

static void follow_directive(struct lexer *lexer, const char *text)
{
	if (!g_ascii_strncasecmp(text, "#endif", strlen("#endif")))
		lexer->directives = MAX(lexer->directives - 1, 0);
	else if (g_ascii_tolower(text[1]) == 'i' || !lexer->directives)
		lexer->directives++;
	lexer->directive_line = lexer->directives ? lexer->directive_line ?: lexer->line : 0;
}

static void take(struct lexer *lexer, enum piece piece, const char *text, int len)
{
	if (piece >= STRING && lexer->line_start)
		begin_line(lexer, text);
	switch (piece) {
	case NEWLINE:
		end_statement(lexer, text);
		lexer->line++;
		lexer->line_start = text + len;
		break;
	case DIRECTIVE:
		/* After code, it is the start of a comment in Python. */
		if (lexer->line_start)
			follow_directive(lexer, text);
		break;
	case COMMENT:
		for (int i = 0; i < len; i++)
			lexer->line += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
		break;
	case UNCLOSED:
		listing_fail(lexer->listing, lexer->line, "this comment never ends");
	case STRING:
		add_string(lexer, text, len);
		break;
	case LITERAL:
		add_byte(lexer, text, len, text + 2 + (text[2] == '_'));
		break;
	case WORD:
		add_word(lexer, text, len);
		break;
	default:
		add_sign(lexer, text);
	}
}

/* Returns a pair of braces that holds all of @text. Every bracket inside is closed. */
const struct token *tokens_of(const struct listing *listing, const char *text)
{
	char *any = g_strconcat("(", g_strjoinv(")|(", (char **)patterns), ")", NULL);
	GRegex *regex = g_regex_new(any, G_REGEX_RAW | G_REGEX_CASELESS | G_REGEX_DOTALL, 0, NULL);
	struct lexer lexer = {
		.listing = listing,
		.tokens = g_array_new(true, false, sizeof(struct token)),
		.line = 1,
		.line_start = text,
	};
	GError *error = NULL;
	GMatchInfo *match;

	open_bracket(&lexer, "{");
	g_regex_match_full(regex, text, strlen(text), 0, 0, &match, &error);
	for (; !error && g_match_info_matches(match); g_match_info_next(match, &error)) {
		/* The count includes the whole match, and ends with the group that has matched. */
		enum piece piece = g_match_info_get_match_count(match) - 2;
		int start, end;

		g_match_info_fetch_pos(match, 0, &start, &end);
		take(&lexer, piece, text + start, end - start);
	}
	if (error)
		listing_fail(listing, lexer.line, "%s", error->message);
	while (lexer.depth)
		close_bracket(&lexer, "}");
	return (struct token *)lexer.tokens->data;
}
