// SPDX-License-Identifier: GPL-2.0
/* The model itself, with no driver: each of its reports can fire, and it draws as the sheets do. */

#include "harness.h"
#include "wire.h"

static void plug_and_clear(const char *product)
{
	uint8_t zeros[129] = { 0x40 };
	int column = product_find(product)->module.column;

	bench_plug(product_find(product));
	sleep_ms(200);
	WIRE(0x00, 0xa1, 0xc8);
	for (int page = 0; page < 8; page++) {
		WIRE(0x00, 0xb0 + page, column, 0x10);
		wire_send(0x3c, zeros, sizeof(zeros));
	}
	check_reports(0, 0);
}

TEST(reports_what_is_forbidden)
{
	static const struct {
		const char *product, *commands;
		bool then_data;
		enum oled_report kind;
	} cases[] = {
		{ "ssd1309-128x64", "\x8d", false, OLED_BAD_OPCODE },
		{ "sh1106-128x64", "\x20", false, OLED_BAD_OPCODE },
		{ "ssd1306-128x64", "\xad", false, OLED_BAD_OPCODE },
		{ "ssd1306-128x64", "\xe4", false, OLED_BAD_OPCODE },
		{ "ssd1306-128x64", "\xa8\x0e", false, OLED_BAD_ARGUMENT },
		{ "ssd1306-128x64", "\xd9\xf0", false, OLED_BAD_ARGUMENT },
		{ "ssd1306-128x64", "\xaf", false, OLED_BAD_POWER },
		{ "ssd1306-128x64", "\x8d\x14\xaf\x8d\x10", false, OLED_BAD_POWER },
		{ "ssd1306-128x64", "\x2f", false, OLED_BAD_SCROLL },
		{ "ssd1306-128x64", "\xdb\x40", false, OLED_VCOMH_UNLISTED },
		{ "ssd1306-128x64", "\x2c\x01\x01\x01\x01\x01\x01", false, OLED_UNDEFINED },
		{ "ssd1306-128x64", "\x01\x10\x81", true, OLED_UNDEFINED },
		{ "ssd1306-128x64", "\x05", true, OLED_UNDEFINED },
		{ "ssd1306-128x64", "", true, OLED_UNDEFINED },
		{ "ssd1306-128x64", "\x21\x01\x02", true, OLED_UNDEFINED },
		{ "sh1106-128x64", "\xaf\xaf", false, OLED_UNDEFINED },
		{ "sh1106-128x64", "\xaf\xd9\x22", false, OLED_UNDEFINED },
		{ "sh1106-128x64", "\xaf\xdb\x35", false, OLED_UNDEFINED },
		{ "ssd1306-128x64", "\xfd", false, OLED_BAD_OPCODE },
		{ "ch1115-128x64", "\xa3", false, OLED_BAD_OPCODE },
		{ "ch1115-128x64", "", true, OLED_UNDEFINED },
		{ "096-4pin", "\x20\x01\xb1\x01\x10", true, OLED_UNDEFINED },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		context("case %d", i);
		plug_and_clear(cases[i].product);
		for (const char *byte = cases[i].commands; *byte; byte++)
			WIRE(0x80, *byte);
		if (cases[i].then_data)
			WIRE(0x40, 0xff);
		CHECK(bench_reports(0).count[cases[i].kind]);
	}
}

TEST(one_range_alone_is_undefined_in_mid_window)
{
	plug_and_clear("ssd1306-128x64");
	for (uint8_t opcode = 0x21; opcode <= 0x22; opcode++) {
		WIRE(0x00, 0x20, 0, 0x21, 4, 5, 0x22, 2, 3);
		WIRE(0x40, 1, 2, 3, 4);
		WIRE(0x00, opcode, 2, 3);
		WIRE(0x40, 1, 2, 3);
		check_reports(0, 0);
		WIRE(0x00, opcode, 4, 5);
		WIRE(0x40, 1);
		CHECK(bench_reports(0).count[OLED_UNDEFINED]);
	}
}

/* A dot that stays at the top of page 3, moves up with a scroll, or is drawn there again. */
TEST(garble)
{
	static const struct {
		uint8_t first, second, start_line;
		bool garbled;
	} cases[] = {
		{ 1, 1, 0, false }, { 0, 1, 0, true }, { 1, 1, 2, false }, { 4, 4, 2, true },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		context("case %d", i);
		plug_and_clear("ssd1306-128x64");
		WIRE(0x00, 0x8d, 0x14, 0xaf, 0x20, 0, 0x21, 9, 9, 0x22, 3, 3);
		WIRE(0x40, 1);
		bench_frame_begin(0);
		WIRE(0x40, cases[i].first, cases[i].second);
		WIRE(0x00, 0x40 | cases[i].start_line);
		bench_frame_end(0);
		CHECK_EQ(bench_reports(0).count[OLED_GARBLE], cases[i].garbled);
	}
}

TEST(ram_powers_up_random)
{
	struct image glass, black;

	bench_plug(product_find("ssd1306-128x64"));
	sleep_ms(200);
	CHECK_EQ(wire_receive(0x3c) & 0x40, 0x40);
	WIRE(0x00, 0x8d, 0x14, 0xaf);
	CHECK_EQ(wire_receive(0x3c) & 0x40, 0);
	sleep_ms(200);
	bench_glass(0, &glass);
	image_clear(&black, 128, 64);
	CHECK_RANGE(image_differences(&glass, &black), 3800, 4400);
	CHECK(bench_reports(0).count[OLED_RANDOM_RAM]);
}

/* Where the dot in row 9 of RAM lands, worked by hand from the SSD1306's tables. */
TEST(ram_rows_reach_the_glass_as_the_sheet_says)
{
	static const struct {
		uint8_t first, second;
		int row;
	} cases[] = {
		{ 0xe3, 0xe3, 9 }, { 0x44, 0xe3, 5 }, { 0x50, 0xe3, 57 }, { 0xc0, 0xe3, 54 },
		{ 0xd3, 4, 5 }, { 0xa8, 47, 25 }, { 0xda, 0x32, 8 }, { 0xda, 0x02, 18 },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *panel = panel_at(I2C_DEVICE, 0);

		context("case %d", i);
		plug_and_clear("ssd1306-128x64");
		WIRE(0x80, 0xb1, 0x80, 0x03, 0x80, 0x12, 0x40, 0x02);
		WIRE(0x00, cases[i].first, cases[i].second, 0x8d, 0x14, 0xaf);
		image_clear(&panel->image, 128, 64);
		panel->image.pixel[cases[i].row][0x23] = WHITE;
		CHECK_GLASS_WITHIN(panel, 200);
		check_reports(0, 0);
	}
}

TEST(the_bus_takes_wire_time)
{
	uint8_t message[101] = { 0x40 };
	int64_t start;

	bench_plug(product_find("ssd1306-128x64"));
	bench_meter();
	start = now_ns();
	wire_send(0x3c, message, sizeof(message));
	CHECK(now_ns() - start >= 920 * 10000);
	CHECK_EQ(bench_meter().clocks, 920);
}
