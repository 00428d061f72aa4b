// SPDX-License-Identifier: GPL-2.0
/* The bench, for shell scripts and for people. */

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <termios.h>

#include "console.h"
#include "device.h"

#define QUIT_KEY	0x1d	/* Ctrl-] */

static const char usage[] =
	"usage: benchctl plug MODULE   plug in a module, named as in dts/, and load the driver\n"
	"                wire MODULE [spi]\n"
	"                              plug it in, and load nothing\n"
	"                show [PNG]    draw the glass here, and save it\n"
	"                type TEXT     type a line on the panel's console\n"
	"                console       pass keys to that console and watch it; Ctrl-] leaves\n"
	"                follow SECONDS PNG PROGRAM [ARGUMENT]...\n"
	"                              watch the glass while a program runs, and save it\n"
	"                unplug | replug | brown-out\n";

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

static void pass_keys(void)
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
static int follow(int seconds, const char *path, char **command)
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

static void show(const char *path)
{
	struct image glass;

	bench_glass(0, &glass);
	image_print(&glass);
	if (path)
		image_save(&glass, path);
}

int main(int argc, char **argv)
{
	const char *verb = argc > 1 ? argv[1] : "", *argument = argc > 2 ? argv[2] : NULL;

	/* The serial port is slow, and a picture should reach it in one piece. */
	setvbuf(stdout, NULL, _IOFBF, 0);

	if (!strcmp(verb, "plug") && argument) {
		bench_plug(product_find(argument));
		driver_use(OURS);
	} else if (!strcmp(verb, "wire") && argument) {
		wiring_plug((struct wiring){ argument, .spi = argc > 3 });
	} else if (!strcmp(verb, "show")) {
		show(argument);
	} else if (!strcmp(verb, "type") && argument) {
		for (const char *key = text("%s\r", argument); *key; key++)
			console_type(*key);
	} else if (!strcmp(verb, "console")) {
		pass_keys();
	} else if (!strcmp(verb, "follow") && argc > 4) {
		return follow(atoi(argv[2]), argv[3], argv + 4);
	} else if (!strcmp(verb, "unplug")) {
		bench_fault(0, VBUS_UNPLUG, 0);
	} else if (!strcmp(verb, "replug")) {
		bench_fault(0, VBUS_REPLUG, 0);
	} else if (!strcmp(verb, "brown-out")) {
		bench_fault(0, VBUS_BROWN_OUT, 0);
	} else {
		fputs(usage, stderr);
		return 2;
	}
	return 0;
}
