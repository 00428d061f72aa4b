/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The driver's own ioctls. The first three work on the card, on /dev/fbN and on a claim, and none
 * needs a DRM master. On the card and on a claim they return when the display shows the result.
 */
#ifndef SSD1306_UAPI_H
#define SSD1306_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/*
 * The picture has no hold time, so a status screen may replace it at once. If the picture comes
 * through a program's claim, the status screen still waits until that claim is closed.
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
#define SSD1306_CLAIM_CHIP	2

/**
 * struct drm_ssd1306_claim - get a file descriptor to draw through
 * @kind: one of SSD1306_CLAIM_*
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
 *
 * SSD1306_CLAIM_CHIP gives a program's claim that also borrows the chip, for a program that sends
 * its own commands over the bus. The driver sends nothing while such a claim is open, except to
 * turn the display off for a suspend or a shutdown. Drawing still succeeds. When the last such
 * claim is closed, the driver sends the init sequence and the current picture.
 */
struct drm_ssd1306_claim {
	__u32 kind;
};

/**
 * struct drm_ssd1306_brightness - set a brightness that ends with the program
 * @level: from 0 to 255
 *
 * Only a program's claim takes this ioctl. The display has this brightness until the claim is
 * closed, or until the user sets a brightness. The backlight's value stays as the user left it.
 * If several open claims have set a brightness, the latest one applies.
 */
struct drm_ssd1306_brightness {
	__u32 level;
};

#define DRM_IOCTL_SSD1306_KEEP		_IOW('d', 0x40, struct drm_ssd1306_keep)
#define DRM_IOCTL_SSD1306_CLAIM		_IOW('d', 0x41, struct drm_ssd1306_claim)
/* End a message's hold or the console's turn. The picture stays until a status screen draws. */
#define DRM_IOCTL_SSD1306_DISMISS	_IO('d', 0x42)
#define DRM_IOCTL_SSD1306_BRIGHTNESS	_IOW('d', 0x43, struct drm_ssd1306_brightness)

#endif
