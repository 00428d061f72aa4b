/* SPDX-License-Identifier: GPL-2.0 */
#ifndef IMPORT_TOKENS_H
#define IMPORT_TOKENS_H

#include "import/listing.h"

#define LONGEST_QUOTE	40	/* of the listing, in a message */

enum token_kind {
	BYTE_TOKEN,	/* a hexadecimal literal, or one \x escape of a string */
	WORD_TOKEN,	/* a name, any other number, or any other string */
	SIGN_TOKEN,
	COMMA_TOKEN,
	END_TOKEN,	/* a semicolon, or the end of a line that no comma continues */
	OPEN_TOKEN,	/* any bracket */
	CLOSE_TOKEN,
};

struct token {
	enum token_kind kind;
	const char *text;
	int len;
	int line;
	uint8_t value;		/* of a byte */
	bool holds_bytes;	/* it is a byte, or a bracket that has one inside it */
	int span;		/* from an opening bracket, how far on its closing one is */
};

const struct token *tokens_of(const struct listing *listing, const char *text);
char *token_text(const struct token *token);
bool text_matches(const char *pattern, const char *text);

/* The next one that is not inside @token. */
static inline const struct token *token_after(const struct token *token)
{
	return token + token->span + 1;
}

static inline bool token_is(const struct token *token, const char *text)
{
	return (size_t)token->len == strlen(text) && !strncmp(token->text, text, token->len);
}

#endif
