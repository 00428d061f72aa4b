/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_ARBITER_H
#define SSD1306_ARBITER_H

#include <linux/ktime.h>

#include "uapi.h"

/* Whose picture it is. */
enum ssd1306_owner {
	SSD1306_OWNER_NONE,
	SSD1306_OWNER_CONSOLE,
	SSD1306_OWNER_FBDEV,		/* a program's, drawn on /dev/fbN */
	SSD1306_OWNER_MESSAGE,		/* kept, with no claim */
	SSD1306_OWNER_PROGRAM,		/* kept through a program's claim */
	SSD1306_OWNER_STATUS,		/* kept through a status screen's claim */
	SSD1306_OWNER_MASTER,		/* a DRM master's */
} __packed;

/* What the owner of a picture wants the display to be while that picture is in front. */
enum ssd1306_light {
	SSD1306_LIGHT_OFF,
	SSD1306_LIGHT_DIM,
	SSD1306_LIGHT_ON,
	SSD1306_LIGHT_WOKEN,		/* it wants dim or off, but the user has overruled that */
} __packed;

enum ssd1306_master_state {
	SSD1306_MASTER_NONE,
	SSD1306_MASTER_IDLE,		/* there is one, but it has no picture on the plane */
	SSD1306_MASTER_IN_FRONT,
} __packed;

enum ssd1306_console_state {
	SSD1306_CONSOLE_BLANKED,	/* it has turned the display off, or there can be none */
	SSD1306_CONSOLE_SHOWN,
	SSD1306_CONSOLE_COVERED,	/* by a program on /dev/fbN; new text can bring it back */
	SSD1306_CONSOLE_HIDDEN,		/* by a kept picture, until somebody asks for it */
} __packed;

/* How long status screens leave the last drawing alone. */
enum ssd1306_hold {
	SSD1306_HOLD_NONE,
	SSD1306_HOLD_USUAL,		/* each status screen says how long */
	SSD1306_HOLD_OWN,		/* the message has said how long */
} __packed;

/**
 * struct ssd1306_arbiter - the state from which it follows who has the display
 * @has_fbdev: there is a /dev/fbN, and so there can be a console
 * @user_off: the user has turned the display off, through the backlight
 * @master: the DRM master
 * @master_light: what that master wants while it is in front
 * @console: the console
 * @console_turn: the user has asked for the console, so status screens wait
 * @picture: whose picture was drawn last, apart from the master's and the console's
 * @light: what the owner of @picture wants; off if there is no picture
 * @blanked: a program has blanked /dev/fbN, which darkens everything but a master
 * @fbdev_drawn: a program has drawn on /dev/fbN, and the device has been open ever since
 * @idle_when_closed: @hold ends when the claim @kept_by is closed
 * @unseen: @picture is a message that came behind a master, and its hold has not begun
 * @hold: the kind of hold that the last drawing has
 * @hold_ms: the length of a message's own hold
 * @fbdev_users: how many times user space has /dev/fbN open
 * @programs: how many of the programs' open claims have drawn
 * @status_screens: how many of the status screens' open claims have drawn
 * @newest_status: the id of the newest of those, or 0 if that one has just ended
 * @kept_by: the id of the open claim that @picture came through, or 0
 * @held_from: when @hold began
 *
 * All zeroes is the first state.
 */
struct ssd1306_arbiter {
	bool has_fbdev;
	bool user_off;
	enum ssd1306_master_state master;
	enum ssd1306_light master_light;
	enum ssd1306_console_state console;
	bool console_turn;
	enum ssd1306_owner picture;
	enum ssd1306_light light;
	bool blanked;
	bool fbdev_drawn;
	bool idle_when_closed;
	bool unseen;
	enum ssd1306_hold hold;
	u32 hold_ms;
	unsigned int fbdev_users;
	unsigned int programs;
	unsigned int status_screens;
	unsigned int newest_status;
	unsigned int kept_by;
	ktime_t held_from;
};

/**
 * struct ssd1306_claim - the part of the state that belongs to one open claim
 * @id: above 0, and higher for a newer claim
 * @is_status: it is a status screen's, and not a program's
 * @has_drawn: its last request that was granted had a picture
 *
 * Opening a claim is no event, so a claim that never draws is in nobody's way.
 */
struct ssd1306_claim {
	unsigned int id;
	bool is_status;
	bool has_drawn;
};

enum ssd1306_event_type {
	SSD1306_EV_MASTER_SET,
	SSD1306_EV_MASTER_DREW,		/* a commit has left its framebuffer on a lit CRTC */
	SSD1306_EV_MASTER_OFF,		/* a commit has left the CRTC off */
	SSD1306_EV_MASTER_WITHDREW,	/* its framebuffer was removed, or replaced by fbdev's */
	SSD1306_EV_MASTER_DROPPED,

	SSD1306_EV_FBDEV_ADDED,
	SSD1306_EV_FBDEV_OPENED,
	SSD1306_EV_FBDEV_DREW,
	SSD1306_EV_FBDEV_BLANKED,
	SSD1306_EV_FBDEV_UNBLANKED,
	SSD1306_EV_FBDEV_CLOSED,

	SSD1306_EV_CONSOLE_PRINTED,	/* text, and not a blink of the cursor */
	SSD1306_EV_CONSOLE_BLANKED,
	SSD1306_EV_CONSOLE_UNBLANKED,
	SSD1306_EV_CONSOLE_LEFT,	/* no console is on this display any more */

	SSD1306_EV_KEEP_PICTURE,	/* DRM_IOCTL_SSD1306_KEEP */
	SSD1306_EV_ASK_FOR_CONSOLE,	/* the same, with no picture */
	SSD1306_EV_DISMISS,		/* DRM_IOCTL_SSD1306_DISMISS */
	SSD1306_EV_CLAIM_CLOSED,

	SSD1306_EV_BACKLIGHT_OFF,
	SSD1306_EV_BACKLIGHT_ON,
	SSD1306_EV_BRIGHTNESS_CHANGED,
	SSD1306_EV_WAKE,		/* the user wants light, whoever turned the display off */
};

/**
 * struct ssd1306_event - something that has happened, or that somebody asks for
 * @type: what it is
 * @claim: the claim that was closed, or that a request came through; otherwise NULL
 * @flags: a request's SSD1306_KEEP_* flags, which have been checked
 * @ms: a request's &drm_ssd1306_keep.yield_ms or &drm_ssd1306_keep.hold_ms
 */
struct ssd1306_event {
	enum ssd1306_event_type type;
	struct ssd1306_claim *claim;
	u32 flags;
	u32 ms;
};

bool ssd1306_arbiter_step(struct ssd1306_arbiter *state, const struct ssd1306_event *event,
			  ktime_t now);

enum ssd1306_owner ssd1306_arbiter_behind_master(const struct ssd1306_arbiter *state);
enum ssd1306_owner ssd1306_arbiter_front(const struct ssd1306_arbiter *state);
enum ssd1306_light ssd1306_arbiter_light(const struct ssd1306_arbiter *state);

extern const char *const ssd1306_owner_names[];
extern const char *const ssd1306_event_names[];

#endif
