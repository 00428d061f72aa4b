/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The driver's own ioctls. The card, /dev/fbN and a claim all take all three, and none needs a DRM
 * master. On the card and on a claim they return when the display shows the result.
 */
#ifndef SSD1306_UAPI_H
#define SSD1306_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/*
 * The picture only fills idle time: later requests do not yield to it. If it comes through a
 * program's claim, that applies once the claim is closed.
 */
#define SSD1306_KEEP_IDLE	0x1
/* The display is off for as long as the picture would show. */
#define SSD1306_KEEP_OFF	0x2
/* A status screen leaves this picture for @hold_ms, in place of its own time. */
#define SSD1306_KEEP_HOLD	0x4
/* Fail with EBUSY unless the last picture also came through this claim. */
#define SSD1306_KEEP_IF_OWN	0x8
/*
 * The picture shows at half of the user's brightness, which itself stays as it is. Only a status
 * screen's claim takes this flag.
 */
#define SSD1306_KEEP_DIM	0x10

#define SSD1306_HOLD_FOREVER	0xffffffff

/**
 * struct drm_ssd1306_keep - leave a picture on the display, in front of the console
 * @greys: address of @width times @height bytes, row by row; or 0 to show the console again
 * @width: the width of the mode
 * @height: the height of the mode
 * @flags: any of SSD1306_KEEP_*
 * @yield_ms: fail with EBUSY if a picture was kept, or drawn on /dev/fbN, this recently
 * @hold_ms: takes the place of @yield_ms if @flags has SSD1306_KEEP_HOLD
 *
 * The driver keeps the picture, so it outlasts the program. It shows until something else is drawn.
 * Behind a DRM master it shows when that lets go, and a message's hold begins only then.
 */
struct drm_ssd1306_keep {
	__u64 greys;
	__u32 width;
	__u32 height;
	__u32 flags;
	union {
		__u32 yield_ms;
		__u32 hold_ms;
	};
};

#define SSD1306_CLAIM_PROGRAM	0
#define SSD1306_CLAIM_STATUS	1

/**
 * struct drm_ssd1306_claim - get a file descriptor to draw through
 * @kind: SSD1306_CLAIM_PROGRAM or SSD1306_CLAIM_STATUS
 *
 * The ioctl returns a new descriptor, a claim, which is closed on exec.
 *
 * Once a program has kept a picture through its claim, status screens wait until the claim is
 * closed, however the program ends.
 *
 * Through a status screen's claim, keeping a picture fails with EBUSY while a program, a message
 * or the console has the display, or a newer status screen that has drawn. Behind a DRM master it
 * succeeds, and shows afterwards. poll() finds the claim readable when it is worth trying again,
 * but not when a hold merely runs out.
 *
 * The user wakes a status screen that is off or dim by turning the display on, and one that is dim
 * also by changing the brightness. SSD1306_KEEP_OFF and SSD1306_KEEP_DIM then fail with EBUSY,
 * until a picture has been kept with neither.
 */
struct drm_ssd1306_claim {
	__u32 kind;
};

#define DRM_IOCTL_SSD1306_KEEP		_IOW('d', 0x40, struct drm_ssd1306_keep)
#define DRM_IOCTL_SSD1306_CLAIM		_IOW('d', 0x41, struct drm_ssd1306_claim)
/* End a message's hold or the console's turn. The picture stays until a status screen draws. */
#define DRM_IOCTL_SSD1306_DISMISS	_IO('d', 0x42)

#endif
