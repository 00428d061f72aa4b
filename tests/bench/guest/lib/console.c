// SPDX-License-Identifier: GPL-2.0
/* The first virtual console. */

#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/tiocl.h>

#include "console.h"

static int tty(void)
{
	static int fd;

	if (!fd)
		fd = MUST(open("/dev/tty1", O_RDWR | O_NOCTTY | O_CLOEXEC));
	return fd;
}

/* A disabled console draws nothing, and leaves /dev/fb0 to others. */
void console_enable(bool enable)
{
	MUST(ioctl(tty(), KDSETMODE, enable ? KD_TEXT : KD_GRAPHICS));
}

void console_write(const char *string)
{
	MUST(write(tty(), string, strlen(string)));
}

void console_type(char key)
{
	MUST(ioctl(tty(), TIOCSTI, &key));
}

/* One of the kernel's own. False if it refuses: it does so for one that is too large. */
bool console_set_font(const char *name)
{
	struct console_font_op op = { KD_FONT_OP_SET_DEFAULT, .data = (void *)name };

	return !ioctl(tty(), KDFONTOP, &op);
}

/* As "oledctl console" does. The console takes its font along, whether that fits or not. */
void console_move(const char *framebuffer)
{
	struct fb_con2fbmap map = { 1, atoi(framebuffer + strlen("/dev/fb")) };
	int fd = MUST(open(framebuffer, O_RDONLY));

	MUST(ioctl(fd, FBIOPUT_CON2FBMAP, &map));
	close(fd);
}

/* As "oledctl console off" does where there is no other screen. console_move() undoes it. */
void console_remove(void)
{
	write_file("/sys/class/vtconsole/vtcon1/bind", "0");
}

/* As "setterm --blank force" does. */
void console_blank(void)
{
	MUST(ioctl(tty(), TIOCLINUX, &(char){ TIOCL_BLANKSCREEN }));
}

bool console_is_blank(void)
{
	return MUST(ioctl(tty(), TIOCLINUX, &(char){ TIOCL_BLANKEDSCREEN }));
}

/* Draw the console's text on a cleared @image, with no cursor. */
void console_render(struct image *image)
{
	int fd = MUST(open("/dev/vcs1", O_RDONLY));
	struct winsize size;
	char line[IMAGE_MAX] = "";

	image_load_font();
	MUST(ioctl(tty(), TIOCGWINSZ, &size));
	if (size.ws_col != image->width / 8 || size.ws_row != image->height / 8)
		fail("the console has %dx%d cells", size.ws_col, size.ws_row);
	for (int row = 0; row < size.ws_row; row++) {
		MUST(read(fd, line, size.ws_col));
		image_text(image, 0, 8 * row, 1, line);
	}
	close(fd);
}
