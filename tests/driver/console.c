// SPDX-License-Identifier: GPL-2.0
/* The console. It does not say when it has finished, so these allow it some time. */

#include "fbdev.h"
#include "harness.h"

static void check_console(const char *where, struct panel *panel)
{
	image_clear(&panel->image, panel->image.width, panel->image.height);
	console_render(&panel->image);
	check_glass(where, panel, 2000);
}

TEST(on_every_module_at_every_depth)
{
	console_enable(true);
	for (const struct product *product = products; product->name; product++) {
		for_each_depth() {
			struct panel *panel;
			int watched = 0;

			panel = panel_attach((struct wiring){ product->name, at_depth(*depth) });
			context("%s, %d bits", product->name, *depth);
			for (int line = 0; line < 11; line++) {
				long long frames = counter(panel, "frames");

				bench_frame_begin(0);
				console_write(text(line % 3 ? "\r\n%d: %x" : "%d: %x\r\n", line,
						   below(1 << 12)));
				check_console(HERE, panel);
				/* Now and then the console draws one write as two frames. */
				if (counter(panel, "frames") > frames + 1)
					continue;
				bench_frame_end(0);
				watched++;
			}
			CHECK_RANGE(watched, 7, 11);
			panel_detach(panel);
		}
	}
}

/* The cell shows its letter, whichever way round. */
static bool is_readable(const struct image *glass, const struct image *wanted, int cell)
{
	int same = 0;

	for (int i = 0; i < 64; i++) {
		int across = glass->width / 8;
		int x = cell % across * 8 + i % 8, y = cell / across * 8 + i / 8;

		same += glass->pixel[y][x] == wanted->pixel[y][x];
	}
	return same % 64 == 0;
}

static void check_every_pair(const char *preset)
{
	static const char *const rules[] = { "any-channel", "luma", "dither" };

	console_enable(true);
	for_each_depth() {
		struct panel *panel = panel_attach((struct wiring){ preset, at_depth(*depth) });
		/* At one bit, the console thickens bright letters. */
		int intensities = *depth == 1 ? 1 : 2;
		struct image glass;

		console_write(CLEAR_SCREEN);
		for (int i = 0; i < 64 * intensities; i++)
			if (i % 8 != i / 8 % 8)
				console_write(text("\033[0;%d;3%d;4%dm%c", i / 64, i % 8, i / 8 % 8,
						   'A' + i % 26));
		console_render(&panel->image);
		for (int rule = 0; rule < ARRAY_SIZE(rules); rule++) {
			set_control(panel, "conversion", rules[rule]);
			sleep_ms(1000);
			bench_glass(0, &glass);
			for (int cell = 0; cell < 56 * intensities; cell++) {
				context("%d bits, %s, cell %d", *depth, rules[rule], cell);
				CHECK(is_readable(&glass, &panel->image, cell));
			}
		}
		image_save(&glass, text("/out/console-colours-%s-%d.png", preset, *depth));
		panel_detach(panel);
	}
}

TEST(every_pair_of_colours_is_readable)
{
	check_every_pair("ssd1306-128x64");
	check_every_pair("ssd1322-256x64");
}

TEST(text_is_lit_and_reverse_video_is_not)
{
	console_enable(true);
	for_each_depth() {
		struct panel *panel = panel_attach((struct wiring){ NULL, at_depth(*depth) });

		context("%d bits", *depth);
		console_write(CLEAR_SCREEN);
		for (int colour = 31; colour <= 37; colour++)
			console_write(text("\033[%dm%d ", colour, colour));
		check_console(HERE, panel);

		console_write(CLEAR_SCREEN "\033[7m");
		for (int cell = 0; cell < 128; cell++)
			console_write("r");
		image_clear(&panel->image, 128, 64);
		console_render(&panel->image);
		image_invert(&panel->image);
		CHECK_GLASS_WITHIN(panel, 1000);
		panel_detach(panel);
	}
}

TEST(follows_a_change_of_depth)
{
	struct panel *panel;
	struct fbdev fb;

	console_enable(true);
	panel = panel_attach((struct wiring){});
	fbdev_open(&fb, device_node(panel->device, "graphics"));
	for_each_depth() {
		fb.var.bits_per_pixel = *depth;
		MUST(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
		console_write(text("%d bits\r\n", *depth));
		check_console(HERE, panel);
	}
	close(fb.fd);
	panel_detach(panel);
}

/* The small panel shows the top left of what the large one showed. */
TEST(a_font_taller_than_the_glass)
{
	console_enable(true);
	for_each_depth() {
		struct panel *large = panel_attach((struct wiring){});
		struct panel *small = panel_attach_small(at_depth(*depth));

		context("%d bits", *depth);
		CHECK(console_set_font("TER16x32"));
		console_write(CLEAR_SCREEN "Tall");
		sleep_ms(1000);
		bench_glass(0, &small->image);
		CHECK(memchr(small->image.pixel[15], 0xff, 96 * sizeof(uint32_t)));
		small->image.width = 96;
		small->image.height = 16;

		console_move(device_node(small->device, "graphics"));
		console_write(CLEAR_SCREEN "Tall");
		CHECK_GLASS_WITHIN(small, 1000);
		for (int i = 0; i < 4; i++) {
			write_file("/sys/class/graphics/fbcon/rotate", text("%d", (i + 1) % 4));
			console_write(CURSOR_ON "\033[7mlong, so it wraps\r\n\n\033[H\033[L\033[@");
			sleep_ms(300);
		}
		console_write(CURSOR_OFF);
		CHECK(console_set_font("VGA8x8"));
		panel_detach(large);
	}
}

TEST(returns_after_an_app)
{
	struct panel *panel;

	console_enable(true);
	panel = panel_lit((struct wiring){});
	console_write("written beneath");
	sleep_ms(1000);
	CHECK_GLASS(panel);

	card_close(&panel->card);
	panel->card.fd = 0;
	check_console(HERE, panel);
	panel_detach(panel);
}

/* 96x16 is off centre in RAM, so it shows a column offset that was turned wrongly. */
TEST(rotation)
{
	static const char *const presets[] = {
		"ssd1306-96x16", "sh1106-128x64", "sh1107-64x128", "ssd1327-128x128",
		"ssd1322-256x64",
	};

	for (int i = 0; i < 4 * ARRAY_SIZE(presets); i++) {
		int rotation = i % 4 * 90;
		struct wiring wiring = { presets[i / 4], text("rotation = <%d>;", rotation) };
		struct panel *panel = panel_attach(wiring);
		drmModeConnector *connector;
		struct fbdev fb;

		context("case %d", i);
		panel->rotation = rotation;
		panel_open(panel);
		CHECK_EQ(card_property(&panel->card, panel->card.connector, "panel orientation"),
			 0);
		connector = drmModeGetConnector(panel->card.fd, panel->card.connector);
		CHECK_EQ(connector->mmWidth > connector->mmHeight,
			 panel->image.width > panel->image.height);
		panel_show_noise(panel);
		CHECK_GLASS(panel);
		card_close(&panel->card);
		panel->card.fd = 0;

		fbdev_open(&fb, device_node(panel->device, "graphics"));
		image_test_card(&panel->image);
		fbdev_write(&fb, &panel->image);
		CHECK_GLASS_WITHIN(panel, 1000);
		close(fb.fd);

		console_enable(true);
		console_write(CLEAR_SCREEN "Up is up");
		check_console(HERE, panel);
		console_enable(false);
		panel_detach(panel);
	}
}
