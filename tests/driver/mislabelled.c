// SPDX-License-Identifier: GPL-2.0
/* Modules that hold another chip than the one on their label. */

#include "harness.h"
#include "scenes.h"
#include "wire.h"

#define FOUND_SH1106	"this is an SH1106, not an SSD130"

/* A chip has to be spoken to before it can be told from another. */
static struct panel *attach(struct wiring wiring)
{
	struct panel *panel = panel_attach(wiring);

	panel_open(panel);
	panel_show_noise(panel);
	check_reports(0, REPORT(BAD_OPCODE));
	return panel;
}

static void play_every_scene(struct panel *panel)
{
	for (const struct scene *scene = scenes; scene->name; scene++) {
		for (int frame = 0; frame < 8; frame++) {
			context("%s, frame %d", scene->name, frame);
			scene_draw(scene, &panel->image, frame);
			card_show(&panel->card, &panel->image);
			CHECK_GLASS(panel);
		}
	}
}

/* Each lighting begins with the named chip's commands, since the module may have been changed. */
static void detach(struct panel *panel)
{
	check_reports(0, 0);
	card_close(&panel->card);
	bench_overlay(NULL);
	CHECK_DARK(panel);
	check_reports(0, REPORT(BAD_OPCODE));
}

/* Once it is known, the model has nothing to report, not even of a refresh. */
static void check_all_is_right(struct wiring wiring)
{
	struct panel *panel;

	console_enable(true);
	panel = attach(wiring);
	image_load_font();
	play_every_scene(panel);
	sleep_ms(65000);
	CHECK_GLASS(panel);
	CHECK_EQ(bench_look(0)->view.blinks, 0);
	CHECK_EQ(bench_look(0)->view.pump_changes, 0);
	detach(panel);
}

TEST(an_sh1106_under_every_tree_that_says_ssd1306)
{
	static const char *const trees[] = {
		"",
		"compatible = \"solomon,ssd1306\";",
		"compatible = \"solomon,ssd1306fb-i2c\"; solomon,page-offset = <0>;",
		"compatible = \"solomon,ssd1309-oled\";",
	};

	driver_reload("fb_compatibles=1");
	for (int i = 0; i < ARRAY_SIZE(trees); i++) {
		check_all_is_right((struct wiring){ NULL, trees[i], "sh1106-128x64" });
		CHECK_EQ(logged(FOUND_SH1106), i + 1);
	}
	driver_reload("");
}

TEST(an_sh1106_on_smbus_and_upside_down)
{
	for (enum vbus_adapter adapter = VBUS_SMBUS_BLOCK; adapter <= VBUS_SMBUS_BYTE; adapter++) {
		struct panel *panel;

		bench_setup((struct vbus_setup){ adapter });
		panel = attach((struct wiring){ NULL, "rotation = <180>;", "sh1106-128x64" });
		panel->rotation = 180;
		CHECK_GLASS(panel);
		CHECK_TEXT(read_file(control(panel, "chip")), "SH1106");
		CHECK(strstr(read_file(control(panel, "wiring")), " col_offset=2 "));
		CHECK_TEXT(read_file(control(panel, "ticker_rates")), "");
		CHECK_EQ(try_write_file(control(panel, "ticker"), "left"), EINVAL);
		detach(panel);
	}
}

/* "oledctl run" asks as soon as the driver binds, and the panel may not have been lit yet. */
TEST(the_chip_is_known_from_the_start)
{
	for (int lit = 0; lit < 2; lit++) {
		struct panel *panel;

		context("the console is %s", lit ? "on" : "off");
		console_enable(lit);
		panel = panel_attach((struct wiring){ .really = "sh1106-128x64" });
		CHECK_TEXT(read_file(control(panel, "chip")), "SH1106");
		bench_clear();
	}
}

