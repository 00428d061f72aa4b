// SPDX-License-Identifier: GPL-2.0
/* Recording the model's screen for a test: one line for each view, which steps.py parses. */

#include <stddef.h>
#include <sys/wait.h>

#include "benchctl.h"

#define FILM_STEP_MS	10

/* A hex digit holds one grey pixel, or four of one bit. */
void print_view(FILE *stream, const struct oled_view *view)
{
	bool greys = view->levels > 2;

	fprintf(stream, "%lld %d %d %u %d %d %d ", (long long)now_ms(), view->width, view->height,
		view->blinks, view->reg.contrast, view->scroll_steps > 0,
		view->reg.display_on);
	for (int y = 0; y < view->height; y++) {
		for (int x = 0; x < view->width; x += greys ? 1 : 4) {
			const __u8 *dot = &view->glass[y][x];
			int digit = greys ? *dot : dot[0] << 3 | dot[1] << 2 | dot[2] << 1 | dot[3];

			fputc("0123456789abcdef"[digit], stream);
		}
	}
	fputc('\n', stream);
}

void print_commands(const struct oled_first_commands *commands)
{
	for (int i = 0; i < commands->count; i++)
		printf("%02x%c", commands->byte[i], i + 1 < commands->count ? ' ' : '\n');
}

/* A line for each byte, with its offset. Two are left out, as they suit whoever is drawing. */
void print_registers(const struct oled_registers *registers)
{
	for (size_t at = 0; at < sizeof(*registers); at++)
		if (at != offsetof(struct oled_registers, nibble_remap) &&
		    at != offsetof(struct oled_registers, scroll_rows))
			printf("%zu=%02x\n", at, ((const uint8_t *)registers)[at]);
}

int film(const char *command)
{
	FILE *stream = fdopen(3, "w");
	int child = MUST(fork()), status;
	struct oled_view last = { 0 };

	if (!child)
		MUST(execl("/bin/sh", "sh", "-c", command, NULL));
	while (!waitpid(child, &status, WNOHANG)) {
		const struct oled_view *view = &bench_look(0)->view;

		if (!last.width || memcmp(view->glass, last.glass, sizeof(last.glass)))
			print_view(stream, view);
		last = *view;
		sleep_ms(FILM_STEP_MS);
	}
	return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
