// SPDX-License-Identifier: GPL-2.0
/* Grey pictures. */

#include "picture.h"

/* Black. Release it with g_free(). */
struct picture *picture_new(int width, int height)
{
	struct picture *picture = g_try_malloc0(sizeof(*picture) + (size_t)width * height);

	if (!picture)
		fail("there is not enough free memory for a picture of %dx%d; scale it down first",
		     width, height);
	picture->width = width;
	picture->height = height;
	return picture;
}

struct picture *picture_copy(const struct picture *picture)
{
	return g_memdup2(picture, sizeof(*picture) + picture_area(picture));
}

/* What lies outside the picture is ignored. */
void picture_fill(struct picture *picture, int x, int y, int width, int height, uint8_t grey)
{
	int left = MAX(x, 0), right = MIN(x + width, picture->width);

	for (int row = MAX(y, 0); left < right && row < MIN(y + height, picture->height); row++)
		memset(&picture->pixels[row * picture->width + left], grey, right - left);
}

/* By a multiple of 90 degrees. The result takes the place of @picture. */
struct picture *picture_turn(struct picture *picture, int clockwise)
{
	for (; clockwise; clockwise -= 90) {
		struct picture *turned = picture_new(picture->height, picture->width);
		const uint8_t *from = picture->pixels;

		for (int x = turned->width - 1; x >= 0; x--)
			for (int y = 0; y < turned->height; y++)
				turned->pixels[y * turned->width + x] = *from++;
		g_free(picture);
		picture = turned;
	}
	return picture;
}

/* Left to right. */
void picture_mirror(struct picture *picture)
{
	for (int y = 0; y < picture->height; y++) {
		uint8_t *left = &picture->pixels[y * picture->width];

		for (uint8_t *right = left + picture->width - 1; left < right; left++, right--) {
			uint8_t grey = *left;

			*left = *right;
			*right = grey;
		}
	}
}

void picture_invert(struct picture *picture)
{
	for (size_t i = 0; i < picture_area(picture); i++)
		picture->pixels[i] = LIT - picture->pixels[i];
}

bool picture_is_dark(const struct picture *picture)
{
	for (size_t i = 0; i < picture_area(picture); i++)
		if (picture->pixels[i])
			return false;
	return true;
}

/* Whether any pixel is neither dark nor fully lit. */
bool picture_has_greys(const struct picture *picture)
{
	for (size_t i = 0; i < picture_area(picture); i++)
		if (picture->pixels[i] && picture->pixels[i] != LIT)
			return true;
	return false;
}
