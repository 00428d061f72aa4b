// SPDX-License-Identifier: GPL-2.0
/*
 * The command line. Options may come before or after the command. A long option may be cut to
 * any prefix that no other option of that command has, or that an earlier release took for it.
 */

#include <getopt.h>

#include "abbreviations.h"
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

/* The command line, as it reads if it is for one command. */
struct reading {
	const struct command *command;	/* NULL for none */
	GPtrArray *own;			/* the command's options */
	GPtrArray *known;		/* those, and then every other command's */
	GPtrArray *words;
	GArray *given;
	char *mistake;			/* the first; reading goes on after it */
};

static void note_mistake(struct reading *reading, char *mistake)
{
	reading->mistake = reading->mistake ?: mistake;
}

/* The names that start with @prefix, ending with NULL. */
static char **names_from(const GPtrArray *options, const char *prefix)
{
	GPtrArray *names = g_ptr_array_new();

	for (guint i = 0; i < options->len; i++) {
		const struct option_spec *option = options->pdata[i];

		if (g_str_has_prefix(option->name, prefix))
			g_ptr_array_add(names, (char *)option->name);
	}
	g_ptr_array_add(names, NULL);
	return (char **)g_ptr_array_free(names, false);
}

/* Spell out a @word such as --pa=1-003c, since getopt_long() would match it across commands. */
static char *in_full(struct reading *reading, char *word)
{
	char *value = strchrnul(word, '='), *prefix = g_strndup(word + 2, value - word - 2);
	char **names = names_from(reading->own, prefix);
	const char *name = *names;

	if (!name || find_option(reading->own, prefix))
		return word;
	if (names[1])
		name = abbreviation_as_released(reading->command ? reading->command->name : "",
						prefix);
	if (!name || !find_option(reading->own, name)) {
		note_mistake(reading, g_strdup_printf("--%s is ambiguous: it could be --%s", prefix,
						      g_strjoinv(" or --", names)));
		name = *names;
	}
	return g_strconcat("--", name, value, NULL);
}

/* Take what getopt_long() has made of @word. */
static void take(struct reading *reading, int code, const char *word, const struct option *longs)
{
	const char *name = g_strndup(word, strcspn(word, "="));

	if (code == WORD_FOUND)
		g_ptr_array_add(reading->words, optarg);
	else if (code == ':')
		note_mistake(reading, g_strconcat(word, " needs a value; see 'oledctl --help'",
						  NULL));
	else if (code == '?' && optopt && g_str_has_prefix(word, "--"))
		note_mistake(reading, g_strconcat(name, " takes no value", NULL));
	else if (code == '?')
		note_mistake(reading, g_strconcat(word, " is not an option; see 'oledctl --help', ",
						  "or put -- before text", NULL));
	for (guint i = 0; i < reading->known->len; i++) {
		struct given one = { reading->known->pdata[i], optarg ?: "" };

		if (longs[i].val != code)
			continue;
		if (abbreviation_means_items(one.option->name, one.value))
			one.option = find_option(reading->known, "items");
		g_array_append_val(reading->given, one);
	}
}

/* Whether the command's first argument is a program, after which no option is ours. */
static bool wraps(const struct reading *reading)
{
	const struct command *command = reading->command;

	return command && (command->wraps ||
			   (command->wraps_after &&
			    option_given(&(struct args){ .options = reading->given },
					 command->wraps_after)));
}

/* Sort the command line into words and given options. */
static void split(struct reading *reading, int argc, char **argv)
{
	struct option *longs = g_new0(struct option, reading->known->len + 1);
	/* Words come back in order, and we write the complaints. */
	GString *shorts = g_string_new("-:");

	for (guint i = 0; i < reading->known->len; i++) {
		const struct option_spec *option = reading->known->pdata[i];

		longs[i] = (struct option){ option->name, !!option->value, NULL,
					    option->letter ?: FIRST_LONG + (int)i };
		if (option->letter)
			g_string_append_printf(shorts, option->value ? "%c:" : "%c",
					       option->letter);
	}
	/* This has getopt_long() forget any earlier reading. */
	optind = 0;
	getopt_long(1, argv, shorts->str, longs, NULL);
	while (optind < argc) {
		char *word = argv[optind];
		int code;

		if (wraps(reading) && reading->words->len > 1 &&
		    strcmp(*reading->words->pdata, "help"))
			break;
		/* "-5°C" and "-10%" are not options. */
		if (word[0] == '-' && g_ascii_isdigit(word[1])) {
			g_ptr_array_add(reading->words, argv[optind++]);
			continue;
		}
		if (g_str_has_prefix(word, "--") && word[2]) {
			word = in_full(reading, word);
			argv[optind] = word;
		}
		code = getopt_long(argc, argv, shorts->str, longs, NULL);
		if (code == -1)
			break;
		take(reading, code, word, longs);
	}
	while (optind < argc)
		g_ptr_array_add(reading->words, argv[optind++]);
	g_ptr_array_add(reading->words, NULL);
}

static struct reading read_for(const struct command *command, const GPtrArray *all, int argc,
			       char **argv)
{
	struct reading reading = {
		.command = command,
		.own = options_of((const struct command *[]){ command, NULL }),
		.words = g_ptr_array_new(),
		.given = g_array_new(true, true, sizeof(struct given)),
	};

	reading.known = g_ptr_array_copy(reading.own, NULL, NULL);
	for (guint i = 0; i < all->len; i++)
		if (!find_option(reading.own, ((struct option_spec *)all->pdata[i])->name))
			g_ptr_array_add(reading.known, all->pdata[i]);
	split(&reading, argc, g_strdupv(argv));
	return reading;
}

/*
 * An option that comes before the command may take the next word as its value, and which option
 * an abbreviation means depends on the command. So try each word that could be the command.
 */
static struct reading read_command_line(const struct command *const *commands, int argc,
					char **argv)
{
	GPtrArray *all = options_of(commands);

	for (int i = 1; i < argc; i++) {
		const struct command *command = find_command(commands, argv[i]);
		struct reading reading;
		char **word;

		if (!command)
			continue;
		reading = read_for(command, all, argc, argv);
		word = (char **)reading.words->pdata;
		if (!g_strcmp0(word[!g_strcmp0(*word, "help")], command->name))
			return reading;
	}
	return read_for(NULL, all, argc, argv);
}

/* Unless help or the version is wanted, the options and the count of words suit the command. */
struct args options_parse(const struct command *const *commands, int argc, char **argv)
{
	struct reading reading = read_command_line(commands, argc, argv);
	const struct command *command = reading.command;
	struct args args = { .command = command, .options = reading.given };
	char **word = (char **)reading.words->pdata;
	int count;

	if (reading.mistake)
		misuse("%s", reading.mistake);
	args.help = !g_strcmp0(*word, "help");
	word += args.help;
	args.help |= option_given(&args, "help");
	args.version = option_given(&args, "version");
	if (args.help || args.version || !*word)
		return args;
	if (!command)
		misuse("there is no command called '%s'; see 'oledctl --help'", *word);

	/* An option that would be ignored is a mistake worth hearing of. */
	for (struct given *one = (void *)args.options->data; one->option; one++)
		if (!find_option(reading.own, one->option->name))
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
