// SPDX-License-Identifier: GPL-2.0
/* Having the driver keep a picture, so that it outlasts the program. */

#include <sys/ioctl.h>

#include "device/keep.h"

/* @fd is the card or /dev/fbN. With no @picture, the console is let back. Returns an errno. */
int keep_try(int fd, const struct picture *picture, uint32_t flags, uint32_t yield_ms)
{
	struct drm_ssd1306_keep request = { .flags = flags, .yield_ms = yield_ms };

	if (picture) {
		request.greys = (uintptr_t)picture->pixels;
		request.width = picture->width;
		request.height = picture->height;
	}
	return ioctl(fd, DRM_IOCTL_SSD1306_KEEP, &request) ? errno : 0;
}

void keep_fail(const struct panel *panel, int error)
{
	if (error == ENODEV)
		fail("%s has gone: its driver was unbound", panel->name);
	if (!*read_line(panel->device, "console_hidden"))
		fail("the driver that is loaded is older than oledctl; reboot to load the new one");
	fail("cannot leave a picture on %s: %s", panel->name, strerror(error));
}

void keep_picture(const struct panel *panel, int fd, const struct picture *picture, uint32_t flags)
{
	int error = keep_try(fd, picture, flags, 0);

	if (error)
		keep_fail(panel, error);
}