TEST(one_chip_is_exchanged_for_the_other)
{
	struct panel *panel = panel_lit((struct wiring){});

	/* Only one of the two has a ticker. */
	for (int i = 1; i <= 4; i++) {
		context("exchange %d", i);
		set_control(panel, "ticker", i == 3 ? "left" : "off");
		wiring_plug((struct wiring){ i % 2 ? "sh1106-128x64" : NULL });
		CHECK_GLASS_WITHIN(panel, 5000);
		sleep_ms(200);
		card_power(&panel->card, false);
		card_power(&panel->card, true);
		CHECK_GLASS(panel);
		CHECK_EQ(logged(FOUND_SH1106), (i + 1) / 2);
		bench_reports(0);
	}
	panel_detach(panel);
}

/* Its pump was turned off for the sleep, and the SSD1306's command does not turn it on. */
TEST(an_sh1106_whose_reads_are_junk_as_it_wakes)
{
	static const enum oled_status junk[] = {
		OLED_STATUS_JUNK, OLED_STATUS_NACK, OLED_STATUS_ZEROS, OLED_STATUS_ONES,
	};
	struct panel *panel = attach((struct wiring){ .really = "sh1106-128x64" });

	set_control(panel, "refresh_seconds", "3");
	for (int i = 0; i < ARRAY_SIZE(junk); i++) {
		context("junk of kind %d", junk[i]);
		card_power(&panel->card, false);
		bench_fault(0, VBUS_SET_STATUS, junk[i]);
		card_power(&panel->card, true);
		CHECK_TEXT(read_file(control(panel, "chip")), "SSD1306");
		/* Every other time, the junk outlasts a refresh. */
		sleep_ms(i % 2 * 4000);
		bench_fault(0, VBUS_SET_STATUS, OLED_STATUS_TRUE);
		CHECK_GLASS_WITHIN(panel, 4000);
		CHECK_TEXT(read_file(control(panel, "chip")), "SH1106");
	}

	context("after a swap for a true SSD1306");
	wiring_plug((struct wiring){});
	CHECK_GLASS_WITHIN(panel, 5000);
	sleep_ms(10000);
	CHECK_GLASS_WITHIN(panel, 200);
	CHECK_TEXT(read_file(control(panel, "chip")), "SSD1306");
	bench_reports(0);
	panel_detach(panel);
}

TEST(a_clone_with_page_mode_only)
{
	check_all_is_right((struct wiring){ .really = "page-mode-clone" });
	check_all_is_right((struct wiring){ .really = "page-mode-clone", .spi = true });
}

/* The last two columns of the glass show RAM that an SSD1306 does not have. */
static void check_two_columns_off(struct panel *panel)
{
	struct image glass, wanted;

	bench_glass(0, &glass);
	image_copy(&wanted, &panel->image);
	image_move(&wanted, -2, 0, false);
	image_fill(&glass, 126, 0, 2, 64, 0);
	CHECK_EQ(image_differences(&glass, &wanted), 0);
}

TEST(an_sh1106_on_spi_is_two_columns_off)
{
	struct panel *panel = panel_attach((struct wiring){
		.really = "sh1106-128x64", .spi = true });

	panel_open(panel);
	panel_show_noise(panel);
	sleep_ms(100);
	/* As arguments of a window, columns 48 to 51 would be commands for its pump. */
	for (int x = 0; x < 128; x++) {
		context("column %d", x);
		panel->image.pixel[x / 2][x] ^= WHITE;
		panel->image.pixel[63 - x / 2][x] ^= WHITE;
		card_show(&panel->card, &panel->image);
		check_two_columns_off(panel);
	}
	image_move(&panel->image, 0, -5, false);
	card_show(&panel->card, &panel->image);
	sleep_ms(65000);
	check_two_columns_off(panel);
	CHECK_EQ(bench_look(0)->view.pump_changes, 0);
	CHECK_EQ(bench_reports(0).count[OLED_BAD_BUS], 0);
	card_close(&panel->card);
}

