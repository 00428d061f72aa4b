// SPDX-License-Identifier: GPL-2.0
/* The chip's own continuous scroll. */

#include "harness.h"

static const struct {
	const char *name;
	int dx, dy;
} directions[] = {
	{ "left", -1, 0 }, { "right", 1, 0 }, { "up-left", -1, -1 }, { "up-right", 1, -1 },
};

/* Pages 1 and 2 move sideways, round a ring of @columns; a diagonal lifts the whole screen. */
static void check_ticking(struct panel *panel, int columns, int dx, int dy)
{
	struct image band = panel->image, expected = panel->image, glass;
	const struct oled_view *view;
	int steps;

	sleep_ms(500);
	view = &bench_look(0)->view;
	steps = view->scroll_steps;
	CHECK_RANGE(steps, 5, 100);
	image_clear(&glass, view->width, view->height);
	for (int y = 0; y < view->height; y++)
		for (int x = 0; x < view->width; x++)
			glass.pixel[y][x] = view->glass[y][x] * WHITE;
	image_turn(&glass, panel->rotation);

	band.width = columns;
	image_move(&band, dx * steps, 0, true);
	memcpy(expected.pixel[8], band.pixel[8], 16 * sizeof(*band.pixel));
	image_move(&expected, 0, dy * steps, true);
	CHECK_EQ(image_differences(&glass, &expected), 0);
}

static void tick(const char *preset, int columns, int rotation)
{
	struct panel *panel = panel_attach((struct wiring){
		preset, text("rotation = <%d>;", rotation) });

	panel->rotation = rotation;
	panel_open(panel);
	panel_show_noise(panel);
	for (int i = 0; i < ARRAY_SIZE(directions); i++) {
		context("%s at %d degrees, %s", preset, rotation, directions[i].name);
		/* The ticker has to cope with a start line that has moved. */
		image_move(&panel->image, 0, -3, false);
		card_show(&panel->card, &panel->image);

		set_control(panel, "ticker", text("%s 1 2 4", directions[i].name));
		CHECK_TEXT(read_file(control(panel, "ticker")),
			   text("%s 1 2 4", directions[i].name));
		CHECK_EQ(bench_look(0)->view.scroll_frames, 4);
		check_ticking(panel, columns, directions[i].dx, directions[i].dy);
		panel_show_noise(panel);
		check_ticking(panel, columns, directions[i].dx, directions[i].dy);

		set_control(panel, "ticker", "off");
		CHECK_GLASS(panel);
	}
	CHECK_EQ(bench_look(0)->view.blinks, 0);
	panel_detach(panel);
}

TEST(every_direction_on_every_chip)
{
	tick("ssd1306-128x64", 128, 0);
	tick("ssd1306-128x32", 128, 180);
	tick("ssd1306-64x48", 128, 0);
	tick("096-4pin", 128, 180);
	tick("ssd1309-128x64", 128, 0);
	tick("ssd1305-128x32", 132, 0);
}

TEST(every_rate)
{
	for_each_chip() {
		struct panel *panel = panel_lit((struct wiring){ *preset });
		char *rates = strdup(read_file(control(panel, "ticker_rates")));

		context("%s", *preset);
		CHECK_EQ(!*rates, product_find(*preset)->module.controller >= OLED_SH1106);
		for (char *rate = strtok(rates, " "); rate; rate = strtok(NULL, " ")) {
			set_control(panel, "ticker", text("right 0 0 %s", rate));
			CHECK_EQ(bench_look(0)->view.scroll_frames, atoi(rate));
		}
		panel_detach(panel);
	}
}

/* On SPI, where there is no health check to count. */
TEST(costs_no_traffic)
{
	struct panel *panel = panel_lit((struct wiring){ .spi = true });

	set_control(panel, "ticker", "left 1 2");
	bench_meter();
	card_show(&panel->card, &panel->image);
	sleep_ms(30000);
	CHECK_EQ(bench_meter().transfers, 0);
	CHECK_RANGE(bench_look(0)->view.scroll_steps, 500, 800);
	panel_detach(panel);
}

TEST(survives_blanking_and_a_brown_out)
{
	struct panel *panel = panel_lit((struct wiring){});

	set_control(panel, "ticker", "up-left 1 2");
	card_power(&panel->card, false);
	card_power(&panel->card, true);
	check_ticking(panel, 128, -1, -1);
	bench_fault(0, VBUS_BROWN_OUT, 0);
	sleep_ms(1500);
	check_ticking(panel, 128, -1, -1);
	panel_detach(panel);
}

TEST(refused_where_it_cannot_work)
{
	static const struct wiring wirings[] = {
		{ "sh1106-128x64" }, { "sh1107-128x128" }, { "ssd1327-128x128" },
		{ "ssd1322-256x64" }, { NULL, "rotation = <90>;" },
	};

	for (int i = 0; i < ARRAY_SIZE(wirings); i++) {
		struct panel *panel = panel_attach(wirings[i]);

		CHECK_EQ(try_write_file(control(panel, "ticker"), "left"), EINVAL);
		set_control(panel, "ticker", "off");
		panel_detach(panel);
	}
}

TEST(on_spi_it_is_not_restarted_every_few_seconds)
{
	struct panel *panel = panel_lit((struct wiring){ .spi = true });

	set_control(panel, "ticker", "left");
	bench_meter();
	sleep_ms(50000);
	CHECK_EQ(bench_meter().clocks, 0);
	panel_detach(panel);
}
