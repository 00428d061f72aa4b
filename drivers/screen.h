/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_SCREEN_H
#define SSD1306_SCREEN_H

#include <linux/sched.h>

#include "arbiter.h"
#include "frame/convert.h"
#include "panel/panel.h"

#define SSD1306_LOGGED_TRANSITIONS	32

/**
 * struct ssd1306_screen_fbdev - what the screen needs of /dev/fbN
 * @render: put the console's picture, or else the programs', into @to; return whether @to changed
 * @copy: put @picture into the memory that programs see
 * @update: calls ssd1306_screen_update_fbdev() at a moment when no mapped write can be lost
 * @unblank: has the console end its own blanking
 *
 * The two functions are called with the panel's lock held.
 */
struct ssd1306_screen_fbdev {
	bool (*render)(struct ssd1306_screen_fbdev *fbdev, bool console, struct ssd1306_bitmap *to);
	void (*copy)(struct ssd1306_screen_fbdev *fbdev, const struct ssd1306_bitmap *picture);
	struct delayed_work *update;
	struct work_struct *unblank;
};

/**
 * struct ssd1306_transition - an event that changed the arbiter's state
 * @at: when it came
 * @type: what it was
 * @claim: the id of its claim, or 0
 * @state: the state that it led to
 */
struct ssd1306_transition {
	ktime_t at;
	enum ssd1306_event_type type;
	unsigned int claim;
	struct ssd1306_arbiter state;
};

/**
 * struct ssd1306_brightness - a brightness that a program has set through its claim
 * @node: in &ssd1306_screen.brightnesses, or else empty
 * @level: the brightness
 */
struct ssd1306_brightness {
	struct list_head node;
	u8 level;
};

/**
 * struct ssd1306_screen - the pictures that there are to show, and the state that chooses one
 * @panel: is told the outcome. Its lock guards everything here.
 * @fbdev: NULL if there is no /dev/fbN
 * @conversion: how colours become levels of grey; may be read without the lock
 * @plane: the DRM master's picture
 * @framebuffer: the console's picture or that of /dev/fbN, whichever was last wanted
 * @kept: the picture that was left through the ioctl
 * @brightness: the user's, as the backlight has it
 * @brightnesses: those that programs have set since, latest first. The first replaces the user's.
 * @master: the name of the master's process, or empty
 * @state: who has the display
 * @console_shows: by @state, only a master can be in front of the console; may be read without
 *	the lock
 * @transitions: counts the changes of @state; may be read without the lock
 * @log: the last of those changes, in a ring
 * @news: is woken at each change. Status screens wait here.
 */
struct ssd1306_screen {
	struct ssd1306_panel *panel;
	struct ssd1306_screen_fbdev *fbdev;
	enum ssd1306_conversion conversion;
	struct ssd1306_bitmap plane, framebuffer, kept;
	u8 brightness;
	struct list_head brightnesses;
	char master[TASK_COMM_LEN];

	struct ssd1306_arbiter state;
	bool console_shows;
	unsigned int transitions;
	struct ssd1306_transition log[SSD1306_LOGGED_TRANSITIONS];
	wait_queue_head_t news;
};

struct drm_device;

int ssd1306_screen_init(struct ssd1306_screen *screen, struct drm_device *drm,
			struct ssd1306_panel *panel);
bool ssd1306_screen_report(struct ssd1306_screen *screen, enum ssd1306_event_type type);
void ssd1306_screen_wait(struct ssd1306_screen *screen);

/* From the DRM pipe. */
void ssd1306_screen_set_master(struct ssd1306_screen *screen, struct task_struct *task);
bool ssd1306_screen_plane_committed(struct ssd1306_screen *screen, enum ssd1306_event_type type,
				    bool redrawn);
void ssd1306_screen_plane_converted(struct ssd1306_screen *screen);

/* From /dev/fbN. */
void ssd1306_screen_set_fbdev(struct ssd1306_screen *screen, struct ssd1306_screen_fbdev *fbdev);
void ssd1306_screen_update_fbdev(struct ssd1306_screen *screen, bool may_copy);

/* From the ioctls, sysfs and the backlight. */
int ssd1306_screen_keep(struct ssd1306_screen *screen, struct ssd1306_claim *claim,
			const struct drm_ssd1306_keep *request, const u8 *greys,
			unsigned int *seen);
bool ssd1306_screen_close_claim(struct ssd1306_screen *screen, struct ssd1306_claim *claim,
				struct ssd1306_brightness *brightness);
void ssd1306_screen_set_brightness(struct ssd1306_screen *screen,
				   struct ssd1306_brightness *brightness, u8 level);
void ssd1306_screen_set_backlight(struct ssd1306_screen *screen, bool on, u8 brightness);

#endif
