// SPDX-License-Identifier: GPL-2.0
/* What an abbreviated option meant in earlier releases, so that a new option breaks no script. */

#include "abbreviations.h"

#define COMMANDS_1_0	"list text show play test clear brightness power get set console"
#define COMMANDS_1_1	COMMANDS_1_0 " setup status run screenshot"

#define OPTIONS_1_0	"help version panel rotate invert font size align valign lines no-wrap " \
			"encoding fit dither threshold background loop fps raw frame keep"
#define OPTIONS_1_1	OPTIONS_1_0 " preset rotation address bus spi yes status dry-run config " \
			"items interval hold steady output glass levels follow"
#define OPTIONS_1_2	OPTIONS_1_1 " speed item disk interface fahrenheit sleep night button " \
			"wait page debug"

/*
 * Each row has some commands, and the options that a release matched their prefixes against.
 * Before a released command gains an option, give it a row of its own with the options that it
 * has had so far. Rows are never changed.
 */
static const struct {
	const char *commands, *options;
} releases[] = {
	{ COMMANDS_1_0, OPTIONS_1_0 },
	{ COMMANDS_1_1, OPTIONS_1_1 },
	{ COMMANDS_1_1, OPTIONS_1_2 },
};

/* NULL unless just one of @words starts with @prefix. */
static const char *only_match(const char *words, const char *prefix)
{
	const char *match = NULL;
	int count = 0;

	for (char **word = g_strsplit(words, " ", 0); *word; word++) {
		if (g_str_has_prefix(*word, prefix)) {
			match = *word;
			count++;
		}
	}
	return count == 1 ? match : NULL;
}

/* The option that @prefix stood for, or NULL if no release took it. */
const char *abbreviation_as_released(const char *command, const char *prefix)
{
	for (size_t i = 0; i < G_N_ELEMENTS(releases); i++) {
		const char *name = only_match(releases[i].options, prefix);

		if (name && g_strv_contains((const char **)g_strsplit(releases[i].commands, " ", 0),
					    command))
			return name;
	}
	return NULL;
}

/* --item was short for --items before it became an option. Its own values are LABEL=FILE. */
bool abbreviation_means_items(const char *name, const char *value)
{
	return !strcmp(name, "item") && !value[strspn(value, "abcdefghijklmnopqrstuvwxyz, ")];
}
