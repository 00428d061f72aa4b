// SPDX-License-Identifier: GPL-2.0
/* Seeded streams of commands. All but the junk keep to what the data sheets define. */

#include <sys/mman.h>

#include "client.h"

static bool is(const struct oled_module *module, enum oled_controller controller)
{
	return module->controller == controller;
}

static void write_somewhere(const struct oled_module *module)
{
	int columns = columns_of(module), mode = is(module, OLED_SH1106) ? 2 : below(3);
	int left = below(columns), right = left + below(columns - left);
	int top = below(8), bottom = top + below(8 - top);

	if (mode == 2) {
		if (!is(module, OLED_SH1106))
			COMMAND(0x20, 0, 0x21, 0, columns - 1, 0x20, 2);
		go_to(top, left);
		send_noise(right - left + 1);
	} else {
		COMMAND(0x20, mode, 0x21, left, right, 0x22, top, bottom);
		send_noise(1 + below(2 * (right - left + 1) * (bottom - top + 1)));
	}
}

/* Long enough for the driver to send two of the largest frames. */
static void look(void)
{
	sleep_ms(2500);
	print_glass();
}

static void look_for_a_moment(uint8_t opcode)
{
	COMMAND(opcode);
	look();
	COMMAND(0xa4, 0xaf);
}

static void change_ssd1306(const struct oled_module *module)
{
	bool odd = !below(3);

	switch (below(16)) {
	case 0:
		/* Nobody knows what a remap does to the RAM of an SH1106. */
		COMMAND(0xa0 | below(2));
		if (is(module, OLED_SH1106))
			fill_with_noise(module);
		break;
	case 1:
		COMMAND(below(2) ? 0xc0 : 0xc8);
		break;
	case 2:
		COMMAND(0x40 | below(64));
		break;
	case 3:
		COMMAND(0x81, 1 + below(255));
		break;
	case 4:
		COMMAND(0xa6 | below(2));
		break;
	case 5:
		COMMAND(0xd3, odd ? below(64) : 0);
		break;
	case 6:
		COMMAND(0xa8, odd ? 15 + below(49) : module->height - 1u);
		break;
	case 7:
		COMMAND(0xda, 0x02 | (odd ? below(is(module, OLED_SH1106) ? 2 : 4) :
					    !module->sequential) << 4);
		break;
	case 8:
		/* Arguments that would be commands, were they miscounted. */
		COMMAND(0xd5, 0xa0, 0xd9, 0xae, 0xdb, 0x20, 0xe3);
		break;
	case 9:
		look_for_a_moment(odd ? 0xa5 : 0xae);
		break;
	default:
		write_somewhere(module);
	}
}

static void change_sh1107(const struct oled_module *module)
{
	int page = below(16), column = below(128);
	bool odd = !below(3);

	switch (below(14)) {
	case 0:
		COMMAND(0xa0 | below(2));
		fill_with_noise(module);
		break;
	case 1:
		COMMAND(0xc0 | below(16));
		break;
	case 2:
		COMMAND(0xdc, below(128));
		break;
	case 3:
		COMMAND(0x81, below(256), 0xa6 | below(2));
		break;
	case 4:
		COMMAND(0xd3, odd ? (int)below(128) : offset_of(module));
		break;
	case 5:
		COMMAND(0xa8, odd ? 63 + below(65) : module->width - 1u);
		break;
	case 6:
		/* Arguments that would be commands, and then what luma.oled sends by mistake. */
		COMMAND(0xd5, 0xa0, 0xd9, 0xae, 0xdb, 0xa5, 0xda, 0xa7, 0x40 | below(64));
		break;
	case 7:
		look_for_a_moment(odd ? 0xa5 : 0xae);
		break;
	case 8 ... 10:
		COMMAND(0x21);
		go_to(page, column);
		send_noise(1 + below(40));
		COMMAND(0x20);
		break;
	default:
		go_to(page, column);
		send_noise(1 + below(128 - column));
	}
}

static void change_ssd1327(const struct oled_module *module)
{
	static uint8_t order = 0x01;
	int left = below(64), right = left + below(MIN(64 - left, 20));
	int top = below(128), bottom = top + below(MIN(128 - top, 20));
	bool odd = !below(3);

	switch (below(14)) {
	case 0:
		order = (order + 1) % 4;
		COMMAND(0xa0, 0x50 | order);
		fill_with_noise(module);
		break;
	case 1 ... 2:
		/* Vertical increment, the scan's direction and the split. */
		COMMAND(0xa0, (below(256) & 0x54) | order);
		break;
	case 3:
		COMMAND(0xa1, below(128));
		break;
	case 4:
		COMMAND(0x81, below(256), odd ? 0xa7 : 0xa4);
		break;
	case 5:
		COMMAND(0xa2, odd ? below(128) : 0, 0xa8, below(3) ? 127 : 15 + below(113));
		break;
	case 6:
		/* Arguments that would be commands, and then a command under the lock. */
		COMMAND(0xb1, 0xa7, 0xb3, 0xa0, 0xb5, 2, 0xb6, 15, 0xb2, 0xbb, 0xbc, 8, 0xbe, 7);
		COMMAND(0xb8, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 0x15, 0xb9);
		COMMAND(0xd5, 0x62, 0xab, 1, 0xfd, 0x16, 0xae, 0xfd, 0x12);
		break;
	case 7:
		look_for_a_moment(odd ? 0xae : 0xa5 + below(2));
		break;
	default:
		COMMAND(0x15, left, right, 0x75, top, bottom);
		send_noise(1 + below(2 * (right - left + 1) * (bottom - top + 1)));
	}
}

