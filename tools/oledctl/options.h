/* SPDX-License-Identifier: GPL-2.0 */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "util.h"

struct option_spec {
	const char *name;
	char letter;		/* 0 if it has no short form */
	const char *value;	/* what the help calls it; NULL for a flag */
	const char *help;
};

/* What the command line asks for. */
struct args {
	const struct command *command;	/* NULL if it names none */
	char **words;			/* the command's arguments, ending with NULL */
	GArray *options;
	bool help, version;
};

#define MAX_OPTION_LISTS 6

struct command {
	const char *name, *arguments, *summary;
	const char *notes;	/* for its help; may be NULL */
	int least, most;	/* arguments */
	bool wraps;		/* its first argument is a program, and ends the options */
	const char *wraps_after;	/* the same, but only once this option has been given */
	/* Each list ends with an option that has no name. */
	const struct option_spec *options[MAX_OPTION_LISTS];
	void (*run)(const struct args *args);
};

struct args options_parse(const struct command *const *commands, int argc, char **argv);
void options_print(const struct command *command);

/* Of an option that is given twice, the last counts. One that is not given has its @usual value. */
const char *option_text(const struct args *args, const char *name);
char **option_all(const struct args *args, const char *name);
int option_number(const struct args *args, const char *name, int usual, int min, int max);
int option_choice(const struct args *args, const char *name, int usual, const char *const *choices);
#define OPTION_CHOICE(args, name, usual, ...) \
	option_choice(args, name, usual, (const char *[]){ __VA_ARGS__, NULL })

static inline bool option_given(const struct args *args, const char *name)
{
	return option_text(args, name);
}

#endif
