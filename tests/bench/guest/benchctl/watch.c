// SPDX-License-Identifier: GPL-2.0
/* Showing the model's screen to a person, in the terminal. */

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <termios.h>

#include "benchctl.h"

#define QUIT_KEY	0x1d	/* Ctrl-] */

/* Draw over the last picture, if the glass has changed. */
static void follow_glass(void)
{
	static struct image shown, glass;

	bench_glass(0, &glass);
	if (shown.width && !image_differences(&shown, &glass))
		return;
	if (shown.width)
		printf("\033[%dA", (glass.height + 3) / 4 + 2);
	image_print(&glass);
	image_copy(&shown, &glass);
}

void pass_keys(void)
{
	struct termios saved, raw;
	char key = 0;

	puts("Keys go to the console on the panel. Ctrl-] leaves.");
	MUST(tcgetattr(STDIN_FILENO, &saved));
	raw = saved;
	raw.c_lflag &= ~(ICANON | ECHO | ISIG);
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	for (;;) {
		follow_glass();
		if (poll(&(struct pollfd){ STDIN_FILENO, POLLIN }, 1, 50) <= 0)
			continue;
		if (read(STDIN_FILENO, &key, 1) != 1 || key == QUIT_KEY)
			break;
		console_type(key);
	}
	tcsetattr(STDIN_FILENO, TCSANOW, &saved);
}

/* Returns the program's status, or 0 if it was still running. */
int follow(int seconds, const char *path, char **command)
{
	int64_t deadline = now_ms() + 1000LL * seconds;
	int child = MUST(fork()), status = 0;
	struct image glass;
	bool ended;

	if (!child)
		must_succeed(execvp(command[0], command), command[0]);
	do {
		ended = waitpid(child, &status, WNOHANG);
		sleep_ms(ended ? 300 : 100);
		follow_glass();
	} while (!ended && now_ms() < deadline);

	bench_glass(0, &glass);
	image_save(&glass, path);
	if (!ended)
		kill(child, SIGTERM);
	return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

void show(const char *path)
{
	struct image glass;

	bench_glass(0, &glass);
	image_print(&glass);
	if (path)
		image_save(&glass, path);
}
