// SPDX-License-Identifier: GPL-2.0
/* An fbdev client, at any of the three depths. */

#include <sys/mman.h>

#include "fbdev.h"

void fbdev_open(struct fbdev *fb, const char *path)
{
	if (!path)
		fail("there is no framebuffer device");
	fb->fd = must_succeed(open(path, O_RDWR | O_CLOEXEC), path);
	MUST(ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var));
	MUST(ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix));
}

static uint16_t rgb565(uint32_t pixel)
{
	return (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f);
}

void fbdev_pack(const struct fbdev *fb, const struct image *image, uint8_t *bytes)
{
	for (int y = 0; y < image->height; y++, bytes += fb->fix.line_length) {
		if (fb->var.bits_per_pixel == 32) {
			memcpy(bytes, image->pixel[y], 4 * image->width);
			continue;
		}
		memset(bytes, 0, fb->fix.line_length);
		for (int x = 0; x < image->width; x++) {
			uint32_t pixel = image->pixel[y][x];
			uint16_t word = image->greys ? rgb565(pixel) : 0xffff * is_lit(pixel);

			if (fb->var.bits_per_pixel == 16)
				memcpy(bytes + 2 * x, &word, 2);
			else
				bytes[x / 8] |= is_lit(pixel) << x % 8;
		}
	}
}

uint8_t *fbdev_map(const struct fbdev *fb)
{
	void *pixels = mmap(NULL, fb->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);

	if (pixels == MAP_FAILED)
		fail("mapping the framebuffer: %m");
	return pixels;
}

void fbdev_write(const struct fbdev *fb, const struct image *image)
{
	uint8_t bytes[sizeof(image->pixel)];

	fbdev_pack(fb, image, bytes);
	MUST(pwrite(fb->fd, bytes, image->height * fb->fix.line_length, 0));
}
