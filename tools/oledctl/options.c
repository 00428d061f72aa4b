// SPDX-License-Identifier: GPL-2.0
/* The command line. Options may come before or after the command. */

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

static const struct option_spec *find_option(const GPtrArray *options, const char *name)
{
	for (guint i = 0; i < options->len; i++)
		if (!strcmp(((struct option_spec *)options->pdata[i])->name, name))
			return options->pdata[i];
	return NULL;
}

static void add_list(GPtrArray *options, const struct option_spec *list)
{
	for (; list && list->name; list++)
		if (!find_option(options, list->name))
			g_ptr_array_add(options, (void *)list);
}

/* The options of these commands, each once. */
static GPtrArray *options_of(const struct command *const *commands)
{
	GPtrArray *options = g_ptr_array_new();

	for (; *commands; commands++)
		for (int i = 0; i < MAX_OPTION_LISTS; i++)
			add_list(options, (*commands)->options[i]);
	add_list(options, common_options);
	return options;
}

static const struct command *find_command(const struct command *const *commands, const char *name)
{
	while (*commands && strcmp((*commands)->name, name))
		commands++;
	return *commands;
}

/* Sort the command line into @words and @given options. */
static void split(const struct command *const *commands, int argc, char **argv, GPtrArray *words,
		  GArray *given)
{
	GPtrArray *known = options_of(commands);
	struct option *longs = g_new0(struct option, known->len + 1);
	/* Words come back in order, and we write the complaints. */
	GString *shorts = g_string_new("-:");

	for (guint i = 0; i < known->len; i++) {
		const struct option_spec *option = known->pdata[i];

		longs[i] = (struct option){ option->name, !!option->value, NULL,
					    option->letter ?: FIRST_LONG + (int)i };
		if (option->letter)
			g_string_append_printf(shorts, option->value ? "%c:" : "%c",
					       option->letter);
	}
	while (optind < argc) {
		const struct command *command = words->len ? find_command(commands, *words->pdata) :
							     NULL;
		char *word = argv[optind];
		int code;

		if (command && command->wraps && words->len > 1)
			break;
		/* "-5°C" and "-10%" are not options. */
		if (word[0] == '-' && g_ascii_isdigit(word[1])) {
			g_ptr_array_add(words, argv[optind++]);
			continue;
		}
		code = getopt_long(argc, argv, shorts->str, longs, NULL);
		if (code == -1)
			break;
		if (code == ':')
			misuse("%s needs a value; see 'oledctl --help'", word);
		if (code == '?')
			misuse("%s is not an option; see 'oledctl --help', or put -- before text",
			       word);
		if (code == WORD_FOUND)
			g_ptr_array_add(words, optarg);
		for (guint i = 0; i < known->len; i++)
			if (longs[i].val == code)
				g_array_append_vals(given, &(struct given){
					known->pdata[i], optarg ?: "" }, 1);
	}
	while (optind < argc)
		g_ptr_array_add(words, argv[optind++]);
}

/* Unless help or the version is wanted, the options and the count of words suit the command. */
struct args options_parse(const struct command *const *commands, int argc, char **argv)
{
	struct args args = { .options = g_array_new(true, true, sizeof(struct given)) };
	GPtrArray *words = g_ptr_array_new(), *allowed;
	const struct command *command;
	char **word;
	int count;

	split(commands, argc, argv, words, args.options);
	g_ptr_array_add(words, NULL);
	word = (char **)words->pdata;
	args.help = !g_strcmp0(*word, "help");
	word += args.help;
	args.help |= option_given(&args, "help");
	args.version = option_given(&args, "version");
	command = *word ? find_command(commands, *word) : NULL;
	args.command = command;
	if (args.help || args.version || !*word)
		return args;
	if (!command)
		misuse("there is no command called '%s'; see 'oledctl --help'", *word);

	/* An option that would be ignored is a mistake worth hearing of. */
	allowed = options_of((const struct command *[]){ command, NULL });
	for (struct given *one = (void *)args.options->data; one->option; one++)
		if (!find_option(allowed, one->option->name))
			misuse("%s does not take --%s; see 'oledctl %s --help'", command->name,
			       one->option->name, command->name);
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
	GPtrArray *options = options_of((const struct command *[]){ command, NULL });

	for (guint i = 0; i < options->len; i++) {
		const struct option_spec *option = options->pdata[i];

		printf(option->letter ? "  -%c," : "     ", option->letter);
		printf(" --%-16s %s\n", g_strjoin(" ", option->name, option->value, NULL),
		       option->help);
	}
}
