// SPDX-License-Identifier: GPL-2.0
/* The parts of the bench that these tests need and benchctl lacks. */

#include <linux/uinput.h>
#include <signal.h>
#include <sys/wait.h>

#include "device.h"

#define FILM_STEP_MS	10

static const char usage[] =
	"usage: probe clear                            remove every module and overlay\n"
	"             plug PRESET PRODUCT PROPERTIES   plug one in, and describe it\n"
	"             plug-spi PRESET PRODUCT PROPERTIES\n"
	"             bare PRODUCT                     plug one in, for no driver\n"
	"             alone                            take its neighbours off the bus\n"
	"             meter                            print the bus clocks since last asked\n"
	"             second PRODUCT                   plug one into slot 1, at 0x3d\n"
	"             overlay SOURCE                   apply it\n"
	"             button                           be one, pressed at each SIGUSR1\n"
	"             look SLOT                        print the glass\n"
	"             film COMMAND                     print every change of it to fd 3\n";

/* A hex digit holds one grey pixel, or four of one bit. */
static void print_view(FILE *stream, const struct oled_view *view)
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

static int film(const char *command)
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

static void be_a_button(void)
{
	static const struct input_event press[] = {
		{ .type = EV_KEY, .code = KEY_PROG1, .value = 1 }, { .type = EV_SYN },
		{ .type = EV_KEY, .code = KEY_PROG1, .value = 0 }, { .type = EV_SYN },
	};
	int fd = MUST(open("/dev/uinput", O_WRONLY));
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGUSR1);
	sigprocmask(SIG_BLOCK, &set, NULL);
	MUST(ioctl(fd, UI_SET_EVBIT, EV_KEY));
	MUST(ioctl(fd, UI_SET_KEYBIT, KEY_PROG1));
	MUST(ioctl(fd, UI_DEV_SETUP, &(struct uinput_setup){ .name = "button" }));
	MUST(ioctl(fd, UI_DEV_CREATE));
	while (sigwaitinfo(&set, NULL) > 0)
		MUST(write(fd, press, sizeof(press)));
}

int main(int argc, char **argv)
{
	const char *verb = argc > 1 ? argv[1] : "";

	if (!strcmp(verb, "film") && argc == 3)
		return film(argv[2]);

	if (!strcmp(verb, "clear")) {
		bench_clear();
	} else if (!strncmp(verb, "plug", strlen("plug")) && argc == 5) {
		struct wiring wiring = {
			.preset = argv[2], .really = argv[3], .properties = argv[4],
			.spi = !strcmp(verb, "plug-spi"),
		};

		wiring_plug(wiring);
		wiring_describe(wiring);
		driver_use(OURS);
	} else if (!strcmp(verb, "bare") && argc == 3) {
		bench_clear();
		bench_plug(product_find(argv[2]));
		/* The sheets ask for this long between power and the pump. */
		sleep_ms(100);
	} else if (!strcmp(verb, "alone")) {
		bench_setup((struct vbus_setup){ .no_neighbours = 1 });
	} else if (!strcmp(verb, "meter")) {
		printf("%llu\n", bench_meter().clocks);
	} else if (!strcmp(verb, "second") && argc == 3) {
		struct vbus_plug plug = { .slot = 1, .address = 0x3d };

		plug.module = product_find(argv[2])->module;
		bench_ioctl(VBUS_PLUG, &plug);
	} else if (!strcmp(verb, "overlay") && argc == 3) {
		overlay_apply(argv[2]);
	} else if (!strcmp(verb, "button")) {
		be_a_button();
	} else if (!strcmp(verb, "look") && argc == 3) {
		print_view(stdout, &bench_look(atoi(argv[2]))->view);
	} else {
		fputs(usage, stderr);
		return 2;
	}
	return 0;
}
