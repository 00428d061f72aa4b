// SPDX-License-Identifier: GPL-2.0
/* Modules, supplies and buses that are not ideal. */

#include "../../drivers/uapi.h"
#include "harness.h"

#define RESETS		"resets as it lights"
#define LOST		"panel lost"

TEST(a_supply_that_sags_as_the_panel_lights)
{
	for_each_chip() {
		struct panel *panel;

		if (!has_status(*preset))
			continue;
		panel = panel_lit((struct wiring){ *preset });
		for (int sags = 1; sags <= 4; sags++) {
			context("%s, %d sags", *preset, sags);
			bench_fault(0, VBUS_SAG, sags);
			bench_fault(0, VBUS_BROWN_OUT, 0);
			CHECK_GLASS_WITHIN(panel, 5000);
			sleep_ms(100);
			CHECK_EQ(counter(panel, "responding"), 1);
		}
		bench_fault(0, VBUS_BROWN_OUT, 0);
		CHECK_GLASS_WITHIN(panel, 2000);
		panel_detach(panel);
	}
	CHECK_EQ(expect_log(RESETS), 3 * 8);
}

TEST(a_supply_that_stays_too_weak)
{
	struct panel *panel = panel_lit((struct wiring){});

	bench_fault(0, VBUS_SAG, 1 << 30);
	bench_fault(0, VBUS_BROWN_OUT, 0);
	sleep_ms(3600000);
	CHECK_EQ(counter(panel, "responding"), 0);
	CHECK_EQ(expect_log(RESETS), 1);
	bench_meter();
	sleep_ms(600000);
	/* An attempt sends a whole frame. */
	CHECK_RANGE(bench_meter().bytes / 1024, 1, 12);
	bench_fault(0, VBUS_SAG, 0);
	CHECK_GLASS_WITHIN(panel, 65000);
	panel_detach(panel);
}

TEST(a_supply_that_sags_at_first_light)
{
	struct wiring wiring = {};
	struct panel *panel = panel_at(wiring_plug(wiring), 0);

	bench_fault(0, VBUS_SAG, 2);
	wiring_describe(wiring);
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS_WITHIN(panel, 5000);
	bench_fault(0, VBUS_BROWN_OUT, 0);
	CHECK_GLASS_WITHIN(panel, 2000);
	expect_log(RESETS);
	panel_detach(panel);
}

TEST(a_status_that_always_says_off_is_given_up_on)
{
	struct panel *panel = panel_attach((struct wiring){ .status = OLED_STATUS_ALWAYS_OFF });
	int blinks;

	sleep_ms(5000);
	panel_open(panel);
	panel_show_noise(panel);
	blinks = bench_look(0)->view.blinks;
	sleep_ms(130000);
	CHECK_GLASS(panel);
	CHECK_EQ(bench_look(0)->view.blinks, blinks);
	CHECK_EQ(counter(panel, "responding"), 1);
	expect_log(RESETS);
	panel_detach(panel);
}

