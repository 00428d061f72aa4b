// SPDX-License-Identifier: GPL-2.0
/* oledctl: draw on, and set up, the panels of the ssd1306-drm driver. */

#include "commands/commands.h"

static const struct command *const commands[] = {
	&setup_command, &list_command, &status_command, &text_command, &show_command, &play_command,
	&run_command, &test_command, &clear_command, &screenshot_command, &brightness_command,
	&power_command, &get_command, &set_command, &console_command, &import_command, NULL
};

static void print_commands(FILE *stream)
{
	fputs("Usage: oledctl COMMAND [OPTION]... [ARGUMENT]...\n"
	      "Draw on, and set up, SSD1306-family OLED panels.\n\n", stream);
	for (const struct command *const *each = commands; *each; each++)
		fprintf(stream, "  %s %-*s %s\n", (*each)->name, 19 - (int)strlen((*each)->name),
			(*each)->arguments, (*each)->summary);
	fputs("\nA picture stays until the next one. 'oledctl console' brings the console back.\n"
	      "'oledctl COMMAND --help' lists a command's options; see also oledctl(1).\n", stream);
}

static void print_help(const struct command *command)
{
	printf("Usage: oledctl %s [OPTION]...%s%s\n%c%s.\n\n", command->name,
	       *command->arguments ? " " : "", command->arguments,
	       g_ascii_toupper(*command->summary), command->summary + 1);
	options_print(command);
	if (command->notes)
		printf("\n%s\n", command->notes);
}

/* If one is closed, the card would take its number, and be read as text or written to. */
static void open_standard_files(void)
{
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
			fail("cannot open /dev/null: %m");
}

int main(int argc, char **argv)
{
	struct args args;

	open_standard_files();
	args = options_parse(commands, argc, argv);
	if (args.help && args.command) {
		print_help(args.command);
	} else if (args.help) {
		print_commands(stdout);
	} else if (args.version) {
		puts("oledctl " VERSION);
	} else if (args.command) {
		args.command->run(&args);
	} else {
		print_commands(stderr);
		return EXIT_USAGE;
	}
	if (fflush(stdout) || ferror(stdout))
		fail("cannot write to standard output: %m");
	return EXIT_SUCCESS;
}
