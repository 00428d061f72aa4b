/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FBDEV_H
#define FBDEV_H

#include <linux/fb.h>

#include "image.h"

struct fbdev {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

void fbdev_open(struct fbdev *fb, const char *path);
void fbdev_pack(const struct fbdev *fb, const struct image *image, uint8_t *bytes);
uint8_t *fbdev_map(const struct fbdev *fb);
void fbdev_write(const struct fbdev *fb, const struct image *image);

#endif
