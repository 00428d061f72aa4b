// SPDX-License-Identifier: GPL-2.0
/* Usage: fill32 FRAMEBUFFER   Built for 32-bit ARM. Lights every pixel, and waits for the glass. */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

_Static_assert(sizeof(long) == 4, "this must be built for 32 bits");

int main(int argc, char **argv)
{
	int fd = open(argv[1], O_RDWR), crtc = 0;
	struct fb_fix_screeninfo fix;
	void *pixels;

	if (fd < 0 || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "%s", argv[1]);
	pixels = mmap(NULL, fix.smem_len, PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");
	memset(pixels, 0xff, fix.smem_len);
	if (ioctl(fd, FBIO_WAITFORVSYNC, &crtc))
		err(1, "FBIO_WAITFORVSYNC");
	return 0;
}
