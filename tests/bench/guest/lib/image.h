/* SPDX-License-Identifier: GPL-2.0 */
#ifndef IMAGE_H
#define IMAGE_H

#include "util.h"

#define WHITE		0xffffff
#define GREY(level)	(0x111111 * (level))
#define IMAGE_MAX	256

/* XRGB8888. Pixels beyond the width and height hold anything. */
struct image {
	int width, height;
	bool greys;	/* it stands for 16 levels, not for lit and unlit */
	uint32_t pixel[IMAGE_MAX][IMAGE_MAX];
};

void image_clear(struct image *image, int width, int height);
void image_copy(struct image *to, const struct image *from);
void image_fill(struct image *image, int x, int y, int width, int height, uint32_t colour);
void image_text(struct image *image, int x, int y, int scale, const char *string);
void image_noise(struct image *image);
void image_test_card(struct image *image);
void image_turn(struct image *image, int anticlockwise);
void image_invert(struct image *image);
void image_move(struct image *image, int dx, int dy, bool wrap);
int image_differences(const struct image *a, const struct image *b);
void image_save(const struct image *image, const char *path);
void image_print(const struct image *image);

/* The driver's default rule, as the manual states it. */
static inline bool is_lit(uint32_t pixel)
{
	return (pixel >> 16 & 0xff) >= 128 || (pixel >> 8 & 0xff) >= 128 || (pixel & 0xff) >= 128;
}

/* The same for a grey panel: 0 to 15. */
static inline int level_of(uint32_t pixel)
{
	return (3 * (pixel >> 16 & 0xff) + 6 * (pixel >> 8 & 0xff) + (pixel & 0xff)) / 10 >> 4;
}

/* Takes the 8x8 font from the console, which must be on a panel. */
void image_load_font(void);

#endif
