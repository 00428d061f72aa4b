// SPDX-License-Identifier: GPL-2.0
/* Showing the model's screen to a person, in the terminal. */

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <termios.h>

#include "benchctl.h"

#define QUIT_KEY	0x1d	/* Ctrl-] */
#define PGM		5	/* its header starts with P5 */
#define FRAME_POLL_MS	5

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

/* What the driver has been given to show. Unlike the glass, it is never half of two frames. */
static void read_frame(const char *screenshot, struct image *frame)
{
	static uint8_t bytes[IMAGE_MAX * IMAGE_MAX];
	FILE *file = fopen(screenshot, "r");
	int kind, most = 1, row_bytes;

	if (!file || fscanf(file, "P%d %d %d", &kind, &frame->width, &frame->height) != 3 ||
	    (kind == PGM && fscanf(file, "%d", &most) != 1) || fgetc(file) == EOF ||
	    !fread(bytes, 1, sizeof(bytes), file))
		fail("cannot read %s", screenshot);
	fclose(file);
	frame->greys = kind == PGM;
	row_bytes = frame->greys ? frame->width : (frame->width + 7) / 8;
	for (int y = 0; y < frame->height; y++) {
		const uint8_t *row = &bytes[y * row_bytes];

		for (int x = 0; x < frame->width; x++)
			frame->pixel[y][x] = frame->greys ? row[x] * (WHITE / most) :
					     row[x / 8] & 0x80 >> x % 8 ? 0 : WHITE;
	}
}

static bool is_dark(const struct image *image)
{
	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			if (image->pixel[y][x])
				return false;
	return true;
}

/* Most programs clear the panel as they end, so a dark frame does not replace the @last one. */
static void note_frames(const char *screenshot, struct image *last, int ms)
{
	static struct image frame;

	for (int64_t until = now_ms() + ms; now_ms() < until; sleep_ms(FRAME_POLL_MS)) {
		read_frame(screenshot, &frame);
		if (!last->width || !is_dark(&frame))
			image_copy(last, &frame);
	}
}

/* Saves the last frame that the program drew. Returns its status, or 0 if it was still running. */
int follow(int seconds, const char *path, char **command)
{
	char *screenshot = strdup(find_path("/sys/bus/*/drivers/ssd1306-drm/*/screenshot"));
	int64_t deadline = now_ms() + 1000LL * seconds;
	int child = MUST(fork()), status = 0;
	static struct image last;
	bool ended;

	if (!child)
		must_succeed(execvp(command[0], command), command[0]);
	do {
		ended = waitpid(child, &status, WNOHANG);
		note_frames(screenshot, &last, ended ? 300 : 100);
		follow_glass();
	} while (!ended && now_ms() < deadline);

	image_save(&last, path);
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
