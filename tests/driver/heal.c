// SPDX-License-Identifier: GPL-2.0
/* Faults. Nobody draws after one: the picture has to come back by itself. */

#include "harness.h"

/* A cut leaves a command to take filler for its arguments, which the model dislikes. */
#define AFTER_A_CUT	(REPORT(BAD_ARGUMENT) | REPORT(BAD_POWER) | REPORT(BAD_SCROLL) | \
			 REPORT(VCOMH_UNLISTED) | REPORT(GARBLE))
#define LOST		"panel lost"
#define BACK		"panel is back"

static void change_frame(struct panel *panel, int round)
{
	for (int i = 0; i < 3; i++)
		image_fill(&panel->image, 5 + 20 * i, 3 + 9 * i, 6, 9, round % 2 * WHITE);
	card_show(&panel->card, &panel->image);
}

static void scroll_frame(struct panel *panel, int round)
{
	image_move(&panel->image, 0, -3, false);
	for (int x = 0; x < panel->image.width; x++)
		image_fill(&panel->image, x, panel->image.height - 3, 1, 1 + below(3), WHITE);
	card_show(&panel->card, &panel->image);
}

static void invert_frame(struct panel *panel, int round)
{
	image_invert(&panel->image);
	card_show(&panel->card, &panel->image);
}

static void change_brightness(struct panel *panel, int round)
{
	write_file(backlight_file(panel, "brightness"), round % 2 ? "20" : "160");
}

static void blank_and_wake(struct panel *panel, int round)
{
	card_power(&panel->card, false);
	CHECK_DARK(panel);
	card_power(&panel->card, true);
}

/* In the middle of a large chip's RAM every byte is alike, and only some are tried. */
static int next_cut(int cut, int bytes)
{
	return bytes > 2000 && cut > 120 ? MAX(MIN(cut + (bytes / 8 | 1), bytes - 12), cut + 1) :
					   cut + 1;
}

/* Cut after 0 bytes, then 1, and so on until the cut is past all that @act sends. */
static void sweep(struct wiring wiring, void (*act)(struct panel *, int), int least_cuts)
{
	struct panel *panel = panel_lit(wiring);
	bool large = panel->image.width * panel->image.height > 128 * 64;
	struct oled_registers right;
	int cut = 0, bytes;

	set_control(panel, "refresh_seconds", "0");
	bench_meter();
	act(panel, 1);
	bytes = bench_meter().bytes;
	right = *registers(panel);
	for (bool reached = true; reached; cut = next_cut(cut, bytes)) {
		struct oled_registers reg;
		int64_t start = now_ms();

		context("%s, cut at byte %d", wiring.preset, cut);
		bench_fault(0, VBUS_CUT, cut);
		act(panel, cut);
		reached = !bench_look(0)->cut_pending;
		CHECK_GLASS(panel);
		CHECK_RANGE(now_ms() - start, 0, large ? 2500 : 1000);

		reg = *registers(panel);
		right.start_line = reg.start_line;
		right.contrast = atoi(read_file(backlight_file(panel, "brightness")));
		CHECK_EQ(memcmp(&reg, &right, sizeof(reg)), 0);
		check_reports(0, AFTER_A_CUT);
	}
	CHECK_RANGE(cut, least_cuts, large ? 32000 : 2000);
	bench_fault(0, VBUS_CUT, 1 << 30);
	/* The SPI core's own words for a failed transfer. */
	expect_log("transfer failed");
	expect_log("failed to transfer one message");
	panel_detach(panel);
}

static const struct wiring swept[] = {
	{ "ssd1306-128x64" }, { "sh1106-128x64" }, { "096-4pin", .spi = true },
};

static const struct wiring large[] = {
	{ "sh1107-128x128" }, { "ssd1327-128x128" }, { "ssd1322-256x64" },
};

/* One window, one start line and a few cells. */
static void nudge_frame(struct panel *panel, int round)
{
	bool along = !panel->image.greys;	/* the SH1107 scrolls sideways */

	image_move(&panel->image, along ? -1 : 0, along ? 0 : -1, true);
	image_fill(&panel->image, panel->image.width - 1, panel->image.height - 1, 1, 1,
		   round % 2 * WHITE);
	card_show(&panel->card, &panel->image);
}

TEST(large_chips_frame_cut_at_every_byte)
{
	for (int i = 0; i < ARRAY_SIZE(large); i++) {
		sweep(large[i], change_frame, 40);
		sweep(large[i], nudge_frame, 2);
		sweep(large[i], change_brightness, 2);
	}
}

TEST(large_chips_sleep_and_init_cut_at_every_command_byte)
{
	for (int i = 0; i < ARRAY_SIZE(large); i++)
		sweep(large[i], blank_and_wake, 2048);
}