void send_stream(const struct oled_module *module)
{
	void (*change)(const struct oled_module *module) =
		is(module, OLED_SSD1327) ? change_ssd1327 :
		is(module, OLED_SH1107) ? change_sh1107 : change_ssd1306;

	for (int looks = 0; looks < 40; looks++) {
		for (int changes = 1 + below(4); changes; changes--)
			change(module);
		look();
	}
}

/* Whether @after is @before, with rows 10 to 69 of columns 20 to 99 rolled to the right. */
static bool has_rolled(const struct oled_view *before, const struct oled_view *after, int by)
{
	for (int y = 0; y < 128; y++) {
		for (int x = 0; x < 128; x++) {
			bool moves = y >= 10 && y < 70 && x >= 20 && x < 100;
			int to = moves ? 20 + (x - 20 + 80 + by) % 80 : x;

			if (after->glass[y][to] != before->glass[y][x])
				return false;
		}
	}
	return true;
}

/* Right and then left, at 256 frames a step. Prints how far it has gone, between the steps. */
void send_ssd1327_scrolls(void)
{
	int step_ms = 256 * 128 * 69 / 1000;
	struct oled_view before;

	sleep_ms(2500);
	before = bench_look(0)->view;
	for (int opcode = 0x26; opcode <= 0x27; opcode++) {
		COMMAND(opcode, 0, 10, 3, 69, 20 / 2, 99 / 2, 0, 0x2f);
		for (int looks = 0; looks < 3; looks++) {
			sleep_ms(looks ? step_ms : 3 * step_ms / 2);
			for (int by = 0; by < 10; by++)
				if (has_rolled(&before, &bench_look(0)->view, by))
					printf("%d\n", by);
		}
		COMMAND(0x2e);
	}
}

/* Each kind, at 64 frames a step. The glass is looked at half way between two steps. */
void send_scrolls(const struct oled_module *module)
{
	static const uint8_t opcodes[] = { 0x26, 0x27, 0x29, 0x2a };
	bool ranged = is(module, OLED_SSD1315) || is(module, OLED_SSD1309);
	int rate = is(module, OLED_SSD1315) || is(module, OLED_SSD1305) ? 2 : 1;
	int step_ms = 64 * module->height * 150 / 1000;

	for (int i = 0; i < ARRAY_SIZE(opcodes); i++) {
		bool rises = i >= 2;

		COMMAND(0xa3, 3, module->height - 5, opcodes[i],
			is(module, OLED_SSD1305) ? 3 : ranged && rises);
		COMMAND(below(2), rate, 2 + below(2));
		if (rises)
			COMMAND(1 + below(5));
		else if (is(module, OLED_SSD1309))
			COMMAND(0);
		else if (!ranged && !is(module, OLED_SSD1305))
			COMMAND(0x00, 0xff);
		if (ranged)
			COMMAND(below(30), 100 + below(28));
		COMMAND(0x2f);
		for (int looks = 0; looks < 3; looks++) {
			sleep_ms(looks ? step_ms : 3 * step_ms / 2);
			print_glass();
		}
		COMMAND(0x2e);
		light_up(module);
	}
}

static void expect_error(long result, int error)
{
	if (result >= 0 || errno != error)
		fail("got %ld (%m), and not %s", result, strerror(error));
}

void send_junk(void)
{
	static uint8_t bytes[20000];
	union i2c_smbus_data data = { .block = { 33 } };
	struct i2c_msg messages[43] = { { ADDRESS, 0, 8193, bytes } };
	void *nowhere = mmap(NULL, 5, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	expect_error(bus_transfer(messages, 1), EINVAL);
	expect_error(bus_transfer(messages, 43), EINVAL);
	expect_error(bus_transfer(NULL, 1), EINVAL);
	expect_error(ioctl(bus, I2C_RDWR, NULL), EFAULT);
	expect_error(ioctl(bus, I2C_SMBUS, NULL), EFAULT);
	expect_error(bus_smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_I2C_BLOCK_DATA, &data), EINVAL);
	expect_error(bus_smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_BLOCK_DATA, &data), EINVAL);
	expect_error(bus_smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_BYTE_DATA, NULL), EINVAL);
	expect_error(bus_smbus(I2C_SMBUS_WRITE, 0, 99, &data), EINVAL);
	expect_error(write(bus, nowhere, 5), EFAULT);
	if (write(bus, bytes, sizeof(bytes)) != 8192 || read(bus, bytes, sizeof(bytes)) != 8192)
		fail("a long message was not cut to 8192 bytes");

	for (int i = 0; i < 1500; i++) {
		int len = below(10) ? below(12) : below(600);

		/* The long commands are among the low bytes. */
		for (int at = 0; at < len; at++)
			bytes[at] = below(4) ? below(256) : 0x20 + below(16);
		bytes[0] &= below(2) ? 0x40 : 0xff;
		MUST(below(20) ? write(bus, bytes, len) : read(bus, bytes, len));
		sleep_ms(below(50) ? 0 : 100);
	}
}
