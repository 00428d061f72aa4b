// SPDX-License-Identifier: GPL-2.0
/*
 * Judging a listing's calls, with none of the functions at hand. Their names are the only guide:
 * Write_Command(0x10) sends its argument as it stands, and Set_Display_Clock(0x10) does not.
 */

#include "import/calls.h"

/* An init sequence has fewer than 100, and judging them takes time. */
#define MAX_CALLS	2048
#define MOST_WORDS	8	/* of a name that a scan has broken with spaces */

#define DELAY		"delay|sleep|wait|pause|dly"
#define DRAWS		"clear|fill"
#define SENDER		"cmd|command|write|(^|_)wr|send|dat|byte|u8x8|xfer|transfer|transmit|reg$"
#define NO_SENDER	"(^|_)set_|gpio|pin|digital"
#define DATA		"(?<!byte_|block_)data?$"
#define DEFINITION	"^(def|fn|pub|static|void|async)_"
#define KEYWORD		"^(if|elif|else_if|for|while|switch|sizeof|len|range|ok)$"

void calls_init(struct calls *calls, struct listing *listing)
{
	*calls = (struct calls){
		.listing = listing,
		.all = g_ptr_array_new(),
		.tables = g_hash_table_new(g_str_hash, g_str_equal),
	};
}

/* NULL if the bracket @open, in an item that begins at @first, does not belong to a call. */
struct call *calls_add(struct calls *calls, const struct token *first, const struct token *open)
{
	const struct token *word = open, *last = open - 1;
	struct call call = { .open = open };
	char *whole;

	while (word > first && word[-1].kind == WORD_TOKEN && open - word < MOST_WORDS)
		word--;
	if (word == open || *open->text != '(' || token_is(last, "in") || token_is(last, "return"))
		return NULL;
	if (calls->all->len == MAX_CALLS)
		listing_fail(calls->listing, open->line,
			     "there are more than %d calls; give only the init sequence",
			     MAX_CALLS);
	call.is_assigned = token_is(word - 1, "=");
	call.name = token_text(word);
	while (++word < open)
		call.name = g_strjoin(" ", call.name, token_text(word), NULL);
	whole = g_strdelimit(g_ascii_strdown(call.name, -1), " ", '_');
	call.function = strrchr(whole, '.') ? strrchr(whole, '.') + 1 : whole;
	call.is_definition = text_matches(DEFINITION, whole);
	call.shape = g_string_new(NULL);
	g_ptr_array_add(calls->all, g_memdup2(&call, sizeof(call)));
	return calls->all->pdata[calls->all->len - 1];
}

void call_add_bytes(struct call *call)
{
	call->has_bytes = true;
	if (!g_str_has_suffix(call->shape->str, "*"))
		g_string_append_c(call->shape, '*');
}

void call_add_other(struct call *call, char *text, int line)
{
	g_string_append_printf(call->shape, ",%s", g_strdelimit(g_strdup(text), " ", '_'));
	call->others++;
	call->last_other = text;
	call->last_other_line = line;
}

/* Its arguments are a time or pixels, so any literals among them are no commands. */
bool call_is_passed_over(const struct call *call)
{
	return text_matches(DELAY "|" DRAWS, call->function);
}

/* As in Write_Data(0x3f), or OLED_WR_Byte(0x3f, OLED_DATA). */
bool call_sends_data(const struct call *call)
{
	return call->has_bytes &&
	       text_matches(DATA, call->others ? call->shape->str : call->function);
}

static bool is_sender(const struct call *call)
{
	return text_matches(SENDER, call->function) && !text_matches(NO_SENDER, call->function);
}

/* Among a table's bytes, a macro may stand for none of them: U8X8_END(), or U8X8_DLY(10). */
bool calls_may_be_in_table(const struct token *open)
{
	return open->span == 1 || text_matches(DELAY, token_text(open - 1));
}