TEST(a_frame_cut_at_every_byte)
{
	for (int i = 0; i < ARRAY_SIZE(swept); i++) {
		sweep(swept[i], change_frame, 40);
		sweep(swept[i], scroll_frame, 100);
	}
	sweep(swept[0], invert_frame, 1024);
}

TEST(a_brightness_change_cut_at_every_byte)
{
	for (int i = 0; i < ARRAY_SIZE(swept); i++)
		sweep(swept[i], change_brightness, 3);
}

TEST(sleep_and_init_cut_at_every_byte)
{
	for (int i = 0; i < ARRAY_SIZE(swept); i++)
		sweep(swept[i], blank_and_wake, 1080);
}

TEST(one_glitch_does_not_blink)
{
	struct panel *panel = panel_lit((struct wiring){});

	bench_fault(0, VBUS_CUT, 300);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	CHECK_EQ(bench_look(0)->view.blinks, 0);
	panel_detach(panel);
}

/* Every call must succeed, and soon. */
static void keep_drawing(struct panel *panel, int frames, int most_ms)
{
	for (int i = 0; i < frames; i++) {
		int64_t start = now_ms();

		change_frame(panel, i);
		change_brightness(panel, i);
		CHECK_RANGE(now_ms() - start, 0, most_ms);
		sleep_ms(50);
	}
}

TEST(unplugged)
{
	static const int durations_ms[] = { 1500, 2700, 10000, 600000 };
	static const struct wiring wirings[] = {
		{}, { "sh1106-128x64" }, { .status = OLED_STATUS_NACK },
		{ "sh1107-64x128" }, { "ssd1327-128x128" },
		{ "096-4pin", .wires = VBUS_WIRE_RESET | VBUS_WIRE_VDD | VBUS_WIRE_VBAT },
	};
	int losses = 0;

	for (int i = 0; i < ARRAY_SIZE(wirings); i++) {
		struct panel *panel = panel_lit(wirings[i]);

		for (int j = 0; j < ARRAY_SIZE(durations_ms); j++) {
			context("wiring %d, out for %d ms", i, durations_ms[j]);
			bench_fault(0, VBUS_UNPLUG, 0);
			keep_drawing(panel, j % 2 * 20, 100);
			bench_meter();
			sleep_ms(durations_ms[j]);
			/* Retries slow down to one in two seconds. */
			CHECK_RANGE(bench_meter().transfers, 1, 10 + durations_ms[j] / 2000);
			CHECK_EQ(counter(panel, "responding"), 0);

			/* Just after a retry, which is the worst time. */
			while (!bench_meter().transfers)
				sleep_ms(5);
			bench_fault(0, VBUS_REPLUG, 0);
			CHECK_GLASS_WITHIN(panel, 5000);
			sleep_ms(100);
			CHECK_EQ(counter(panel, "responding"), 1);
			CHECK_EQ(counter(panel, "recoveries"), j + 1);
			CHECK_EQ(expect_log(LOST), ++losses);
			CHECK_EQ(logged(BACK), losses);
		}
		panel_detach(panel);
	}
}

TEST(unplugged_for_an_instant)
{
	struct panel *panel = panel_lit((struct wiring){});

	bench_fault(0, VBUS_UNPLUG, 0);
	bench_fault(0, VBUS_REPLUG, 0);
	CHECK_GLASS_WITHIN(panel, 5000);
	panel_detach(panel);
}

TEST(absent_at_boot_under_the_console)
{
	struct panel *panel = panel_at(wiring_plug((struct wiring){}), 0);
	int64_t start;

	bench_fault(0, VBUS_UNPLUG, 0);
	console_enable(true);
	wiring_describe((struct wiring){});
	CHECK(device_node(panel->device, "drm"));

	start = now_ms();
	for (int i = 0; i < 20; i++)
		console_write(text("line %d\r\n", i));
	CHECK_RANGE(now_ms() - start, 0, 100);
	sleep_ms(20000);

	bench_fault(0, VBUS_REPLUG, 0);
	image_clear(&panel->image, 128, 64);
	console_render(&panel->image);
	CHECK_GLASS_WITHIN(panel, 5000);
	sleep_ms(100);
	CHECK_EQ(expect_log(LOST), 1);
	CHECK_EQ(logged(BACK), 1);
	panel_detach(panel);
}

TEST(a_bus_that_takes_a_second_to_fail)
{
	struct panel *panel = panel_lit((struct wiring){});

	bench_setup((struct vbus_setup){ .stall_ms = 1000 });
	/* The first frame cannot know that the bus is not merely slow. */
	keep_drawing(panel, 1, 300);
	keep_drawing(panel, 200, 10);
	bench_setup((struct vbus_setup){});
	CHECK_GLASS_WITHIN(panel, 5000);
	CHECK_EQ(expect_log(LOST), 1);
	panel_detach(panel);
}

