// SPDX-License-Identifier: GPL-2.0
/* The console moves pixels only in kernels with its legacy acceleration, and the bench has none. */

#include "fbdev/canvas.h"
#include "tests.h"

#define WIDTH	40
#define HEIGHT	12

static void a_move_may_overlap_and_leave_the_canvas(struct kunit *test)
{
	for (int round = 0; round < 200; round++) {
		struct ssd1306_bitmap canvas = new_bitmap(test, WIDTH, HEIGHT, round % 2 ? 4 : 1);
		const struct fb_copyarea area = {
			.dx = between(test, 0, WIDTH), .dy = between(test, 0, HEIGHT),
			.sx = between(test, 0, WIDTH), .sy = between(test, 0, HEIGHT),
			.width = between(test, 0, WIDTH), .height = between(test, 0, HEIGHT),
		};
		bool before[HEIGHT][WIDTH];

		for (u32 i = 0; i < WIDTH * HEIGHT; i++) {
			u32 x = i % WIDTH, y = i / WIDTH;

			before[y][x] = between(test, 0, 1);
			ssd1306_canvas_fill(&canvas, (struct fb_fillrect){ x, y, 1, 1 },
					    before[y][x]);
		}
		ssd1306_canvas_move(&canvas, area);

		for (u32 i = 0; i < WIDTH * HEIGHT; i++) {
			u32 x = i % WIDTH, from_x = x - area.dx + area.sx;
			u32 y = i / WIDTH, from_y = y - area.dy + area.sy;
			bool moved = x - area.dx < area.width && y - area.dy < area.height &&
				     from_x < WIDTH && from_y < HEIGHT;
			bool lit = moved ? before[from_y][from_x] : before[y][x];

			KUNIT_ASSERT_EQ(test, ssd1306_pixel(&canvas, x, y),
					lit ? ssd1306_white(&canvas) : 0);
		}
	}
}

static struct kunit_case canvas_cases[] = {
	KUNIT_CASE(a_move_may_overlap_and_leave_the_canvas),
	{ }
};

static struct kunit_suite canvas_suite = {
	.name = "ssd1306-canvas",
	.init = seed_random,
	.test_cases = canvas_cases,
};

kunit_test_suite(canvas_suite);
