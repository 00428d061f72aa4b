// SPDX-License-Identifier: GPL-2.0
/* Moving lines sideways. Each rests at its beginning, and then goes round once. */

#include "text/marquee.h"

#define REST_MS	1000

struct moving_line {
	struct picture *strip;
	int top;
	bool right_to_left;
};

/* Takes @strip, which is the whole line and is wider than the display. */
void marquee_add(struct marquee *marquee, struct picture *strip, int top, bool right_to_left)
{
	struct moving_line line = { strip, top, right_to_left };

	marquee->lines = g_slist_prepend(marquee->lines, g_memdup2(&line, sizeof(line)));
}

static void draw_line(const struct moving_line *line, struct picture *picture, int64_t ms)
{
	const struct picture *strip = line->strip;
	int lap = strip->width + picture->width / 3;
	int moved = MAX(ms % (REST_MS + lap * MARQUEE_STEP_MS) - REST_MS, 0) / MARQUEE_STEP_MS;
	int first = line->right_to_left ? lap + strip->width - picture->width - moved : moved;

	for (int y = MAX(line->top, 0); y < MIN(line->top + strip->height, picture->height); y++) {
		const uint8_t *from = &strip->pixels[(y - line->top) * strip->width];

		for (int x = 0; x < picture->width; x++) {
			int column = (first + x) % lap;

			picture->pixels[y * picture->width + x] =
				column < strip->width ? from[column] : 0;
		}
	}
}

/* As it is @ms after the start. So a slow bus gets fewer frames, and not slower text. */
void marquee_draw(const struct marquee *marquee, struct picture *picture, int64_t ms)
{
	for (const GSList *item = marquee->lines; item; item = item->next)
		draw_line(item->data, picture, ms);
}
