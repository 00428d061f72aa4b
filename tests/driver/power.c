// SPDX-License-Identifier: GPL-2.0
/* The model reports any step that is out of order or too early; these tests take every step. */

#include "harness.h"

#define ALL_WIRES (VBUS_WIRE_RESET | VBUS_WIRE_VDD | VBUS_WIRE_VBAT)

TEST(light_blank_wake_and_unbind)
{
	for_each_chip() {
		for (int wires = 0; wires <= ALL_WIRES; wires++) {
			struct panel *panel;

			context("%s, wires %d", *preset, wires);
			panel = panel_lit((struct wiring){ *preset, .wires = wires });
			card_power(&panel->card, false);
			CHECK_DARK(panel);
			CHECK_EQ(bench_look(0)->view.vbat, !(wires & VBUS_WIRE_VBAT));
			card_power(&panel->card, true);
			CHECK_GLASS(panel);

			set_bound(panel, false);
			CHECK_EQ(bench_look(0)->view.vdd, !(wires & VBUS_WIRE_VDD));
			CHECK_EQ(bench_look(0)->view.vbat, !(wires & VBUS_WIRE_VBAT));
			panel_detach(panel);
		}
	}
}

TEST(a_frame_drawn_while_blanked_shows_on_waking)
{
	struct panel *panel = panel_lit((struct wiring){});
	struct buffer *buffer = &panel->card.buffers[panel->card.front];

	card_power(&panel->card, false);
	bench_meter();
	image_test_card(&panel->image);
	buffer_draw(buffer, &panel->image, 0, 0);
	MUST(drmModeDirtyFB(panel->card.fd, buffer->id, NULL, 0));
	write_file(backlight_file(panel, "brightness"), "33");
	CHECK_EQ(bench_meter().transfers, 0);

	card_power(&panel->card, true);
	CHECK_GLASS(panel);
	CHECK_EQ(registers(panel)->contrast, 33);
	panel_detach(panel);
}

TEST(backlight)
{
	for_each_chip() {
		struct panel *panel =
			panel_lit((struct wiring){ *preset, "default-brightness = <9>;" });

		context("%s", *preset);
		CHECK_TEXT(read_file(backlight_file(panel, "brightness")), "9");
		CHECK_EQ(registers(panel)->contrast, 9);
		write_file(backlight_file(panel, "brightness"), "255");
		CHECK_EQ(registers(panel)->contrast, 255);
		CHECK_EQ(try_write_file(backlight_file(panel, "brightness"), "256"), EINVAL);
		/* The SSD1315 and SSD1316 have no level 0. */
		write_file(backlight_file(panel, "brightness"), "0");
		CHECK_EQ(registers(panel)->contrast,
			 !strcmp(*preset, "096-4pin") || strstr(*preset, "1316"));
		CHECK_GLASS(panel);

		write_file(backlight_file(panel, "bl_power"), "4");
		CHECK_DARK(panel);
		write_file(backlight_file(panel, "bl_power"), "0");
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

/* The bench's buses cut the power, and complain of any transfer while they sleep. */
TEST(suspend_and_resume)
{
	static const struct wiring wirings[] = {
		{},
		{ .wires = ALL_WIRES },
		{ "sh1106-128x64" },
		{ "sog12832b3", .wires = ALL_WIRES },
		{ "sh1107-64x128", .wires = ALL_WIRES },
		{ "ssd1327-128x128" },
		{ "ssd1322-256x64", .wires = ALL_WIRES },
	};

	/* QEMU has no device to wake the board, so turn back once every device is asleep. */
	write_file("/sys/power/pm_test", "devices");
	write_file("/sys/module/suspend/parameters/pm_test_delay", "0");
	for (int i = 0; i < ARRAY_SIZE(wirings); i++) {
		struct panel *panel = panel_lit(wirings[i]);
		int64_t start;

		context("wiring %d", i);
		bench_setup((struct vbus_setup){ .cut_in_suspend = true });
		write_file(backlight_file(panel, "brightness"), "200");
		set_control(panel, "invert", "1");
		image_invert(&panel->image);

		start = now_ms();
		write_file("/sys/power/state", "freeze");
		/* Switched supplies take 200 ms to go down. Lighting would take 190 more. */
		CHECK_RANGE(now_ms() - start, 0, wirings[i].wires ? 389 : 189);
		CHECK_EQ(bench_look(0)->view.blinks, 1);
		CHECK_GLASS_WITHIN(panel, 2000);
		CHECK_EQ(registers(panel)->contrast, 200);

		card_power(&panel->card, false);
		write_file("/sys/power/state", "freeze");
		sleep_ms(1000);
		CHECK_DARK(panel);
		card_power(&panel->card, true);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
	/* On newer kernels the UART's resume meets a gap in QEMU's clock model. */
	expect_log("uart: couldn't lock PLL");
}

/* Guest time is counted in instructions, so these hold on any host. */
TEST(loading_does_not_wait_for_the_glass)
{
	for (int console = 0; console < 2; console++) {
		struct panel *panel = panel_attach((struct wiring){ .wires = ALL_WIRES });
		int64_t start;

		console_enable(console);
		set_bound(panel, false);
		start = now_ms();
		set_bound(panel, true);
		/* The shortest wait for the glass is 100. Binding takes some kernels 30. */
		CHECK_RANGE(now_ms() - start, 0, 59);
		sleep_ms(1000);
		CHECK(registers(panel)->display_on);
		panel_detach(panel);
	}
}

/* All that is left is the 100 ms from "display on" to light. */
TEST(no_sleep_for_a_supply_that_is_not_there)
{
	struct panel *panel = panel_lit((struct wiring){});
	int64_t start;

	bench_setup((struct vbus_setup){ .no_wire_time = true });
	start = now_ms();
	card_power(&panel->card, false);
	card_power(&panel->card, true);
	CHECK_GLASS(panel);
	set_bound(panel, false);
	/* A wait for a supply would add 100. Unbinding takes some kernels 50. */
	CHECK_RANGE(now_ms() - start, 100, 199);
	panel_detach(panel);
}
