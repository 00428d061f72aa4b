// SPDX-License-Identifier: GPL-2.0
/* Usage: client CASE [PRODUCT [SEED]] */

#include "client.h"

static const struct oled_module *module;

static void noise(void)
{
	light_up(module);
}

static void stream(void)
{
	light_up(module);
	send_stream(module);
}

static void scrolls(void)
{
	light_up(module);
	if (module->controller == OLED_SSD1327)
		send_ssd1327_scrolls();
	else
		send_scrolls(module);
}

/* A few bytes here and there, and then an immediate exit. */
static void patches(void)
{
	light_up(module);
	for (int page = 0; page < 8; page++) {
		go_to(page, 10 * page);
		send_noise(20);
	}
}

/* Five frames from a slow program, which stops to think within each. */
static void slow_frames(void)
{
	for (int page = 0; page < 5 * pages_of(module); page++) {
		go_to(page % pages_of(module), 0);
		send_noise(100);
		sleep_ms(30);
		send_noise(columns_of(module) - 100);
		sleep_ms(100);
	}
}

static void count_frames(void)
{
	static const char counter[] = "/sys/bus/i2c/devices/1-003c/frames";
	int before;

	light_up(module);
	sleep_ms(1000);
	before = atoi(read_file(counter));
	slow_frames();
	printf("%d frames\n", atoi(read_file(counter)) - before);
}

/* Prints how many milliseconds the picture took to come back. */
static void replug(void)
{
	unsigned int digest;
	int64_t start;

	light_up(module);
	sleep_ms(1000);
	digest = glass_digest();
	bench_fault(0, VBUS_UNPLUG, 0);
	sleep_ms(10000);
	COMMAND(0xe3);
	bench_fault(0, VBUS_REPLUG, 0);
	for (start = now_ms(); glass_digest() != digest && now_ms() < start + 20000;)
		sleep_ms(50);
	printf("%d\n", (int)(now_ms() - start));
}

static void print_reply(const char *what, int result, int byte)
{
	printf("%s: %s\n", what, result < 0 ? "no answer" : text("%02x", byte));
}

/* What i2cdetect and the libraries ask, of the module, of its neighbours and of nobody. */
static void probes(void)
{
	const int addresses[] = { ADDRESS, VBUS_SENSOR_ADDRESS, 0x3d, ADDRESS };
	union i2c_smbus_data data = { .byte = 0x5a };
	uint8_t byte = 0;
	int result;

	MUST(ioctl(bus, I2C_SLAVE, VBUS_MUX_ADDRESS));
	MUST(write(bus, &data.byte, 1));
	for (int i = 0; i < ARRAY_SIZE(addresses); i++) {
		MUST(ioctl(bus, I2C_SLAVE, addresses[i]));
		print_reply("quick", bus_smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL), 0);
		print_reply("empty", write(bus, "", 0), 0);
		result = bus_smbus(I2C_SMBUS_READ, COMMANDS, I2C_SMBUS_BYTE_DATA, &data);
		print_reply("status", result, data.byte);
		result = read(bus, &byte, 1);
		print_reply("read", result, byte);
		if (!i)
			light_up(module);
	}
	if (module->controller == OLED_SH1106 || module->controller == OLED_SH1107) {
		data.block[0] = 3;
		go_to(2, 7);
		MUST(bus_smbus(I2C_SMBUS_READ, DATA, I2C_SMBUS_I2C_BLOCK_DATA, &data));
		print_reply("ram", 0, data.block[2] << 8 | data.block[3]);
	}
}

/* The first process ends at once. Its child draws later, through a copy of the file. */
static void background(void)
{
	if (MUST(fork()))
		return;
	bus = MUST(dup(bus));
	sleep_ms(1000);
	patches();
}

/* A file that takes the number of a closed bus is only a file. */
static void reuse(void)
{
	close(bus);
	MUST(dup2(STDOUT_FILENO, bus));
	MUST(write(bus, "plain\n", 6));
}

static void off_and_dim(void)
{
	light_up(module);
	COMMAND(0x81, 0x01, 0xa7, 0xae);
	sleep_ms(2000);
	print_glass();
}

static void never_on(void)
{
	send_noise(50);
}

/* Like a case's service, it turns the display on and never mentions the charge pump. */
static void no_pump(void)
{
	COMMAND(0xa5, 0xaf);
}

static void pump_off(void)
{
	COMMAND(0x8d, 0x10, 0xa5, 0xaf);
}

static void calls(void)
{
	call_every_way(module);
}

static void junk(void)
{
	send_junk();
	puts("survived");
}

/* What the model holds against the commands that it was sent. */
static void complaints(void)
{
	struct oled_reports reports = bench_reports(0);

	for (int kind = 0; kind < OLED_REPORTS; kind++)
		if (reports.count[kind])
			puts(reports.first[kind]);
}

/* Like a vendor's start-up script, it leaves the drawing to a program that it starts. */
static void launcher(void)
{
	shell("%s", getenv("LAUNCHED"));
}

/* Like the NanoHat OLED's service, it first detaches and closes all its files. */
static void daemon_launcher(void)
{
	MUST(daemon(1, 0));
	closefrom(STDERR_FILENO + 1);
	launcher();
}

/* This one only sets the scene: a module on each of the multiplexer's first two channels. */
static void plug_behind_mux(void)
{
	for (int i = 0; i < 2; i++)
		bench_ioctl(VBUS_PLUG,
			    &(struct vbus_plug){ i, ADDRESS, 1 << i, .module = *module });
}

int main(int argc, char **argv)
{
#define CASE(name) { #name, name }
	static const struct {
		const char *name;
		void (*run)(void);
	} cases[] = {
		CASE(stream), CASE(scrolls), CASE(patches), CASE(count_frames), CASE(replug),
		CASE(probes), CASE(background), CASE(reuse), CASE(off_and_dim), CASE(never_on),
		CASE(junk), CASE(complaints), CASE(noise), CASE(calls), CASE(no_pump),
		CASE(pump_off), CASE(plug_behind_mux), CASE(launcher), CASE(daemon_launcher),
	};

	module = &product_find(argc > 2 ? argv[2] : "ssd1306-128x64")->module;
	seed(argc > 3 ? atoi(argv[3]) : 1);
	for (int i = 0; argc > 1 && i < ARRAY_SIZE(cases); i++) {
		if (strcmp(argv[1], cases[i].name))
			continue;
		bus_open();
		cases[i].run();
		return 0;
	}
	fail("usage: client CASE [PRODUCT [SEED]]");
}
