// SPDX-License-Identifier: GPL-2.0
/* benchctl works the bench from a shell in the guest, for tests and for people. */

#include <linux/uinput.h>
#include <signal.h>

#include "benchctl.h"
#include "wire.h"

static const char usage[] =
	"usage: benchctl VERB [ARGUMENT]...\n"
	"A MODULE is named as in dts/. Slot 0 is at 0x3c or on SPI, and slot 1 at 0x3d.\n"
	"\n"
	"  plug MODULE             plug a module in, and load the driver\n"
	"  wire MODULE [spi]       plug it in, and load nothing\n"
	"  bare MODULE             the same on an empty bench, for a program to drive\n"
	"  second MODULE           plug it into slot 1\n"
	"  attach|attach-spi PRESET MODULE PROPERTIES\n"
	"                          plug MODULE in, and describe it as PRESET with PROPERTIES\n"
	"  overlay SOURCE          apply this device-tree overlay\n"
	"  usb KIND BUS [NAME]     move the I2C modules to a cp2112, ft260 or mcp2221; or to none\n"
	"  smbus                   give bus 1 only SMBus's byte requests\n"
	"  alone                   take the other devices off the I2C bus\n"
	"  clear                   remove every module and overlay\n"
	"  send MODULE BYTE...     plug it in bare, and send these commands; +3f is sent as data\n"
	"  unplug|replug|brown-out do that to slot 0\n"
	"\n"
	"  show [PNG]              draw the screen here, and save it\n"
	"  follow SECONDS PNG PROGRAM [ARGUMENT]...\n"
	"                          watch the screen while a program runs, and save it\n"
	"  type TEXT               type a line on the panel's console\n"
	"  console                 pass keys to that console and watch it; Ctrl-] leaves\n"
	"  button                  act as a button, which each SIGUSR1 presses\n"
	"\n"
	"  look SLOT               print the screen as one line, for a test to read\n"
	"  film COMMAND            print such a line to descriptor 3 at every change\n"
	"  commands                print the first command bytes that slot 0 received\n"
	"  registers               print the registers of slot 0\n"
	"  meter                   print the bus clocks since it was last asked\n";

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

static void attach(const char *preset, const char *really, const char *properties, bool spi)
{
	struct wiring wiring = { preset, .really = really, .properties = properties, .spi = spi };

	wiring_plug(wiring);
	wiring_describe(wiring);
	driver_use(OURS);
}

static void plug_bare(const struct product *product)
{
	bench_clear();
	bench_plug(product);
	/* The data sheets ask for this long between power and the pump. */
	sleep_ms(100);
}

static void send_commands(const struct product *product, char **bytes)
{
	plug_bare(product);
	bench_line(VBUS_LINE_RESET, true);
	for (; *bytes; bytes++) {
		uint8_t byte = strtoul(*bytes, NULL, 16);

		if (product->spi)
			bench_spi(**bytes == '+', &byte, 1);
		else
			WIRE(0x00, byte);
	}
}

static void plug_usb(const char *kind, int bus, const char *name)
{
	static const char *const kinds[] = { "none", "cp2112", "ft260", "mcp2221" };
	struct vbus_usb usb = { .bus = bus };

	while (usb.kind < ARRAY_SIZE(kinds) && strcmp(kind, kinds[usb.kind]))
		usb.kind++;
	snprintf(usb.name, sizeof(usb.name), "%s", name);
	bench_ioctl(VBUS_USB, &usb);
}

/* Returns whether @verb is one of those that change what is on the bench. */
static bool change_the_bench(const char *verb, int count, char **words)
{
	if (!strcmp(verb, "plug") && count == 1) {
		bench_plug(product_find(words[0]));
		driver_use(OURS);
	} else if (!strcmp(verb, "wire") && count) {
		wiring_plug((struct wiring){ words[0], .spi = count > 1 });
	} else if (!strcmp(verb, "bare") && count == 1) {
		plug_bare(product_find(words[0]));
	} else if (!strcmp(verb, "send") && count) {
		send_commands(product_find(words[0]), words + 1);
	} else if (!strcmp(verb, "second") && count == 1) {
		struct vbus_plug plug = { .slot = 1, .address = 0x3d };

		plug.module = product_find(words[0])->module;
		bench_ioctl(VBUS_PLUG, &plug);
	} else if ((!strcmp(verb, "attach") || !strcmp(verb, "attach-spi")) && count == 3) {
		attach(words[0], words[1], words[2], !strcmp(verb, "attach-spi"));
	} else if (!strcmp(verb, "overlay") && count == 1) {
		overlay_apply(words[0]);
	} else if (!strcmp(verb, "usb") && count) {
		plug_usb(words[0], count > 1 ? atoi(words[1]) : 0, count > 2 ? words[2] : "");
	} else if (!strcmp(verb, "smbus")) {
		bench_setup((struct vbus_setup){ VBUS_SMBUS_BYTE });
	} else if (!strcmp(verb, "alone")) {
		bench_setup((struct vbus_setup){ .no_neighbours = 1 });
	} else if (!strcmp(verb, "clear")) {
		bench_clear();
	} else if (!strcmp(verb, "unplug")) {
		bench_fault(0, VBUS_UNPLUG, 0);
	} else if (!strcmp(verb, "replug")) {
		bench_fault(0, VBUS_REPLUG, 0);
	} else if (!strcmp(verb, "brown-out")) {
		bench_fault(0, VBUS_BROWN_OUT, 0);
	} else {
		return false;
	}
	return true;
}

int main(int argc, char **argv)
{
	const char *verb = argc > 1 ? argv[1] : "";
	char **words = argv + 2;
	int count = argc - 2;

	/* The serial port is slow, and a picture should reach it in one piece. */
	setvbuf(stdout, NULL, _IOFBF, 0);

	if (!strcmp(verb, "show")) {
		show(words[0]);
	} else if (!strcmp(verb, "follow") && count > 2) {
		return follow(atoi(words[0]), words[1], words + 2);
	} else if (!strcmp(verb, "type") && count == 1) {
		for (const char *key = text("%s\r", words[0]); *key; key++)
			console_type(*key);
	} else if (!strcmp(verb, "console")) {
		pass_keys();
	} else if (!strcmp(verb, "button")) {
		be_a_button();
	} else if (!strcmp(verb, "look") && count == 1) {
		print_view(stdout, &bench_look(atoi(words[0]))->view);
	} else if (!strcmp(verb, "film") && count == 1) {
		return film(words[0]);
	} else if (!strcmp(verb, "commands")) {
		print_commands(&bench_look(0)->view.first_commands);
	} else if (!strcmp(verb, "registers")) {
		print_registers(&bench_look(0)->view.reg);
	} else if (!strcmp(verb, "meter")) {
		printf("%llu\n", bench_meter().clocks);
	} else if (!change_the_bench(verb, count, words)) {
		fputs(usage, stderr);
		return 2;
	}
	return 0;
}
