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

/* oledctl makes only valid requests, so after these errors the driver does not know one. */
static bool driver_is_older(int error)
{
	return error == EINVAL || error == ENOTTY;
}

void keep_fail(const struct panel *panel, int error)
{
	if (error == ENODEV)
		fail("%s has gone: its driver was unbound", panel->name);
	if (driver_is_older(error))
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

/* For a request that a wrapped program can do without. Returns the ioctl's result. */
static int ask_or_warn(int fd, unsigned long command, void *request, const char *action)
{
	int result = ioctl(fd, command, request);
	static bool said;

	if (result < 0 && errno != ENODEV && !said) {
		notice("cannot %s: %s", action,
		       driver_is_older(errno) ? NEEDS_REBOOT : strerror(errno));
		said = true;
	}
	return result;
}

/* Returns a claim, or -1. The driver sends nothing to the chip until the claim is closed. */
int keep_borrow_chip(int fd)
{
	struct drm_ssd1306_claim request = { .kind = SSD1306_CLAIM_CHIP };

	return ask_or_warn(fd, DRM_IOCTL_SSD1306_CLAIM, &request, "keep the driver off the chip");
}

/* The user's brightness returns when the program's @claim is closed. */
void keep_brightness(int claim, uint8_t level)
{
	struct drm_ssd1306_brightness request = { .level = level };

	ask_or_warn(claim, DRM_IOCTL_SSD1306_BRIGHTNESS, &request, "set the brightness");
}

/* End a message's hold or the console's turn. A panel that has gone has neither. */
void keep_dismiss(const struct panel *panel, int fd)
{
	if (ioctl(fd, DRM_IOCTL_SSD1306_DISMISS) && errno != ENODEV)
		keep_fail(panel, errno);
}
