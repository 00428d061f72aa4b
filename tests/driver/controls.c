// SPDX-License-Identifier: GPL-2.0
/* The sysfs files, and debugfs. */

#include "../../drivers/uapi.h"
#include "harness.h"

static int lit_in(const struct image *image, int x, int y, int size)
{
	int lit = 0;

	for (int i = 0; i < size * size; i++)
		lit += is_lit(image->pixel[y + i / size][x + i % size]);
	return lit;
}

TEST(luma_is_mainlines_rule)
{
	struct panel *panel = panel_lit((struct wiring){});
	struct image colours = panel->image;

	for (int y = 0; y < 64; y++)
		for (int x = 0; x < 128; x++)
			colours.pixel[y][x] = below(1 << 24);
	card_show(&panel->card, &colours);
	/* Nobody draws again. */
	set_control(panel, "conversion", "luma\n");
	CHECK_TEXT(read_file(control(panel, "conversion")), "luma");
	bench_glass(0, &panel->image);
	set_control(panel, "conversion", "any-channel");
	CHECK(!panel_shows(panel));
	card_close(&panel->card);
	bench_overlay(NULL);

	driver_use(SSD130X);
	wiring_describe((struct wiring){
		.properties = "compatible = \"solomon,ssd1306\"; solomon,page-offset = <0>;" });
	card_open(&panel->card, device_node(panel->device, "drm"));
	card_show(&panel->card, &colours);
	card_show(&panel->card, &colours);
	CHECK_GLASS_WITHIN(panel, 1000);
	expect_log("supply vcc not found");
}

