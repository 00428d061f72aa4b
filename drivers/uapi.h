/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* The driver's one ioctl of its own. Both the card and /dev/fbN take it. */
#ifndef SSD1306_UAPI_H
#define SSD1306_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* The picture only fills the time, so nobody need yield to it. */
#define SSD1306_KEEP_IDLE	0x1
/* The panel is off for as long as the picture would show. */
#define SSD1306_KEEP_OFF	0x2

/**
 * struct drm_ssd1306_keep - leave a picture on the panel, in front of the console
 * @greys: address of @width times @height bytes, row by row; or 0 to show the console again
 * @width: that of the mode
 * @height: likewise
 * @flags: any of SSD1306_KEEP_IDLE and SSD1306_KEEP_OFF
 * @yield_ms: fail with EBUSY if a picture was kept, or drawn on /dev/fbN, this recently
 */
struct drm_ssd1306_keep {
	__u64 greys;
	__u32 width;
	__u32 height;
	__u32 flags;
	__u32 yield_ms;
};

#define DRM_IOCTL_SSD1306_KEEP	_IOW('d', 0x40, struct drm_ssd1306_keep)

#endif
