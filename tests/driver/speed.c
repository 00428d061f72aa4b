// SPDX-License-Identifier: GPL-2.0
/* Bus clocks, which are counted and not timed. `make benchmark` has the times. */

#include <pthread.h>

#include "harness.h"
#include "measure.h"
#include "wire.h"

TEST(scenes_meet_their_targets)
{
	struct vbus_setup setup = { .no_wire_time = true };
	double theirs;

	measure_load_font();
	/* It sends all of every frame, so one scene tells the cost of any. */
	theirs = measure_scene(&usual_ssd1306, PLAY_SSD130X, scenes, setup).clocks;
	for (const struct scene *scene = scenes; scene->name; scene++) {
		struct result ours = measure_scene(&usual_ssd1306, PLAY_OURS, scene, setup);

		CHECK_RANGE(ours.clocks, 0, theirs * scene->target / 100);
		CHECK_RANGE(ours.longest, 0, LONGEST_HOLD);
	}
	expect_log("supply vcc not found");
}

TEST(the_console_meets_its_targets)
{
	struct console_result theirs = measure_console(PLAY_SSD130X);
	struct console_result ours = measure_console(PLAY_OURS);

	CHECK_RANGE(ours.line, 1, theirs.line / 5);
	CHECK_RANGE(ours.key, 1, theirs.key);
	/* Five times a second, and each with the address that ssd130x leaves out. */
	CHECK_RANGE(ours.blink, 1, theirs.blink + 5 * 47);
	expect_log("supply vcc not found");
}

/* Move noise up by @rows, or down if negative, and return the bytes that it took. */
static int scroll(struct panel *panel, int rows)
{
	int height = panel->image.height;
	struct image fresh;

	image_copy(&fresh, &panel->image);
	image_noise(&fresh);
	image_move(&panel->image, 0, -rows, false);
	for (int y = rows > 0 ? height - rows : 0; y < (rows > 0 ? height : -rows); y++)
		memcpy(panel->image.pixel[y], fresh.pixel[y], sizeof(*fresh.pixel));
	bench_meter();
	card_show(&panel->card, &panel->image);
	CHECK_GLASS(panel);
	return bench_meter().bytes;
}

TEST(scrolling_sends_only_the_new_rows)
{
	static const char *const presets[] = {
		"ssd1306-128x64", "sh1106-128x64", "ssd1306-128x32",
		"ssd1306-72x40",  "ssd1306-96x16",
	};

	bench_setup((struct vbus_setup){ .no_wire_time = true });
	for (int i = 0; i < ARRAY_SIZE(presets); i++) {
		struct panel *panel = panel_lit((struct wiring){ presets[i] });
		int height = panel->image.height;

		for (int rows = 1 - height; rows < height; rows++) {
			/* The new rows touch this many pages at most. Over half is a repaint. */
			int pages = ((abs(rows) > height / 2 ? height : abs(rows)) + 14) / 8;

			context("%s, by %d rows", presets[i], rows);
			CHECK_RANGE(scroll(panel, rows), 0, pages * (panel->image.width + 8) + 16);
		}
		panel_detach(panel);
	}
}

/* As "echo" does: the line is written on the last row, and then the screen moves up. */
TEST(the_console_scrolls_with_its_cursor_on)
{
	struct panel *panel = panel_attach((struct wiring){});

	console_enable(true);
	console_write(CURSOR_ON);
	for (int line = -10; line < 20; line++) {
		if (!line)
			bench_meter();
		console_write(text("%07x %07x\r\n", below(1 << 28), below(1 << 28)));
		sleep_ms(130);
	}
	CHECK_RANGE(bench_meter().bytes / 20, 100, 300);
	console_write(CURSOR_OFF);
	panel_detach(panel);
}

/* Across a page boundary it would be half the bytes from another start line. */
TEST(drawing_on_a_blank_screen_is_no_scroll)
{
	struct panel *panel = panel_attach((struct wiring){});

	panel_open(panel);
	for (int y = 0; y <= 56; y++) {
		image_clear(&panel->image, 128, 64);
		card_show(&panel->card, &panel->image);
		image_fill(&panel->image, 0, y, 128, 8, WHITE);
		card_show(&panel->card, &panel->image);
		CHECK_EQ(registers(panel)->start_line, 0);
	}
	panel_detach(panel);
}

TEST(scrolling_can_be_turned_off)
{
	struct panel *panel = panel_lit((struct wiring){});

	scroll(panel, 3);
	CHECK_EQ(registers(panel)->start_line, 3);
	set_control(panel, "fast_scroll", "0");
	CHECK_GLASS(panel);
	CHECK_RANGE(scroll(panel, 3), 1000, 1100);
	CHECK_EQ(registers(panel)->start_line, 0);
	panel_detach(panel);
}

static void *show_noise(void *panel)
{
	for (int i = 0; i < 10; i++)
		panel_show_noise(panel);
	return NULL;
}

TEST(a_sensor_gets_its_turn)
{
	struct panel *panel = panel_lit((struct wiring){});
	int readings = 0, most_messages = 0, messages;
	pthread_t thread;

	pthread_create(&thread, NULL, show_noise, panel);
	for (; pthread_tryjoin_np(thread, NULL); readings++) {
		bench_meter();
		wire_receive(VBUS_SENSOR_ADDRESS);
		messages = bench_meter().transfers;
		most_messages = MAX(most_messages, messages);
		sleep_ms(1);
	}
	CHECK_RANGE(readings, 60, 1000);
	CHECK_EQ(most_messages, 1);
	CHECK_GLASS(panel);
	panel_detach(panel);
}
