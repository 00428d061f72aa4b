// SPDX-License-Identifier: GPL-2.0
/* Questions. Ctrl-C ends the program through exit(), so that what it has borrowed is put back. */

#include <signal.h>

#include "setup/ask.h"
#include "signals.h"

/* A byte at a time, since stdio would hide a waiting line from poll(). */
static char *read_answer(void)
{
	GString *line = g_string_new(NULL);
	char byte;

	fputs("> ", stdout);
	fflush(stdout);
	for (;;) {
		if (!signals_wait(STDIN_FILENO, -1))
			quit(128 + SIGINT, "stopped");
		if (read(STDIN_FILENO, &byte, 1) != 1)
			fail("there is no answer; in a script, give --preset and --yes");
		if (byte == '\n')
			return g_strstrip(g_string_free(line, false));
		g_string_append_c(line, g_ascii_tolower(byte));
	}
}

/* Returns an index into @answers, which ends with NULL. */
int ask(const char *question, const char *const *answers)
{
	int count;
	gint64 number;

	printf("%s\n", question);
	for (count = 0; answers[count]; count++)
		printf("  %d  %s\n", count + 1, answers[count]);
	while (!g_ascii_string_to_signed(read_answer(), 10, 1, count, &number, NULL))
		printf("Type a number from 1 to %d.\n", count);
	return number - 1;
}

/* @usual is what an empty answer means, or NULL. */
static bool read_yes(const char *question, const char *usual)
{
	for (;;) {
		const char *answer;

		printf("%s (y or n%s%s)\n", question, usual ? "; Enter is " : "", usual ?: "");
		answer = read_answer();
		answer = *answer || !usual ? answer : usual;
		if (g_strv_contains((const char *[]){ "y", "yes", "n", "no", NULL }, answer))
			return *answer == 'y';
	}
}

bool ask_yes(const char *question)
{
	return read_yes(question, NULL);
}

bool ask_yes_or(const char *question, bool usual)
{
	return read_yes(question, usual ? "y" : "n");
}

/* Answers that wait in a pipe were written for other questions than one that comes and goes. */
bool answers_are_scripted(void)
{
	return !isatty(STDIN_FILENO) && is_readable(STDIN_FILENO, 0);
}
