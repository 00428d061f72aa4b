// SPDX-License-Identifier: GPL-2.0
/* Having the driver keep a picture, so that it outlasts the program. */

#include <sys/ioctl.h>

#include "device/keep.h"

/*
 * @fd is the card, /dev/fbN or a claim. With no @picture, the console is let back. @ms is how long
 * to yield to another picture, or with SSD1306_KEEP_HOLD to hold this one. Returns an errno.
 */
int keep_try(int fd, const struct picture *picture, uint32_t flags, uint32_t ms)
{
	struct drm_ssd1306_keep request = { .flags = flags, .yield_ms = ms };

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
	/* oledctl makes only valid requests, so the driver does not know this one. */
	if (error == EINVAL || error == ENOTTY)
		quit(EXIT_NEEDS_REBOOT, NEEDS_REBOOT);
	fail("cannot leave a picture on %s: %s", panel->name, strerror(error));
}

void keep_picture(const struct panel *panel, int fd, const struct picture *picture, uint32_t flags)
{
	int error = keep_try(fd, picture, flags, 0);

	if (error)
		keep_fail(panel, error);
}

void keep_message(const struct panel *panel, int fd, const struct picture *picture, int64_t hold_ms)
{
	int error = hold_ms == USUAL_HOLD ? keep_try(fd, picture, 0, 0) :
					    keep_try(fd, picture, SSD1306_KEEP_HOLD, hold_ms);

	if (error)
		keep_fail(panel, error);
}

/* Returns a descriptor to keep pictures through. */
int keep_claim(const struct panel *panel, int fd, uint32_t kind)
{
	int claim = ioctl(fd, DRM_IOCTL_SSD1306_CLAIM, &(struct drm_ssd1306_claim){ .kind = kind });

	if (claim < 0)
		keep_fail(panel, errno);
	return claim;
}

/* End a message's hold or the console's turn. A panel that has gone has neither. */
void keep_dismiss(const struct panel *panel, int fd)
{
	if (ioctl(fd, DRM_IOCTL_SSD1306_DISMISS) && errno != ENODEV)
		keep_fail(panel, errno);
}
