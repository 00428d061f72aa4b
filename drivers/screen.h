/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_SCREEN_H
#define SSD1306_SCREEN_H

#include <linux/list.h>
#include <linux/sched.h>

#include "frame/convert.h"
#include "panel/panel.h"
#include "uapi.h"

/**
 * struct ssd1306_claim - a running program or status screen, as the file that it draws through
 * @node: in &ssd1306_screen.claims
 * @is_status: it is a status screen
 * @has_drawn: it has kept a picture
 * @idle_when_closed: its last picture had SSD1306_KEEP_IDLE
 * @has_news: something has changed since it last tried to draw
 *
 * The panel's lock guards all of these.
 */
struct ssd1306_claim {
	struct list_head node;
	bool is_status;
	bool has_drawn;
	bool idle_when_closed;
	bool has_news;
};

/**
 * struct ssd1306_screen_fbdev - how /dev/fbN follows the kept picture
 * @copy: copy @greys into /dev/fbN, or clear that if @greys is NULL. The panel's lock is held.
 * @console_work: repaint the console, and then call ssd1306_screen_console_is_ready()
 */
struct ssd1306_screen_fbdev {
	void (*copy)(struct ssd1306_screen_fbdev *fbdev, const u8 *greys, bool idle);
	struct work_struct console_work;
};

/**
 * struct ssd1306_screen - what there is to show, and who drew it
 * @panel: is told the outcome. Its lock guards everything here.
 * @fbdev: NULL if there is no /dev/fbN
 * @rule: how colours become levels of grey; may be read without the lock
 * @plane: the picture on the DRM plane, which is a master's or else that of /dev/fbN
 * @kept: the picture that was left through the ioctl
 * @plane_on: the CRTC is enabled
 * @plane_is_foreign: @plane is not that of /dev/fbN; may be read without the lock
 * @has_master: some process is DRM master
 * @master_has_drawn: @plane is that master's; may be read without the lock
 * @master: the name of the master's process, or empty
 * @keeping: @kept is newer than anything on /dev/fbN; may be read without the lock
 * @kept_off: @kept asks for the display to be off
 * @kept_by: the claim that @kept came through, if that is still open
 * @console_hidden: the console must not draw; may be read without the lock
 * @backlight_off: the user has turned the display off
 * @forced_on: the user has turned the display on, though the picture in front asks for off
 * @drawn_at: when a picture that is not idle was last kept or drawn on /dev/fbN; or 0
 * @held_until: the end of that picture's own hold, or 0 if it has none
 * @console_has_turn: the user has asked for the console
 * @fbdev_users: the number of times that user space has /dev/fbN open; may be read without
 *	the lock
 * @fbdev_has_drawn: one of those has drawn
 * @claims: all that are open, oldest first
 * @news: status screens wait here
 */
struct ssd1306_screen {
	struct ssd1306_panel *panel;
	struct ssd1306_screen_fbdev *fbdev;
	enum ssd1306_rule rule;
	struct ssd1306_bitmap plane, kept;

	bool plane_on;
	bool plane_is_foreign;
	bool has_master;
	bool master_has_drawn;
	char master[TASK_COMM_LEN];
	bool keeping;
	bool kept_off;
	const struct ssd1306_claim *kept_by;
	bool console_hidden;
	bool backlight_off;
	bool forced_on;

	ktime_t drawn_at, held_until;
	bool console_has_turn;
	unsigned int fbdev_users;
	bool fbdev_has_drawn;
	struct list_head claims;
	wait_queue_head_t news;
};

/* Who made a commit to the plane. */
enum ssd1306_drawer {
	SSD1306_BY_FBDEV,
	SSD1306_BY_PROGRAM,
	SSD1306_BY_DRIVER,	/* to convert the same framebuffer by a new rule */
};

struct drm_device;

int ssd1306_screen_init(struct ssd1306_screen *screen, struct drm_device *drm,
			struct ssd1306_panel *panel);
void ssd1306_screen_wait(struct ssd1306_screen *screen);

/* From the DRM pipe. */
bool ssd1306_screen_plane_drawn(struct ssd1306_screen *screen, enum ssd1306_drawer drawer,
				bool changed, bool crtc_active);
void ssd1306_screen_set_plane_on(struct ssd1306_screen *screen, bool on);
void ssd1306_screen_master_set(struct ssd1306_screen *screen);
void ssd1306_screen_master_drop(struct ssd1306_screen *screen);

/* From /dev/fbN. */
void ssd1306_screen_add_fbdev(struct ssd1306_screen *screen, struct ssd1306_screen_fbdev *fbdev);
void ssd1306_screen_fbdev_open(struct ssd1306_screen *screen);
void ssd1306_screen_fbdev_close(struct ssd1306_screen *screen);
void ssd1306_screen_fbdev_drawn(struct ssd1306_screen *screen);
void ssd1306_screen_console_is_ready(struct ssd1306_screen *screen);

/* From the ioctls, sysfs and the backlight. */
void ssd1306_screen_add_claim(struct ssd1306_screen *screen, struct ssd1306_claim *claim);
void ssd1306_screen_remove_claim(struct ssd1306_screen *screen, struct ssd1306_claim *claim);
int ssd1306_screen_keep(struct ssd1306_screen *screen, struct ssd1306_claim *claim,
			const struct drm_ssd1306_keep *request, const u8 *greys);
void ssd1306_screen_dismiss(struct ssd1306_screen *screen);
void ssd1306_screen_set_backlight(struct ssd1306_screen *screen, bool on, u8 contrast);
void ssd1306_screen_force_on(struct ssd1306_screen *screen);

#endif
