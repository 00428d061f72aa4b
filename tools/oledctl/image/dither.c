// SPDX-License-Identifier: GPL-2.0
/* Any grey to the few levels that a panel has. */

#include "image/dither.h"

/* Between neighbours. A smaller step is taken for shading. */
#define EDGE_CONTRAST	48

/* Floyd-Steinberg, to and fro. Errors are kept in sixteenths, with a spare cell at each end. */
static void diffuse(struct picture *picture, int levels)
{
	int width = picture->width;
	int *errors = g_new0(int, (width + 2) * (picture->height + 1));

	for (int y = 0; y < picture->height; y++) {
		int *here = &errors[y * (width + 2) + 1], *below = here + width + 2;
		int step = y % 2 ? -1 : 1;

		for (int x = y % 2 ? width - 1 : 0; x >= 0 && x < width; x += step) {
			uint8_t *pixel = &picture->pixels[y * width + x];
			int error = *pixel + here[x] / 16;

			/* An exact level takes no error, so that margins stay clean. */
			if (*pixel % level_step(levels) == 0)
				continue;
			*pixel = nearest_grey(error, levels);
			error -= *pixel;
			here[x + step] += 7 * error;
			below[x - step] += 3 * error;
			below[x] += 5 * error;
			below[x + step] += error;
		}
	}
	g_free(errors);
}

/* Bayer's 8x8 matrix, as thresholds from 2 to 254. */
static int ordered_threshold(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return 4 * rank + 2;
}

/* The darkest and the lightest of a pixel and its neighbours. */
static void find_range(const struct picture *picture, int x, int y, int *darkest, int *lightest)
{
	int right = MIN(x + 1, picture->width - 1), bottom = MIN(y + 1, picture->height - 1);

	*darkest = LIT;
	*lightest = 0;
	for (int row = MAX(y - 1, 0); row <= bottom; row++) {
		for (int column = MAX(x - 1, 0); column <= right; column++) {
			*darkest = MIN(*darkest, picture->pixels[row * picture->width + column]);
			*lightest = MAX(*lightest, picture->pixels[row * picture->width + column]);
		}
	}
}

/*
 * Give each pixel at an edge a level of its own, so that diffuse() passes it by. With two levels,
 * the lighter side of the edge is lit. That keeps a stroke whole even if it is thin or coloured.
 */
static void settle_edges(struct picture *picture, int levels)
{
	g_autofree struct picture *source = picture_copy(picture);
	uint8_t *pixel = picture->pixels;
	int darkest, lightest;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++, pixel++) {
			find_range(source, x, y, &darkest, &lightest);
			if (lightest - darkest < EDGE_CONTRAST)
				continue;
			*pixel = levels > MONO_LEVELS ? nearest_grey(*pixel, levels) :
				 LIT * (2 * *pixel > darkest + lightest);
		}
	}
}

/* A grey that is one of the @levels already stays as it is. */
void dither(struct picture *picture, enum dither method, int levels)
{
	uint8_t *pixel = picture->pixels;
	int step = level_step(levels);

	if (method == DITHER_AREAS)
		settle_edges(picture, levels);
	if (method == DITHER_DIFFUSE || method == DITHER_AREAS) {
		diffuse(picture, levels);
		return;
	}
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++, pixel++) {
			int threshold = method == DITHER_ORDERED ? ordered_threshold(x, y) : 128;
			int excess = *pixel % step;

			*pixel += (excess * LIT >= threshold * step ? step : 0) - excess;
		}
	}
}

void dither_by_threshold(struct picture *picture, int least_lit)
{
	for (size_t i = 0; i < picture_area(picture); i++)
		picture->pixels[i] = picture->pixels[i] >= least_lit ? LIT : 0;
}