/* From the start, or after the status has been trusted for a while. */
TEST(a_junk_status_does_not_blink)
{
	for (int i = 0; i < 12; i++) {
		enum oled_status junk = i % 2 ? OLED_STATUS_JUNK : OLED_STATUS_FLOATING;
		struct panel *panel = panel_attach((struct wiring){
			.status = i / 2 % 2 ? junk : OLED_STATUS_TRUE });

		context("case %d", i);
		panel_open(panel);
		panel_show_noise(panel);
		bench_fault(0, VBUS_SET_STATUS, junk);
		bench_meter();
		sleep_ms(300000);
		/* Junk wins a vote now and then. */
		CHECK_RANGE(bench_look(0)->view.blinks, 0, 1);
		CHECK_RANGE(bench_meter().clocks / 300, 1, 249);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

/* What the lost byte spoiled stays until it is drawn over, so each frame here draws all of it. */
static void lose_each_byte(struct wiring wiring, int first)
{
	struct panel *panel = panel_lit(wiring);
	int bytes = 1;

	image_clear(&panel->image, panel->image.width, panel->image.height);
	set_control(panel, "refresh_seconds", "0");
	for (int lost = -1; lost < bytes; lost = MAX(lost + 1, first)) {
		context("%s, byte %d", wiring.preset, lost);
		card_show(&panel->card, &panel->image);
		card_power(&panel->card, false);
		card_power(&panel->card, true);
		for (int frame = 0; frame < 6; frame++) {
			if (frame == 3) {
				bench_meter();
				bench_fault(0, VBUS_LOSE, lost);
			}
			image_fill(&panel->image, 40, 16, 8, 16, frame % 2 ? 0 : WHITE);
			card_show(&panel->card, &panel->image);
			if (frame == 3 && lost < 0)
				bytes = bench_meter().bytes;
			else if (frame != 3)
				CHECK_GLASS(panel);
		}
		bench_reports(0);
	}
	CHECK_RANGE(bytes, 16, 100);
	panel_detach(panel);
}

TEST(a_lost_byte_spoils_one_frame)
{
	bench_setup((struct vbus_setup){ .no_wire_time = true });
	lose_each_byte((struct wiring){ "ssd1306-128x64", .spi = true }, 0);
	lose_each_byte((struct wiring){ "sh1106-128x64", .spi = true }, 0);
	lose_each_byte((struct wiring){ "sh1107-128x128", .spi = true }, 0);
	/* Only pixels: without one byte of a window, the chip runs the others as commands. */
	lose_each_byte((struct wiring){ "ssd1327-128x128", .spi = true }, 6);
	lose_each_byte((struct wiring){ "ssd1322-256x64" }, 7);
}

TEST(a_lost_start_line_spoils_one_frame)
{
	struct panel *panel = panel_lit((struct wiring){ .spi = true });

	/* This scroll changes no RAM, so the start line is all that is sent. */
	bench_fault(0, VBUS_LOSE, 0);
	image_move(&panel->image, 0, -8, true);
	card_show(&panel->card, &panel->image);
	CHECK(!panel_shows(panel));
	panel->image.pixel[5][5] ^= WHITE;
	card_show(&panel->card, &panel->image);
	CHECK_GLASS(panel);
	bench_reports(0);
	panel_detach(panel);
}

TEST(a_wrong_status_bit_does_not_blink)
{
	struct panel *panel = panel_lit((struct wiring){});

	/* With a refresh every two seconds, some of these fall on one. */
	set_control(panel, "refresh_seconds", "2");
	for (int i = 0; i < 40; i++) {
		bench_fault(0, VBUS_WRONG_STATUS, 1 + i % 2);
		sleep_ms(2300);
	}
	CHECK_EQ(bench_look(0)->view.blinks, 0);
	CHECK_EQ(counter(panel, "recoveries"), 0);
	CHECK_EQ(logged("supply"), 0);
	panel_detach(panel);
}

TEST(background_traffic_can_be_stopped)
{
	struct panel *panel = panel_lit((struct wiring){});

	set_control(panel, "pixel_shift", "1");
	set_control(panel, "background_traffic", "0");
	bench_meter();
	sleep_ms(600000);
	CHECK_EQ(bench_meter().transfers, 0);
	panel_show_noise(panel);
	CHECK_EQ(bench_meter().health_clocks, 0);
	set_control(panel, "pixel_shift", "0");

	/* A lost panel is then looked for only when there is something to send. */
	bench_fault(0, VBUS_UNPLUG, 0);
	panel_show_noise(panel);
	bench_fault(0, VBUS_REPLUG, 0);
	bench_meter();
	sleep_ms(600000);
	CHECK_EQ(bench_meter().transfers, 0);
	panel_show_noise(panel);
	CHECK_GLASS_WITHIN(panel, 1000);

	bench_fault(0, VBUS_BROWN_OUT, 0);
	set_control(panel, "background_traffic", "1");
	CHECK_GLASS_WITHIN(panel, 5000);
	expect_log(LOST);
	panel_detach(panel);
}

TEST(a_module_that_never_acknowledges)
{
	struct wiring wiring = { .status = OLED_NO_SDA_OUT };
	struct panel *panel;

	bench_setup((struct vbus_setup){ VBUS_BIT_BANGED });
	panel = panel_attach(wiring);
	sleep_ms(1000);
	CHECK_EQ(expect_log(LOST), 1);
	panel_detach(panel);

	wiring.properties = "solomon,no-ack;";
	panel = panel_lit(wiring);
	bench_fault(0, VBUS_BROWN_OUT, 0);
	CHECK_GLASS_WITHIN(panel, 60500);
	CHECK_EQ(counter(panel, "errors"), 0);
	panel_detach(panel);

	bench_setup((struct vbus_setup){});
	panel_detach(panel_attach(wiring));
	CHECK_EQ(expect_log("solomon,no-ack needs an adapter"), 1);
	expect_log("failed with error -95");
}

/* The panel is not refused: a tree that says so needlessly works. */
TEST(no_ack_on_the_pis_own_controller_is_warned_of)
{
	bench_setup((struct vbus_setup){ VBUS_BCM2835 });
	panel_detach(panel_lit((struct wiring){}));
	CHECK_EQ(logged("solomon,no-ack"), 0);
	panel_detach(panel_lit((struct wiring){ .properties = "solomon,no-ack;" }));
	CHECK_EQ(expect_log("solomon,no-ack cannot work on i2c-bcm2835"), 1);
}

TEST(vcc_is_the_only_supply_of_a_four_pin_module)
{
	for (int i = 0; i < 4; i++) {
		struct panel *panel = panel_lit((struct wiring){
			i % 2 ? "096-4pin" : "sh1106-128x64",
			"/delete-property/ vdd-supply; vcc-supply = <&bench_vdd>;",
			.spi = i / 2, .wires = VBUS_WIRE_VDD });

		card_power(&panel->card, false);
		card_power(&panel->card, true);
		CHECK_GLASS(panel);
		panel_detach(panel);
		CHECK_EQ(bench_look(0)->view.vdd, false);
	}
}

/* A chip with no pump has a VCC pin of its own, so the name cannot simply be taken for VDD. */
TEST(vcc_is_named_when_it_may_be_the_cause)
{
	struct panel *panel = panel_attach((struct wiring){
		"ssd1309-128x64", "/delete-property/ vdd-supply; vcc-supply = <&bench_vdd>;",
		.wires = VBUS_WIRE_VDD });

	sleep_ms(60000);
	CHECK_EQ(expect_log("call it vdd-supply"), 1);
	expect_log(LOST);
	panel_detach(panel);
}

/* Some bus drivers log each failure. A Pi 5 takes 10 ms over one, and calls it a NACK. */
TEST(a_stuck_bus_is_tried_seldom)
{
	static const struct vbus_setup stuck[] = {
		{ .stall_ms = 10, .error = EREMOTEIO }, { .error = EAGAIN }, { .stall_ms = 1000 },
	};

	for (int i = 0; i < ARRAY_SIZE(stuck); i++) {
		struct panel *panel = panel_lit((struct wiring){});

		context("case %d", i);
		bench_setup(stuck[i]);
		sleep_ms(3600000);
		bench_meter();
		for (int second = 0; second < 600; second++) {
			panel_show_noise(panel);
			sleep_ms(1000);
		}
		CHECK_RANGE(bench_meter().transfers, 1, 12);

		/* Pulling the module frees the bus. From then on it is only absent. */
		bench_fault(0, VBUS_UNPLUG, 0);
		bench_setup((struct vbus_setup){});
		sleep_ms(65000);
		bench_fault(0, VBUS_REPLUG, 0);
		CHECK_GLASS_WITHIN(panel, 5000);
		panel_detach(panel);
	}
	expect_log(LOST);
}

/* Each adapter has its own word for a NACK. */
TEST(a_replug_heals_whatever_the_error)
{
	static const int errors[] = { EREMOTEIO, EIO, ETIMEDOUT };

	for (int i = 0; i < ARRAY_SIZE(errors); i++) {
		struct panel *panel = panel_lit((struct wiring){});

		bench_setup((struct vbus_setup){ .stall_ms = 2, .error = errors[i] });
		bench_fault(0, VBUS_BROWN_OUT, 0);
		sleep_ms(1800000);
		bench_setup((struct vbus_setup){});
		CHECK_GLASS_WITHIN(panel, 5000);
		panel_detach(panel);
	}
	expect_log(LOST);
}

TEST(a_refresh_does_not_blink_an_sh1106)
{
	for (int spi = 0; spi < 2; spi++) {
		struct panel *panel = panel_lit((struct wiring){ "sh1106-128x64", .spi = spi });
		int blinks = bench_look(0)->view.blinks;

		bench_fault(0, VBUS_CORRUPT_RAM, 0);
		sleep_ms(130000);
		CHECK_GLASS(panel);
		CHECK_EQ(bench_look(0)->view.blinks, blinks);
		panel_detach(panel);
	}
}

/* The chip resets, and a minute of refreshes leaves it dark. */
static void reset_unseen(struct panel *panel)
{
	bench_fault(0, VBUS_BROWN_OUT, 0);
	sleep_ms(61000);
	CHECK(!registers(panel)->display_on);
}

static void keep_noise(struct panel *panel, int fd)
{
	image_noise(&panel->image);
	CHECK_EQ(keep_through(fd, &panel->image, 0, 0), 0);
}

TEST(a_new_picture_relights_an_unreadable_sh1106)
{
	static const struct wiring wirings[] = {
		{ "sh1106-128x64", .spi = true },
		{ "ch1115-128x64", .spi = true },
		{ "sh1106-128x64", .status = OLED_STATUS_NACK },
	};

	for (int i = 0; i < ARRAY_SIZE(wirings); i++) {
		struct panel *panel = panel_lit(wirings[i]);
		int claim = panel_claim(panel, "drm", SSD1306_CLAIM_PROGRAM), blinks;
		int card = MUST(open(device_node(panel->device, "drm"), O_RDWR));

		context("wiring %d: a message follows a master", i);
		reset_unseen(panel);
		keep_noise(panel, card);
		MUST(ioctl(panel->card.fd, DRM_IOCTL_DROP_MASTER));
		CHECK_GLASS_WITHIN(panel, 500);

		context("wiring %d: a message follows a message", i);
		reset_unseen(panel);
		keep_noise(panel, card);
		CHECK_GLASS_WITHIN(panel, 500);

		context("wiring %d: the same message again", i);
		blinks = bench_look(0)->view.blinks;
		CHECK_EQ(keep_through(card, &panel->image, 0, 0), 0);
		CHECK_EQ(bench_look(0)->view.blinks, blinks);

		context("wiring %d: a program follows a message", i);
		reset_unseen(panel);
		keep_noise(panel, claim);
		CHECK_GLASS_WITHIN(panel, 500);

		context("wiring %d: the program's next frames", i);
		blinks = bench_look(0)->view.blinks;
		keep_noise(panel, claim);
		keep_noise(panel, claim);
		CHECK_EQ(bench_look(0)->view.blinks, blinks);
		close(claim);
		close(card);
		panel_detach(panel);
	}
}

/* A reset turns its pump on, and the model reports a display that is lit in that state. */
TEST(a_new_picture_relights_an_sh1106_on_an_external_supply)
{
	struct wiring wiring = { "sh1106-128x64", "solomon,external-vcc;", .spi = true };
	struct vbus_plug plug = { .wires = VBUS_WIRE_RESET };
	struct panel *panel = panel_at(SPI_DEVICE, 0);

	plug.module = product_find(wiring.preset)->module;
	plug.module.external_vcc = true;
	bench_ioctl(VBUS_PLUG, &plug);
	wiring_describe(wiring);
	image_clear(&panel->image, 128, 64);
	for (int round = 0; round < 2; round++) {
		image_noise(&panel->image);
		CHECK_EQ(panel_keep(panel, "drm", &panel->image, 0, 0), 0);
		CHECK_GLASS(panel);
		reset_unseen(panel);
	}
	check_reports(0, 0);
}

TEST(a_new_picture_does_not_blink_an_sh1106_that_can_be_read)
{
	struct panel *panel = panel_lit((struct wiring){ "sh1106-128x64" });

	image_noise(&panel->image);
	CHECK_EQ(panel_keep(panel, "drm", &panel->image, 0, 0), 0);
	MUST(ioctl(panel->card.fd, DRM_IOCTL_DROP_MASTER));
	CHECK_GLASS_WITHIN(panel, 500);
	CHECK_EQ(bench_look(0)->view.blinks, 0);
	panel_detach(panel);
}

TEST(the_ticker_leaves_an_ssd1315_in_step)
{
	static const char *const directions[] = { "up-left", "up-right", "left", "right" };
	struct panel *panel = panel_lit((struct wiring){ .really = "096-4pin" });

	for (int i = 0; i < ARRAY_SIZE(directions); i++) {
		context("%s", directions[i]);
		set_control(panel, "ticker", directions[i]);
		write_file(backlight_file(panel, "brightness"), text("%d", 165 + i % 2 * 2));
		CHECK_EQ(registers(panel)->contrast, 165 + i % 2 * 2);
		CHECK(!registers(panel)->all_on && registers(panel)->scrolling);
		/* The last argument of a sideways scroll is FF on one chip, and 7F on the other. */
		check_reports(0, i < 2 ? 0 : REPORT(BAD_ARGUMENT) | REPORT(BAD_SCROLL));
	}
	set_control(panel, "ticker", "off");
	CHECK_GLASS(panel);
	panel_detach(panel);
}
