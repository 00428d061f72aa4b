// SPDX-License-Identifier: GPL-2.0
/* What people show on these panels. The console's font must be loaded. */

#include <math.h>

#include "scenes.h"

static void unchanged(struct image *image, int frame)
{
	image_test_card(image);
}

static void clock_face(struct image *image, int frame)
{
	int time = 12 * 3600 + 34 * 60 + 20 + frame;

	image_text(image, 0, 20, 2, text("%02d:%02d:%02d", time / 3600, time / 60 % 60, time % 60));
	image_text(image, 24, 50, 1, "Mon 21 Dec");
}

static void figures(struct image *image, int frame)
{
	image_text(image, 0, 2, 1, "IP 192.168.1.23");
	image_text(image, 0, 18, 1,
		   text("CPU %2d%% %d.%d C", below(100), 45 + below(8), below(10)));
	image_text(image, 0, 34, 1, text("Mem %d/921 MB", 200 + below(60)));
	image_text(image, 0, 50, 1, "Disk 4/29 GB");
}

/* Back and forth between 0 and @limit. */
static int bounce(int distance, int limit)
{
	return abs((distance + limit) % (2 * limit) - limit);
}

static void ball(struct image *image, int x, int y, int size)
{
	for (int row = 0; row < size; row++)
		for (int column = 0; column < size; column++)
			if (hypot(row - (size - 1) / 2.0, column - (size - 1) / 2.0) < size / 2.0)
				image_fill(image, x + column, y + row, 1, 1, WHITE);
}

static void sprites(struct image *image, int frame)
{
	ball(image, bounce(3 * frame, 116), bounce(2 * frame + 5, 52), 12);
	ball(image, bounce(2 * frame + 150, 120), bounce(frame + 70, 56), 8);
}

static void spectrum(struct image *image, int frame)
{
	for (int bar = 0; bar < 16; bar++) {
		int height = 30 + 20 * sin(frame * 0.3 + bar * 0.8) + below(7);

		image_fill(image, 8 * bar, 64 - height, 6, height, WHITE);
	}
}

static void scrolling_text(struct image *image, int frame)
{
	for (int line = frame / 5; line < frame / 5 + image->height / 10 + 2; line++) {
		char words[IMAGE_MAX / 8 + 1] = "";

		seed(line + 1);
		for (int i = 0; i < image->width / 8 - 3 + line % 4; i++)
			words[i] = below(6) ? 'a' + below(26) : ' ';
		image_text(image, 0, 10 * line - 2 * frame, 1, words);
	}
}

static void noise(struct image *image, int frame)
{
	image_noise(image);
}

/* These two change many scattered bytes, which is the most work for a planner. */
static void stars(struct image *image, int frame)
{
	seed(1);
	for (int star = 0; star < 40; star++)
		image_fill(image, (below(128) + (1 + star % 3) * frame) % 128, below(64), 1, 1,
			   WHITE);
}

static void waveform(struct image *image, int frame)
{
	for (int x = 0, y = 32; x < 128; x++) {
		y += (int)below(9) - 4;
		y = MIN(MAX(y, 0), 62);
		image_fill(image, x, y, 1, 2, WHITE);
	}
}

/* These two would save a little by moving the start line, and must not. */
static void menu(struct image *image, int frame)
{
	static const char *const items[] = { "Play", "Albums", "Artists", "Settings", "Power off" };
	int top = 12 * bounce(frame, 4);

	for (int i = 0; i < ARRAY_SIZE(items); i++)
		image_text(image, 4, 12 * i + 2, 1, items[i]);
	for (int i = 0; i < 12 * 128; i++)
		image->pixel[top + i / 128][i % 128] ^= WHITE;
}

static void slider(struct image *image, int frame)
{
	image_text(image, 0, 0, 1, "Vol");
	image_fill(image, 0, 12 + bounce(3 * frame, 42), 128, 10, WHITE);
}

const struct scene scenes[] = {
	{ "unchanged", unchanged, 0, .any_size = true },
	{ "clock", clock_face, 6.5, .sparse = true },
	{ "figures", figures, 13, .sparse = true },
	{ "sprites", sprites, 10, .sparse = true },
	{ "spectrum", spectrum, 27 },
	{ "scrolling", scrolling_text, 13, .any_size = true },
	{ "noise", noise, 106, .any_size = true },
	{ "stars", stars, NO_TARGET, .sparse = true },
	{ "waveform", waveform, NO_TARGET, .sparse = true },
	{ "menu", menu, NO_TARGET },
	{ "slider", slider, NO_TARGET },
	{ }
};

const struct scene *scene_find(const char *name)
{
	for (const struct scene *scene = scenes; scene->name; scene++)
		if (!strcmp(scene->name, name))
			return scene;
	fail("there is no scene called %s", name);
}

static void draw_tile(const struct scene *scene, struct image *image, int x, int y, int frame)
{
	struct image tile;

	image_clear(&tile, TILE_WIDTH, TILE_HEIGHT);
	seed(frame + 1);
	scene->draw(&tile, frame);
	for (int row = 0; row < MIN(TILE_HEIGHT, image->height - y); row++)
		memcpy(&image->pixel[y + row][x], tile.pixel[row],
		       MIN(TILE_WIDTH, image->width - x) * sizeof(**tile.pixel));
}

void scene_draw(const struct scene *scene, struct image *image, int frame)
{
	if (scene->any_size) {
		image_fill(image, 0, 0, image->width, image->height, 0);
		seed(frame + 1);
		scene->draw(image, frame);
		return;
	}
	/* Each tile is at another moment, so that no two are alike. */
	for (int y = 0; y < image->height; y += TILE_HEIGHT)
		for (int x = 0; x < image->width; x += TILE_WIDTH, frame += 17)
			draw_tile(scene, image, x, y, frame);
}

/* Bytes of RAM that differ, with both pictures at start line 0. */
int changed_bytes(const struct image *a, const struct image *b)
{
	int count = 0;

	for (int top = 0; top < a->height; top += 8) {
		for (int x = 0; x < a->width; x++) {
			bool differs = false;

			for (int y = top; y < top + 8; y++)
				differs |= is_lit(a->pixel[y][x]) != is_lit(b->pixel[y][x]);
			count += differs;
		}
	}
	return count;
}
