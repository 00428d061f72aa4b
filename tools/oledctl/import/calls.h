/* SPDX-License-Identifier: GPL-2.0 */
#ifndef IMPORT_CALLS_H
#define IMPORT_CALLS_H

#include "import/tokens.h"

#define NOT_A_BYTE	"'%s' stands where a byte such as 0xae should be"

struct call {
	const struct token *open;
	char *name;		/* as it is written */
	char *function;		/* its last part, in lower case and with _ for a space */
	bool is_definition, is_assigned;
	bool has_bytes;		/* as arguments, and not in a table that is an argument */
	/* Its other arguments, if it has bytes. */
	GString *shape;		/* their text, with a * for each run of bytes */
	int others;
	char *last_other;
	int last_other_line;
};

/* All the calls of a listing. Whether one is in order depends on the others. */
struct calls {
	struct listing *listing;
	GPtrArray *all;
	GHashTable *tables;	/* the names of tables of bytes, and of variables that walk them */
};

void calls_init(struct calls *calls, struct listing *listing);
struct call *calls_add(struct calls *calls, const struct token *first, const struct token *open);
void calls_note_table(struct calls *calls, const struct token *first, const struct token *end);
void calls_note_statement(struct calls *calls, const struct token *first, const struct token *end);
bool calls_may_be_in_table(const struct token *open);
void calls_check(const struct calls *calls);

void call_add_bytes(struct call *call);
void call_add_other(struct call *call, char *text, int line);
bool call_is_passed_over(const struct call *call);
bool call_sends_data(const struct call *call);

#endif
