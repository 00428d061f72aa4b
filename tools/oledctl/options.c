// SPDX-License-Identifier: GPL-2.0
/*
 * The command line. Options may come before or after the command, and getopt_long() reads them,
 * so a long one may be cut to any prefix that no other option of that command has.
 */

#include <getopt.h>

#include "options.h"

#define WORD_FOUND	1	/* from getopt_long() */
#define FIRST_LONG	256

static const struct option_spec common_options[] = {
	{ "help", 'h', NULL, "print this" },
	{ "version", 'V', NULL, "print the version" },
	{ 0 }
};

struct given {
	const struct option_spec *option;
	const char *value;
};

/* With no @command, only those that every command has. */
static GPtrArray *options_of(const struct command *command)
{
	GPtrArray *options = g_ptr_array_new();

	for (int i = 0; command && i < MAX_OPTION_LISTS; i++)
		for (const struct option_spec *one = command->options[i]; one && one->name; one++)
			g_ptr_array_add(options, (void *)one);
	for (const struct option_spec *one = common_options; one->name; one++)
		g_ptr_array_add(options, (void *)one);
	return options;
}

/* The first option of @command that @word could be, if that has no value joined to it. */
static const struct option_spec *option_alone(const struct command *command, const char *word)
{
	GPtrArray *options = options_of(command);

	if (word[0] != '-' || !word[1] || !strcmp(word, "--"))
		return NULL;
	for (guint i = 0; i < options->len; i++) {
		const struct option_spec *option = options->pdata[i];

		if (word[1] == '-' ? g_str_has_prefix(option->name, word + 2) :
				     option->letter == word[1] && !word[2])
			return option;
	}
	return NULL;
}

/* Whether the word after @word is its value, although it is the name of the command @named. */
static bool takes_next_word(const struct command *const *commands, const struct command *named,
			    const char *word)
{
	const struct option_spec *option = option_alone(named, word);

	for (; !option && *commands; commands++)
		option = option_alone(*commands, word);
	return option && option->value;
}

/* It has to be known first, since it decides which options there are. NULL if there is none. */
static const struct command *find_command(const struct command *const *commands, char **argv)
{
	for (char **word = argv + 1; *word; word++)
		for (const struct command *const *command = commands; *command; command++)
			if (!strcmp((*command)->name, *word) &&
			    !takes_next_word(commands, *command, word[-1]))
				return *command;
	return NULL;
}

/* Whether the last of @words is a program to run, after which no option is ours. */
static bool reached_program(const struct args *args, const GPtrArray *words)
{
	const struct command *command = args->command;

	return command && words->len > 1 && strcmp(*words->pdata, "help") &&
	       (command->wraps ||
		(command->wraps_after && option_given(args, command->wraps_after)));
}

/* Add the options to @args, and return the other words. They end with NULL. */
static char **split(struct args *args, int argc, char **argv)
{
	GPtrArray *options = options_of(args->command), *words = g_ptr_array_new();
	struct option *longs = g_new0(struct option, options->len + 1);
	/* With this sign, the words come back in order. */
	GString *shorts = g_string_new("-");
	int code = 0;

	for (guint i = 0; i < options->len; i++) {
		const struct option_spec *option = options->pdata[i];

		longs[i] = (struct option){ option->name, !!option->value, NULL,
					    option->letter ?: FIRST_LONG + (int)i };
		if (option->letter)
			g_string_append_printf(shorts, option->value ? "%c:" : "%c",
					       option->letter);
	}
	/* getopt_long() begins its complaints with this. */
	argv[0] = program_invocation_short_name;
	while (optind < argc && code != -1 && !reached_program(args, words)) {
		/* "-5°C" and "-10%" are not options. */
		if (argv[optind][0] == '-' && g_ascii_isdigit(argv[optind][1])) {
			g_ptr_array_add(words, argv[optind++]);
			continue;
		}
		code = getopt_long(argc, argv, shorts->str, longs, NULL);
		if (code == '?')
			misuse("see 'oledctl %s%s--help', or put -- before text",
			       args->command ? args->command->name : "", args->command ? " " : "");
		if (code == WORD_FOUND)
			g_ptr_array_add(words, optarg);
		for (guint i = 0; i < options->len; i++) {
			struct given one = { options->pdata[i], optarg ?: "" };

			if (longs[i].val == code)
				g_array_append_val(args->options, one);
		}
	}
	while (optind < argc)
		g_ptr_array_add(words, argv[optind++]);
	g_ptr_array_add(words, NULL);
	return (char **)g_ptr_array_free(words, false);
}

/* Unless help or the version is wanted, the options and the count of words suit the command. */
struct args options_parse(const struct command *const *commands, int argc, char **argv)
{
	const struct command *command = find_command(commands, argv);
	struct args args = { command, .options = g_array_new(true, true, sizeof(struct given)) };
	char **word = split(&args, argc, argv);
	int count;

	args.help = !g_strcmp0(*word, "help");
	word += args.help;
	args.help |= option_given(&args, "help");
	args.version = option_given(&args, "version");
	if (args.help || args.version || !*word)
		return args;
	if (!command || strcmp(command->name, *word))
		misuse("there is no command called '%s'; see 'oledctl --help'", *word);

	args.words = word + 1;
	count = g_strv_length(args.words);
	if (count < command->least || count > command->most)
		misuse("too %s arguments; usage: oledctl %s %s",
		       count < command->least ? "few" : "many", command->name, command->arguments);
	return args;
}

/* Each value that it is given, ending with NULL. */
char **option_all(const struct args *args, const char *name)
{
	GPtrArray *values = g_ptr_array_new();

	for (struct given *one = (void *)args->options->data; one->option; one++)
		if (!strcmp(one->option->name, name))
			g_ptr_array_add(values, (char *)one->value);
	g_ptr_array_add(values, NULL);
	return (char **)g_ptr_array_free(values, false);
}

/* NULL if it is not given, and empty for a flag. */
const char *option_text(const struct args *args, const char *name)
{
	g_autofree char **values = option_all(args, name);

	return *values ? values[g_strv_length(values) - 1] : NULL;
}

int option_number(const struct args *args, const char *name, int usual, int min, int max)
{
	const char *value = option_text(args, name);

	return value ? parse_number(g_strconcat("--", name, NULL), value, min, max) : usual;
}

/* Returns an index into @choices. */
int option_choice(const struct args *args, const char *name, int usual, const char *const *choices)
{
	const char *value = option_text(args, name);

	return value ? parse_choice(g_strconcat("--", name, NULL), value, choices) : usual;
}

void options_print(const struct command *command)
{
	GPtrArray *options = options_of(command);

	for (guint i = 0; i < options->len; i++) {
		const struct option_spec *option = options->pdata[i];

		printf(option->letter ? "  -%c," : "     ", option->letter);
		printf(" --%-16s %s\n", g_strjoin(" ", option->name, option->value, NULL),
		       option->help);
	}
}
