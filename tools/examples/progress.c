// SPDX-License-Identifier: GPL-2.0
/*
 * A progress bar on the framebuffer device. The full bar stays when the program has ended.
 *
 *	cc progress.c -o progress
 */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define DEVICE	"/dev/oled/fb"
#define WHITE	0xffffff

int main(void)
{
	int fd = open(DEVICE, O_RDWR);
	struct fb_var_screeninfo screen;
	unsigned int width, height;
	uint32_t *pixels;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &screen))
		err(1, "cannot open " DEVICE);
	/* An earlier program may have chosen another depth. */
	screen.bits_per_pixel = 32;
	if (ioctl(fd, FBIOPUT_VSCREENINFO, &screen))
		err(1, "cannot set the depth");
	width = screen.xres;
	height = screen.yres;

	pixels = calloc(width * height, sizeof(*pixels));
	if (!pixels)
		err(1, "cannot make a picture");
	for (unsigned int x = 0; x < width; x++) {
		for (unsigned int y = height / 4; y < height * 3 / 4; y++)
			pixels[y * width + x] = WHITE;
		/* The driver sends only what has changed, and fsync() waits until it has. */
		if (pwrite(fd, pixels, width * height * sizeof(*pixels), 0) < 0 || fsync(fd))
			err(1, "cannot draw");
		usleep(10000);
	}
	return 0;
}