/* The words from @first to @end include the name of a table of bytes. */
void calls_note_table(struct calls *calls, const struct token *first, const struct token *end)
{
	for (const struct token *token = first; token < end; token = token_after(token))
		if (token->kind == WORD_TOKEN)
			g_hash_table_add(calls->tables, token_text(token));
}

static bool mentions_bytes(const struct calls *calls, const struct token *first,
			   const struct token *end)
{
	for (const struct token *token = first; token < end; token++) {
		g_autofree char *text = token->kind == WORD_TOKEN ? token_text(token) : NULL;

		if (token->kind == BYTE_TOKEN ||
		    (text && g_hash_table_contains(calls->tables, text)))
			return true;
	}
	return false;
}

/* Note the names in "NAME = bytes" and in "for NAME in bytes". */
void calls_note_statement(struct calls *calls, const struct token *first, const struct token *end)
{
	const struct token *token = first;

	while (token < end && !token_is(token, "=") && !token_is(token, "in"))
		token = token_after(token);
	if (mentions_bytes(calls, token, end))
		calls_note_table(calls, first, token);
}

/* What the calls that have bytes say of @call. */
struct kin {
	int other_functions;
	int fewest_others;	/* among the calls of the same function */
	int same_shape;		/* counting itself */
};

static struct kin kin_of(const struct calls *calls, const struct call *call)
{
	struct kin kin = { .fewest_others = call->others };

	for (guint i = 0; i < calls->all->len; i++) {
		const struct call *other = calls->all->pdata[i];

		if (!other->has_bytes)
			continue;
		if (strcmp(other->function, call->function)) {
			kin.other_functions++;
			continue;
		}
		kin.fewest_others = MIN(kin.fewest_others, other->others);
		kin.same_shape += g_string_equal(other->shape, call->shape);
	}
	return kin;
}

/*
 * A function that gets all of the listing's bytes must be the one that sends them, whatever its
 * name. An argument that is no byte is a handle or a flag only if every call has one like it.
 */
static void check_call_with_bytes(const struct calls *calls, const struct call *call)
{
	struct kin kin = kin_of(calls, call);
	bool is_alone = !kin.other_functions && !call->is_assigned && kin.same_shape > 1;

	if (!is_sender(call) && !is_alone)
		listing_fail(calls->listing, call->open->line,
			     "there is no telling what %s() sends for its argument", call->name);
	if (call->others > kin.fewest_others || text_matches("\\*.*\\*", call->shape->str) ||
	    (call->others && kin.same_shape == 1 && !call_sends_data(call)))
		listing_fail(calls->listing, call->last_other_line, NOT_A_BYTE, call->last_other);
}

static bool is_given_bytes_elsewhere(const struct calls *calls, const struct call *call)
{
	for (guint i = 0; i < calls->all->len; i++) {
		const struct call *other = calls->all->pdata[i];

		if (other->has_bytes && !strcmp(other->function, call->function))
			return true;
	}
	return false;
}

static void check_call_without_bytes(const struct calls *calls, const struct call *call)
{
	const struct token *open = call->open;
	GPtrArray *unread = calls->listing->unread;

	if (call->is_definition || text_matches(KEYWORD, call->function) ||
	    mentions_bytes(calls, open, open + open->span))
		return;
	if (open->span > 1 && (is_sender(call) || is_given_bytes_elsewhere(calls, call)))
		listing_fail(calls->listing, open->line,
			     "%s() is given '%s', and not a byte such as 0xae", call->name,
			     token_text(open + 1));
	if (!is_sender(call) &&
	    !g_ptr_array_find_with_equal_func(unread, call->name, g_str_equal, NULL))
		g_ptr_array_add(unread, call->name);
}

/* Fail at the first call that may send something other than the literals in it. */
void calls_check(const struct calls *calls)
{
	for (guint i = 0; i < calls->all->len; i++) {
		const struct call *call = calls->all->pdata[i];

		if (call->has_bytes)
			check_call_with_bytes(calls, call);
		else if (!call_is_passed_over(call))
			check_call_without_bytes(calls, call);
	}
}