TEST(blanked_while_the_bus_is_down)
{
	struct panel *panel = panel_lit((struct wiring){});

	bench_setup((struct vbus_setup){ .stall_ms = 10 });
	card_power(&panel->card, false);
	sleep_ms(30000);
	bench_setup((struct vbus_setup){});
	sleep_ms(5000);
	CHECK_DARK(panel);
	CHECK_EQ(expect_log(LOST), 1);
	panel_detach(panel);
}

TEST(brown_out)
{
	for_each_chip() {
		struct panel *panel = panel_lit((struct wiring){ *preset });

		context("%s", *preset);
		bench_fault(0, VBUS_BROWN_OUT, 0);
		if (!has_status(*preset)) {
			CHECK_GLASS_WITHIN(panel, 61000);
			panel_detach(panel);
			continue;
		}
		CHECK_GLASS_WITHIN(panel, 5000);

		/* A stream of frames must not hold off the check. */
		bench_fault(0, VBUS_BROWN_OUT, 0);
		keep_drawing(panel, 60, 1000);
		CHECK_GLASS(panel);
		CHECK_EQ(counter(panel, "recoveries"), 2);
		/* Until the check, those frames went to a chip in the wrong mode. */
		check_reports(0, REPORT(UNDEFINED));
		panel_detach(panel);
	}
}

TEST(a_status_that_lies_is_not_trusted)
{
	for (enum oled_status status = OLED_STATUS_NACK; status <= OLED_STATUS_ONES; status++) {
		struct panel *panel = panel_lit((struct wiring){ .status = status });

		context("status %d", status);
		sleep_ms(130000);
		CHECK_EQ(bench_look(0)->view.blinks, 0);
		CHECK_EQ(counter(panel, "errors") + counter(panel, "recoveries"), 0);
		bench_fault(0, VBUS_BROWN_OUT, 0);
		CHECK_GLASS_WITHIN(panel, 60000);
		panel_detach(panel);
	}
}

/* Each ends with a command that waits for its arguments, where the chip has a NOP to end one. */
static const char *wrong_registers(const char *preset)
{
	switch (product_find(preset)->module.controller) {
	case OLED_SH1107:
		return "\xdc\x1b\xa1\xc8\xa7\xa5\xd3\x07\xa8\x27\x21\xd5\x31\xd9\x55\x81";
	case OLED_SSD1327:
		return "\xa1\x1b\xa0\x04\xa2\x07\xa8\x27\xa5\xb3\x31\xb1\x22\xfd\x16\x81";
	case OLED_SSD1322:
		return "\xa5";
	case OLED_SSD1316:
		/* No start line or offset, which would show RAM that the driver never uses. */
		return "\xa0\xc8\xa7\xa5\xa8\x17\xda\x02\xd5\x31\xd9\x55\x81";
	case OLED_SH1106:
	case OLED_CH1115:
		/* Not D9: a refresh leaves that alone. */
		return "\x5b\xa0\xc0\xa7\xa5\xd3\x07\xa8\x27\xda\x02\xd5\x31\x81";
	default:
		return "\x5b\xa0\xc0\xa7\xa5\xd3\x07\xa8\x27\xda\x02\xd5\x31\xd9\x55\x81";
	}
}

static void corrupt(const char *commands)
{
	bench_fault(0, VBUS_CORRUPT_RAM, 0);
	for (; *commands; commands++)
		bench_fault(0, VBUS_STRAY_COMMAND, (uint8_t)*commands);
	bench_reports(0);
}

TEST(silent_corruption)
{
	for (int spi = 0; spi < 2; spi++) {
		for_each_chip() {
			struct panel *panel = panel_lit((struct wiring){ *preset, .spi = spi });
			struct oled_registers right = *registers(panel);
			int blinks = bench_look(0)->view.blinks;

			/* On SPI, these two chips are sent display-on with their first picture. */
			if (!spi || !(strstr(*preset, "sh1106") || strstr(*preset, "ch1115")))
				CHECK_EQ(blinks, 0);
			/* The first round comes just after a full write, the worst time. */
			for (int round = 0; round < 2; round++) {
				context("%s, SPI %d, round %d", *preset, spi, round);
				corrupt(wrong_registers(*preset));
				CHECK(!panel_shows(panel));
				bench_reports(0);
				sleep_ms(round ? 60000 : 59900);
				CHECK_GLASS(panel);
				CHECK_EQ(memcmp(registers(panel), &right, sizeof(right)), 0);
			}
			CHECK_EQ(bench_look(0)->view.blinks, blinks);
			panel_detach(panel);
		}
	}
}

