// SPDX-License-Identifier: GPL-2.0
/* Pixel art that was enlarged, such as a QR code: finding its dots, and keeping them all alike. */

#include "image/grid.h"

static int common_divisor(int a, int b)
{
	return b ? common_divisor(b, a % b) : a;
}

/* A change of colour comes before this @position, on an axis of this @length. */
static void add_edge(struct grid *grid, int *margin, int position, int length)
{
	grid->pitch = common_divisor(position, grid->pitch);
	*margin = MIN(*margin, MIN(position, length - position));
}

void grid_add(struct grid *grid, const struct picture *picture)
{
	int width = picture->width, height = picture->height;

	if (!grid->pitch)
		*grid = (struct grid){ common_divisor(width, height), width / 2, height / 2 };
	for (int y = 0; y < height && grid->pitch > 1; y++) {
		const uint8_t *row = &picture->pixels[y * width];

		if (y && !memcmp(row, row - width, width))
			continue;
		if (y)
			add_edge(grid, &grid->margin_y, y, height);
		for (int x = 1; x < width; x++)
			if (row[x] != row[x - 1])
				add_edge(grid, &grid->margin_x, x, width);
	}
}

/* Whether @length pixels fit in @room with dots of @zoom, if only margin is lost, and not all. */
static bool fits(const struct grid *grid, int length, int margin, int zoom, int room)
{
	return length / grid->pitch * zoom <= room ||
	       (length - 2 * margin) / grid->pitch * zoom + 2 <= room;
}

/*
 * A new picture of at most @width by @height, in which every dot is the same whole number of
 * pixels. That number is rounded up if this costs only some of the margin, since a QR code with
 * a thin margin is read more easily than one of half the size. NULL if there are too many dots.
 */
struct picture *grid_shrink(const struct grid *grid, const struct picture *picture, int width,
			    int height)
{
	int pitch = grid->pitch, across = picture->width / pitch, down = picture->height / pitch;
	int zoom = 1 + MIN((width - 1) / across, (height - 1) / down), left, top;
	struct picture *small;

	if (!fits(grid, picture->width, grid->margin_x, zoom, width) ||
	    !fits(grid, picture->height, grid->margin_y, zoom, height))
		zoom--;
	if (!zoom)
		return NULL;
	small = picture_new(MIN(across * zoom, width), MIN(down * zoom, height));
	/* An odd pixel is cut from the start, so that the art lies where scale() would put it. */
	left = (across * zoom - small->width + 1) / 2;
	top = (down * zoom - small->height + 1) / 2;
	for (int y = 0; y < small->height; y++) {
		const uint8_t *row = &picture->pixels[(top + y) / zoom * pitch * picture->width];

		for (int x = 0; x < small->width; x++)
			small->pixels[y * small->width + x] = row[(left + x) / zoom * pitch];
	}
	return small;
}