TEST(an_ssd1306_under_the_sh1106s_overlay_lights)
{
	for (int i = 0; i < 4; i++) {
		struct panel *panel = panel_attach((struct wiring){
			"sh1106-128x64", .really = i / 2 ? "096-4pin" : "ssd1306-128x64",
			.spi = i % 2 });
		struct image glass;

		context("case %d", i);
		panel_open(panel);
		panel_show_noise(panel);
		/* Two columns to the right, and what is pushed out comes in on the left. */
		bench_glass(0, &glass);
		image_move(&panel->image, 2, 0, false);
		image_fill(&glass, 0, 0, 4, 64, 0);
		image_fill(&panel->image, 0, 0, 4, 64, 0);
		CHECK_EQ(image_differences(&glass, &panel->image), 0);
		bench_reports(0);
		card_power(&panel->card, false);
		CHECK_DARK(panel);
		card_close(&panel->card);
		bench_clear();
	}
}

static void lock(struct panel *panel)
{
	bench_fault(0, VBUS_STRAY_COMMAND, 0xfd);
	bench_fault(0, VBUS_STRAY_COMMAND, 0x16);
	CHECK(registers(panel)->locked);
}

/* That a true SSD1306 is never sent FD is held by every other test: the model would report it. */
TEST(a_locked_ssd1315_heals_under_either_name)
{
	static const struct wiring wirings[] = {
		{ "096-4pin" }, { "096-4pin", .spi = true }, { .really = "096-4pin" },
	};

	for (int i = 0; i < ARRAY_SIZE(wirings); i++) {
		struct panel *panel = panel_lit(wirings[i]);

		context("wiring %d", i);
		lock(panel);
		panel_show_noise(panel);
		CHECK(!panel_shows(panel));
		CHECK_GLASS_WITHIN(panel, 60000);
		CHECK_EQ(bench_look(0)->view.blinks, 0);

		lock(panel);
		card_power(&panel->card, false);
		CHECK_DARK(panel);
		lock(panel);
		card_power(&panel->card, true);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

TEST(a_ch1116_at_column_four)
{
	struct wiring told = { "sh1106-128x64", "solomon,col-offset = <4>;", "ch1116-at-column-4" };

	panel_detach(panel_lit(told));
}

/* The bytes that a library sends before its first frame: a check on the model of these chips. */
TEST(the_model_takes_the_libraries_set_up)
{
	struct panel *panel = panel_at(I2C_DEVICE, 0);

	for (int ch1115 = 0; ch1115 < 2; ch1115++) {
		int pages = ch1115 ? 8 : 4;

		wiring_plug((struct wiring){ ch1115 ? "ch1115-128x64" : "ssd1316-128x32" });
		sleep_ms(200);
		if (ch1115)	/* luma.oled */
			WIRE(0x00, 0xae, 0xd5, 0x80, 0xa8, 0x3f, 0xd3, 0x00, 0x40, 0xad, 0x8b, 0xa1,
			     0xc8, 0xda, 0x12, 0x81, 0x7f, 0xd9, 0x22, 0xdb, 0x20, 0xa4, 0xa6);
		else		/* u8g2 */
			WIRE(0x00, 0xae, 0x40, 0x81, 0x45, 0xa6, 0xa8, 0x1f, 0xa1, 0xc0, 0xd3, 0x00,
			     0xd5, 0x80, 0xd9, 0x22, 0xda, 0x12, 0xdb, 0x20, 0x8d, 0x15, 0x2e);
		image_clear(&panel->image, 128, 8 * pages);
		for (int page = 0; page < pages; page++) {
			uint8_t data[129] = { 0x40 };

			data[1 + 3 * page] = 0x02;
			panel->image.pixel[8 * page + 1][3 * page] = WHITE;
			WIRE(0x00, 0xb0 + page, 0x00, 0x10);
			wire_send(0x3c, data, sizeof(data));
		}
		WIRE(0x00, 0xaf);
		CHECK_GLASS_WITHIN(panel, 200);
		check_reports(0, 0);
	}
}