TEST(dither)
{
	struct panel *panel = panel_lit((struct wiring){});
	struct buffer large = buffer_create(&panel->card, 140, 70, DRM_FORMAT_XRGB8888);
	struct image greys, black;

	image_clear(&black, 128, 64);
	greys = black;
	for (int x = 0; x < 16; x++)
		image_fill(&greys, 8 * x, 0, 8, 64, 17 * x * 0x010101);
	set_control(panel, "conversion", "dither");
	card_show(&panel->card, &greys);
	bench_glass(0, &panel->image);
	for (int x = 0; x < 16; x++)
		CHECK_RANGE(lit_in(&panel->image, 8 * x, 8, 8), x * 64 / 15, (x * 64 + 14) / 15);

	/* The same screen, built up in odd pieces and from elsewhere in a framebuffer. */
	card_set(&panel->card, &large, 3, 5);
	buffer_draw(&large, &greys, 3, 5);
	for (int x = 0; x < 140; x += 35)
		for (int y = 0; y < 70; y += 14)
			MUST(card_commit(&panel->card, &large, 3, 5,
					 &(struct drm_mode_rect){ x, y, x + 35, y + 14 }, 1));
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(refresh_starts_again_from_the_init_sequence)
{
	struct panel *panel = panel_lit((struct wiring){ "ssd1306-64x32" });

	bench_fault(0, VBUS_CORRUPT_RAM, 0);
	bench_fault(0, VBUS_STRAY_COMMAND, 0xa7);
	CHECK_EQ(try_write_file(control(panel, "refresh"), "0"), EINVAL);
	CHECK(!panel_shows(panel));
	bench_reports(0);
	set_control(panel, "refresh", "1");
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(invert)
{
	for_each_chip() {
		struct panel *panel = panel_lit((struct wiring){ *preset });

		for (int on = 1; on >= 0; on--) {
			set_control(panel, "invert", text("%d\n", on));
			CHECK_EQ(counter(panel, "invert"), on);
			image_invert(&panel->image);
			CHECK_GLASS(panel);
		}
		panel_detach(panel);
	}
}

TEST(under_the_console)
{
	struct panel *panel = panel_attach((struct wiring){});

	console_enable(true);
	console_write("white\r\n\033[34mblue");
	console_render(&panel->image);
	CHECK_GLASS_WITHIN(panel, 1000);

	/* Blue is too dark for luma, but the console's text is white whatever its colour. */
	set_control(panel, "conversion", "luma");
	CHECK_GLASS(panel);
	set_control(panel, "invert", "1");
	image_invert(&panel->image);
	CHECK_GLASS(panel);

	set_control(panel, "ticker", "left");
	console_write("\033[0m\r\nmore");
	sleep_ms(1000);
	CHECK(registers(panel)->scrolling);
	panel_detach(panel);
}

TEST(bad_values_change_nothing)
{
	static const char *const cases[][2] = {
		{ "conversion", "grey" },
		{ "conversion", "luma dither" },
		{ "conversion", "\n" },
		{ "invert", "2" },
		{ "invert", "nonsense" },
		{ "invert", "-1" },
		{ "fast_scroll", "10" },
		{ "pixel_shift", "3" },
		{ "refresh_seconds", "86401" },
		{ "refresh_seconds", "99999999999999999999" },
		{ "refresh_seconds", "1.5" },
		{ "ticker", "down" },
		{ "ticker", " " },
		{ "ticker", "off 0 1" },
		{ "ticker", "left 1" },
		{ "ticker", "left 2 1" },
		{ "ticker", "left 0 4" },
		{ "ticker", "left 0 256" },
		{ "ticker", "left 0 3 7" },
		{ "ticker", "left 0 3 0" },
		{ "ticker", "left 0 3 5 1" },
	};
	struct panel *panel = panel_lit((struct wiring){ "ssd1306-128x32" });
	long long bytes = counter(panel, "bytes");

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *before = read_file(control(panel, cases[i][0]));

		context("'%s' to %s", cases[i][1], cases[i][0]);
		CHECK_EQ(try_write_file(control(panel, cases[i][0]), cases[i][1]), EINVAL);
		CHECK_TEXT(read_file(control(panel, cases[i][0])), before);
	}
	CHECK_EQ(counter(panel, "bytes"), bytes);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

/* Find how far the glass is from the picture. False if it is no nudge of up to @reach. */
static bool find_shift(struct panel *panel, int reach, int *place)
{
	struct image glass, moved;
	int side = 2 * reach + 1;

	bench_glass(0, &glass);
	for (*place = 0; *place < side * side; ++*place) {
		moved = panel->image;
		image_move(&moved, *place % side - reach, *place / side - reach, false);
		if (!image_differences(&moved, &glass))
			return true;
	}
	return false;
}

TEST(pixel_shift)
{
	for (int reach = 1; reach <= 2; reach++) {
		struct panel *panel = panel_lit((struct wiring){ "ssd1306-64x48" });
		unsigned int places = 0;
		int place;

		set_control(panel, "refresh_seconds", reach == 1 ? "60" : "0");
		set_control(panel, "pixel_shift", text("%d", reach));
		bench_meter();
		sleep_ms(30000);
		for (int minute = 0; minute < 9; minute++) {
			CHECK(find_shift(panel, reach, &place));
			places |= 1 << place;
			sleep_ms(60000);
		}
		CHECK_EQ(__builtin_popcount(places), 9);
		CHECK_RANGE(bench_meter().clocks / 570, 1, 249);
		CHECK_EQ(bench_look(0)->view.blinks, 0);

		sleep_ms(60000);
		set_control(panel, "pixel_shift", "0");
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

TEST(counters)
{
	struct panel *panel = panel_lit((struct wiring){});
	long long frames = counter(panel, "frames"), bytes = counter(panel, "bytes");
	struct vbus_meter meter;

	bench_meter();
	panel_show_noise(panel);
	panel_show_noise(panel);
	card_show(&panel->card, &panel->image);
	meter = bench_meter();
	CHECK_EQ(counter(panel, "frames"), frames + 2);
	CHECK_EQ(counter(panel, "bytes"), bytes + meter.bytes - meter.transfers);
	CHECK_EQ(counter(panel, "errors") + counter(panel, "recoveries"), 0);
	CHECK_TEXT(read_file(control(panel, "chip")), "SSD1306");

	bench_fault(0, VBUS_CUT, 100);
	panel_show_noise(panel);
	CHECK_EQ(counter(panel, "errors"), 1);
	CHECK_EQ(counter(panel, "recoveries"), 1);
	CHECK_EQ(counter(panel, "responding"), 1);
	panel_detach(panel);
}

TEST(ram_in_debugfs)
{
	struct panel *panel = panel_lit((struct wiring){});
	FILE *pbm = fopen(find_path("/sys/kernel/debug/dri/*/ram.pbm"), "r");
	int start_line, black;

	image_move(&panel->image, 0, -5, false);
	card_show(&panel->card, &panel->image);
	CHECK(pbm);
	CHECK_EQ(fscanf(pbm, "P1 # start line %d 128 64", &start_line), 1);
	CHECK_EQ(start_line, 5);
	for (int i = 0; i < 128 * 64; i++) {
		CHECK_EQ(fscanf(pbm, "%1d", &black), 1);
		panel->image.pixel[(i / 128 + 64 - start_line) % 64][i % 128] = black ? 0 : WHITE;
	}
	fclose(pbm);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(transitions_in_debugfs)
{
	struct panel *panel = panel_lit((struct wiring){ "ssd1306-64x32" });
	const char *file = strdup(find_path("/sys/kernel/debug/dri/*/transitions"));
	int claim = panel_claim(panel, "drm", SSD1306_CLAIM_PROGRAM);

	/* A program's frames are one transition, so they do not push the others out. */
	for (int i = 0; i < 40; i++)
		CHECK_EQ(keep_through(claim, &panel->image, 0, 0), 0);
	CHECK_EQ(panel_keep(panel, "drm", &panel->image, SSD1306_KEEP_HOLD, 5000), 0);
	MUST(drmDropMaster(panel->card.fd));
	shell("tail -n 5 %s | sed -E 's/^[0-9.]+ //; s/claim [0-9]+/claim/; s/:.*//' >/tmp/events",
	      file);
	CHECK_TEXT(read_file("/tmp/events"), "master-drew -> master, on\n"
		   "keep-picture by claim -> master, on\nkeep-picture -> master, on\n"
		   "master-dropped -> message, on\nnow message, on");
	shell("tail -n 1 %s | grep -q 'picture=message light=on programs=1 hold=5000ms'", file);

	for (int i = 0; i < 20; i++)
		close(MUST(open(device_node(panel->device, "graphics"), O_RDWR)));
	shell("[ $(grep -c ' fbdev-.* -> ' %s) = 32 ] && sort -cn -s %s", file, file);
	close(claim);
	panel_detach(panel);
}

/* Longer than a page on a grey chip, and so read in pieces. */
TEST(screenshot)
{
	for_each_chip() {
		struct panel *panel = panel_lit((struct wiring){ *preset });
		struct image *image = &panel->image;
		FILE *file = fopen(control(panel, "screenshot"), "r");
		int kind, width, height, white = 1, byte = 0;

		context("%s", *preset);
		CHECK_EQ(counter(panel, "levels"), image->greys ? 16 : 2);
		set_control(panel, "invert", "1");
		CHECK_EQ(fscanf(file, "P%d %d %d", &kind, &width, &height), 3);
		CHECK_EQ(kind, image->greys ? 5 : 4);
		CHECK(!image->greys || fscanf(file, "%d", &white) == 1);
		CHECK_EQ(fgetc(file), '\n');
		image_clear(image, width, height);
		for (int i = 0; i < width * height; i++) {
			byte = kind == 5 || i % 8 == 0 ? fgetc(file) : byte << 1;
			image->pixel[i / width][i % width] =
				WHITE / white * (kind == 5 ? byte : !(byte & 0x80));
		}
		CHECK_EQ(fgetc(file), EOF);
		fclose(file);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

/* Two readers take turns, and a new frame comes after each piece that either reads. */
TEST(a_screenshot_is_of_one_frame)
{
	static const char header[] = "P5\n256 64\n15\n";
	static uint8_t files[2][sizeof(header) - 1 + 256 * 64];
	struct panel *panel = panel_lit((struct wiring){ "ssd1322-256x64" });
	int fds[2], first_level[2], level = 0;

	for (int i = 0; i < 2; i++)
		fds[i] = MUST(open(control(panel, "screenshot"), O_RDONLY));
	for (int at = 0; at < sizeof(*files); at += 4096) {
		for (int i = 0; i < 2; i++) {
			int size = MIN(4096, sizeof(*files) - at);

			image_fill(&panel->image, 0, 0, 256, 64, GREY(++level));
			card_show(&panel->card, &panel->image);
			first_level[i] = at ? first_level[i] : level;
			CHECK_EQ(read(fds[i], files[i] + at, size), size);
		}
	}
	for (int i = 0; i < 2; i++)
		for (int at = strlen(header); at < sizeof(*files); at++)
			CHECK_EQ(files[i][at], first_level[i]);

	context("from the start again");
	CHECK_EQ(pread(fds[0], files[0], 100, 0), 100);
	CHECK_EQ(files[0][99], level);
	panel_detach(panel);
}
