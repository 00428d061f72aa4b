// SPDX-License-Identifier: GPL-2.0
/*
 * A chequerboard through KMS, one square at a time. It shows until you press Ctrl-C.
 *
 *	cc squares.c -o squares $(pkg-config --cflags --libs libdrm)
 */

#define _FILE_OFFSET_BITS 64	/* DRM's mmap offsets do not fit in 32 bits */

#include <err.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#define SIDE	16

int main(void)
{
	int fd = open("/dev/oled/card", O_RDWR);
	drmModeRes *card = drmModeGetResources(fd);
	drmModeConnector *connector = card ? drmModeGetConnector(fd, card->connectors[0]) : NULL;
	uint32_t width, height, handle, pitch, id;
	uint64_t size, offset;
	char *pixels;

	if (!connector)
		err(1, "cannot open /dev/oled/card");
	width = connector->modes[0].hdisplay;
	height = connector->modes[0].vdisplay;

	/* Depth 24 at 32 bits a pixel is XRGB8888. */
	if (drmModeCreateDumbBuffer(fd, width, height, 32, 0, &handle, &pitch, &size) ||
	    drmModeAddFB(fd, width, height, 24, 32, pitch, handle, &id) ||
	    drmModeMapDumbBuffer(fd, handle, &offset))
		err(1, "cannot make a buffer");
	pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	if (pixels == MAP_FAILED)
		err(1, "cannot map the buffer");
	if (drmModeSetCrtc(fd, card->crtcs[0], id, 0, 0, card->connectors, 1, connector->modes))
		err(1, "cannot set the mode; is another program using the display?");

	for (uint32_t y = 0; y + SIDE <= height; y += SIDE) {
		for (uint32_t x = y % (2 * SIDE); x + SIDE <= width; x += 2 * SIDE) {
			for (uint32_t row = y; row < y + SIDE; row++)
				memset(pixels + row * pitch + 4 * x, 0xff, 4 * SIDE);
			/* Nothing is sent until this call, which returns when the square shows. */
			if (drmModeDirtyFB(fd, id, NULL, 0))
				err(1, "cannot show the buffer");
			usleep(50000);
		}
	}
	pause();
}