/* The command would take the start of the refresh for its arguments. */
TEST(corruption_that_leaves_a_long_command_open)
{
	for_each_chip() {
		enum oled_controller chip = product_find(*preset)->module.controller;
		struct panel *panel;

		/* Its arguments go as data, so a stray opcode cannot swallow commands. */
		if (chip == OLED_SSD1322)
			continue;
		/* On I2C, the NOPs that check on an SSD1327 would end the command by themselves. */
		panel = panel_lit((struct wiring){ *preset, .spi = chip == OLED_SSD1327 });
		context("%s", *preset);
		corrupt(chip == OLED_SSD1327 ? "\xa5\xb8" : "\xa5\x26");
		CHECK(!panel_shows(panel));
		sleep_ms(60000);
		CHECK_GLASS(panel);
		CHECK_EQ(bench_look(0)->view.blinks, 0);
		check_reports(0, AFTER_A_CUT);
		panel_detach(panel);
	}
}

TEST(a_reset_on_spi_heals_in_five_seconds)
{
	for_each_chip() {
		enum oled_controller chip = product_find(*preset)->module.controller;
		struct panel *panel;

		/* These two are turned on again by a new picture, and never while one is idle. */
		if (chip == OLED_SH1106 || chip == OLED_CH1115)
			continue;
		panel = panel_lit((struct wiring){ *preset, .spi = true });
		/* The faults come at several points of the period. */
		for (int round = 0; round < 4; round++) {
			context("%s, round %d", *preset, round);
			bench_fault(0, round % 2 ? VBUS_BROWN_OUT : VBUS_UNPLUG, 0);
			if (round % 2 == 0)
				bench_fault(0, VBUS_REPLUG, 0);
			CHECK_GLASS_WITHIN(panel, 5000);
			sleep_ms(1130 * round);
		}
		/* The driver cannot know of a replug, so the chip has had no reset pulse since. */
		set_control(panel, "refresh", "1");
		bench_reports(0);
		panel_detach(panel);
	}
}

TEST(refreshes_take_under_a_hundredth_of_spi)
{
	static const char *const presets[] = { "ssd1306-128x64", "ssd1322-256x64" };

	for (int i = 0; i < 4; i++) {
		int hz = i < 2 ? 4000000 : 1000000;
		struct panel *panel = panel_lit((struct wiring){
			presets[i % 2], text("spi-max-frequency = <%d>;", hz), .spi = true });

		context("%s at %d Hz", presets[i % 2], hz);
		bench_meter();
		sleep_ms(80000);
		CHECK_RANGE(bench_meter().clocks, 1, 80LL * hz / 100);
		panel_detach(panel);
	}
}

/* A refresh of this chip takes three quarters of a second. */
TEST(frames_come_before_frequent_refreshes)
{
	struct panel *panel = panel_lit((struct wiring){ "ssd1327-128x128" });
	int frames = 0;

	set_control(panel, "refresh_seconds", "1");
	for (long long end = now_ms() + 12000; now_ms() < end; frames++) {
		image_fill(&panel->image, 0, 0, 2, 1, frames % 2 * WHITE);
		card_show(&panel->card, &panel->image);
		sleep_ms(100);
	}
	CHECK_RANGE(frames, 70, 120);
	panel_detach(panel);
}

TEST(the_refresh_period_is_adjustable)
{
	struct panel *panel = panel_lit((struct wiring){ .spi = true });

	CHECK_EQ(counter(panel, "refresh_seconds"), 4);
	set_control(panel, "refresh_seconds", "0");
	corrupt("\x26\x01\x01\x01\x07\x01\xff\x2f");
	sleep_ms(600000);
	CHECK(!panel_shows(panel));

	set_control(panel, "refresh_seconds", "3");
	for (int i = 0; i < 5; i++) {
		CHECK_GLASS_WITHIN(panel, 3000);
		corrupt("");
	}
	/* SPI has no acknowledgment, so this is also how a replug is repaired. */
	bench_fault(0, VBUS_BROWN_OUT, 0);
	CHECK_GLASS_WITHIN(panel, 3200);
	panel_detach(panel);
}

TEST(background_traffic)
{
	static const struct {
		struct wiring wiring;
		enum vbus_adapter adapter;
	} cases[] = {
		{ {} },
		{ { "sh1106-128x64" } },
		{ { "ssd1305-128x32" } },
		{ { .status = OLED_STATUS_NACK } },
		{ {}, VBUS_SMBUS_BLOCK },
		{ {}, VBUS_WRITE_ONLY },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *panel;

		context("case %d", i);
		bench_setup((struct vbus_setup){ cases[i].adapter });
		panel = panel_lit(cases[i].wiring);
		bench_meter();
		sleep_ms(600000);
		CHECK_RANGE(bench_meter().clocks / 600, 1, 249);

		card_power(&panel->card, false);
		bench_meter();
		sleep_ms(600000);
		CHECK_EQ(bench_meter().transfers, 0);
		panel_detach(panel);
	}
}
