/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_PANEL_H
#define SSD1306_PANEL_H

#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "sync.h"
#include "timing.h"

/**
 * struct ssd1306_wanted - what the display should be doing
 * @picture: what to show. Its pixels are guarded by the panel's lock too.
 * @is_new: @picture is a new message or a new owner's, and not the next frame of the same program
 * @on: whether the display is on
 * @controls: contrast, inverse video and the ticker
 * @may_scroll: a picture that has scrolled may be sent by moving the start line
 * @refresh_seconds: how often all registers and RAM are written again; 0 for never
 * @pixel_shift: how far the picture wanders, against burn-in
 * @background_traffic: the bus may be used when nothing has been drawn
 * @borrowers: how many programs drive the chip themselves. While any does, nothing is sent.
 * @reinit: forget what is known of the chip, and start again with the init sequence
 *
 * Change these under the panel's lock, and call ssd1306_panel_queue() before dropping it.
 */
struct ssd1306_wanted {
	const struct ssd1306_bitmap *picture;
	bool is_new;
	bool on;
	struct ssd1306_controls controls;
	unsigned int may_scroll;
	unsigned int refresh_seconds;
	unsigned int pixel_shift;
	unsigned int background_traffic;
	unsigned int borrowers;
	bool reinit;
};

/**
 * struct ssd1306_panel - one module, and the work item that keeps it up to date
 * @config: the device tree's description; constant after the probe
 * @usual_refresh_seconds: the default for this chip and bus; constant after the probe
 * @lock: guards the members from @wanted to @resets_when_lit, the retry times in @timing, and
 *	struct ssd1306_screen. It is never held across a transfer.
 * @wanted: what the display should be doing
 * @commits: counts the changes to @wanted
 * @commits_done: the last of those that the work item has dealt with
 * @running: between ssd1306_panel_start() and ssd1306_panel_stop()
 * @lost: the last attempt to reach the chip failed
 * @resets_when_lit: while lost, the chip has reset itself as the display came on
 * @sync_lock: guards the members from @sync to @shift_seconds, and the bus. Take it before @lock.
 * @sync: what is known of the chip
 * @timing: when the next check, refresh or retry is due
 * @check_now: this run of the work item asks the chip for its status
 * @reset_messages: limits the log's messages about resets
 * @shift_seconds: the time spent with the pixel shift on, which gives its position
 * @work: does all the traffic
 * @done: woken when @commits_done has moved
 * @frames: counts the pictures that were shown
 * @recoveries: counts the faults that were repaired
 */
struct ssd1306_panel {
	struct ssd1306_config config;
	unsigned int usual_refresh_seconds;

	struct mutex lock;		/* for what is wanted */
	struct ssd1306_wanted wanted;
	unsigned int commits;
	unsigned int commits_done;
	bool running;
	bool lost;
	bool resets_when_lit;

	struct mutex sync_lock;		/* for what is known, and the bus */
	struct ssd1306_sync sync;
	struct ssd1306_timing timing;
	bool check_now;
	struct ratelimit_state reset_messages;
	unsigned int shift_seconds;

	struct delayed_work work;
	wait_queue_head_t done;
	atomic64_t frames, recoveries;
};

int ssd1306_panel_init(struct ssd1306_panel *panel, struct device *dev, struct ssd1306_bus *bus);
void ssd1306_panel_free(struct ssd1306_panel *panel);
struct ssd1306_bitmap ssd1306_panel_picture_shape(const struct ssd1306_panel *panel);
void ssd1306_panel_start(struct ssd1306_panel *panel);
void ssd1306_panel_stop(struct ssd1306_panel *panel);
void ssd1306_panel_show(struct ssd1306_panel *panel, const struct ssd1306_bitmap *picture, bool on);
void ssd1306_panel_lend(struct ssd1306_panel *panel, bool lend);
void ssd1306_panel_queue(struct ssd1306_panel *panel);
void ssd1306_panel_wait(struct ssd1306_panel *panel);

#endif
