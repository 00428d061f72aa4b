// SPDX-License-Identifier: GPL-2.0
/* Which framebuffer each virtual console is drawn on. */

#include <linux/fb.h>
#include <sys/ioctl.h>

#include "device/console.h"
#include "device/keep.h"

/* The "bind" file of fbcon, if it is driving the consoles; otherwise NULL. */
static char *bound_fbcon(void)
{
	for (char **driver = find_paths("/sys/class/vtconsole/vtcon*"); *driver; driver++)
		if (strstr(read_line(*driver, "name"), "frame buffer") &&
		    atoi(read_line(*driver, "bind")))
			return g_build_filename(*driver, "bind", NULL);
	return NULL;
}

static int open_fb(const struct panel *panel)
{
	int fd = open(panel->fb, O_RDONLY);

	if (fd < 0)
		fail_to_open(panel->fb);
	return fd;
}

/* Any framebuffer answers for them all. */
static int map_ioctl(const struct panel *panel, unsigned long request, struct fb_con2fbmap *map)
{
	int fd = open_fb(panel), ret = ioctl(fd, request, map);

	close(fd);
	return ret;
}

/* A framebuffer's number, or -1. */
static int get_fb(const struct panel *panel, int tty)
{
	struct fb_con2fbmap map = { .console = tty };

	return map_ioctl(panel, FBIOGET_CON2FBMAP, &map) ? -1 : (int)map.framebuffer;
}

static void set_fb(const struct panel *panel, int tty, int fb)
{
	struct fb_con2fbmap map = { .console = tty, .framebuffer = fb };

	if (map_ioctl(panel, FBIOPUT_CON2FBMAP, &map))
		fail("cannot move tty%d to /dev/fb%d: %m; the kernel needs FRAMEBUFFER_CONSOLE",
		     tty, fb);
}

/* Only this one is drawn, on whichever screen it is. 0 if the kernel has no consoles. */
int console_in_front(void)
{
	int tty;

	return sscanf(read_line("/sys/class/tty/tty0", "active"), "tty%d", &tty) == 1 ? tty : 0;
}

bool console_is_on(const struct panel *panel, int tty)
{
	return panel->fb && get_fb(panel, tty) == panel->fb_number && bound_fbcon() &&
	       !atoi(panel_read(panel, "console_hidden"));
}

/* The first framebuffer that is not one of our panels, or -1. */
static int main_screen(void)
{
	for (char **fb = find_paths("/sys/class/graphics/fb[0-9]*"); *fb; fb++)
		if (!g_str_has_prefix(read_line(*fb, "name"), "ssd1306"))
			return atoi(strrchr(*fb, 'b') + 1);
	return -1;
}

/* Take every console off the panel. Returns NULL, or why that cannot be done. */
const char *console_remove(const struct panel *panel)
{
	char *bind = panel->fb ? bound_fbcon() : NULL;
	bool here = false, elsewhere = false;
	int refuge = main_screen();

	for (int tty = 1; bind && tty <= MAX_NR_CONSOLES; tty++) {
		int fb = get_fb(panel, tty);

		if (fb != panel->fb_number)
			elsewhere |= fb >= 0;
		else if (refuge >= 0)
			set_fb(panel, tty, refuge);
		else
			here = true;
	}
	if (!here)
		return NULL;
	if (elsewhere)
		return "the only other screen is a panel with a console; use 'console all' on that";
	if (write_line(bind, "0"))
		return "with no other screen to move it to, that needs root; use sudo";
	return NULL;
}

/* Have the console redrawn. */
void console_repaint(const struct panel *panel)
{
	int fd = panel->fb ? open(panel->fb, O_RDONLY) : -1;
	struct fb_var_screeninfo var;

	if (fd < 0)
		return;
	if (!ioctl(fd, FBIOGET_VSCREENINFO, &var)) {
		var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
		var.yoffset = 0;
		ioctl(fd, FBIOPUT_VSCREENINFO, &var);
	}
	close(fd);
}

/*
 * After console_remove(). The driver ends the console's turn when the last console goes, but the
 * console may have been asked for when there was none.
 */
void console_end_turn(const struct panel *panel)
{
	int fd;

	if (atoi(panel_read(panel, "console_hidden")))
		return;
	fd = open_fb(panel);
	keep_dismiss(panel, fd);
	close(fd);
}

/* If fbcon is not bound, this binds it, and then every console comes along. */
void console_bring(const struct panel *panel, int first, int last)
{
	int front = console_in_front(), fd;

	for (int tty = first; tty <= last; tty++)
		set_fb(panel, tty, panel->fb_number);
	/* This comes second, since the driver unblanks only a console that is on the panel. */
	fd = open_fb(panel);
	keep_picture(panel, fd, NULL, 0);
	close(fd);
	console_repaint(panel);
	if (!console_is_on(panel, front))
		notice("tty%d shows while it is in front: Ctrl-Alt-F%d, or 'sudo chvt %d'",
		       first, first, first);
	panel_say_if_off(panel);
	panel_say_if_covered(panel);
}
