/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_PANEL_H
#define SSD1306_PANEL_H

#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "sync.h"
#include "timing.h"

/* Change these under the panel's lock, then call ssd1306_panel_commit(). */
struct ssd1306_wanted {
	bool enabled;		/* by DRM */
	bool blanked;		/* by the backlight */
	struct ssd1306_controls controls;
	unsigned int may_scroll;
	unsigned int refresh_seconds;
	unsigned int pixel_shift;
	unsigned int background_traffic;
	struct ssd1306_bitmap picture;	/* the plane's */
	struct ssd1306_bitmap kept;
	bool kept_off;		/* the panel is off instead of showing it */
	bool keeping;		/* the kept picture is to show instead, */
	bool covered;		/* unless a DRM master has drawn */
};

static inline bool ssd1306_shows_kept(const struct ssd1306_wanted *wanted)
{
	return wanted->keeping && !wanted->covered;
}

static inline bool ssd1306_wanted_on(const struct ssd1306_wanted *wanted)
{
	return !wanted->blanked &&
	       (ssd1306_shows_kept(wanted) ? !wanted->kept_off : wanted->enabled);
}

static inline const struct ssd1306_bitmap *ssd1306_on_screen(const struct ssd1306_wanted *wanted)
{
	return ssd1306_shows_kept(wanted) ? &wanted->kept : &wanted->picture;
}

struct ssd1306_panel {
	struct ssd1306_config config;

	struct mutex lock;		/* guards this group; never held across a transfer */
	struct ssd1306_wanted wanted;
	unsigned int commits;
	unsigned int commits_done;
	bool running;
	bool lost;
	bool has_reset;			/* while lost, it has reset itself as it lit */

	struct mutex sync_lock;		/* guards this group, and the bus; taken before lock */
	struct ssd1306_sync sync;
	struct ssd1306_timing timing;	/* but timing.retry_ms and failed_at are under lock */
	bool check_now;
	struct ratelimit_state reset_messages;
	unsigned int shift_seconds;	/* spent with the pixel shift on */

	struct delayed_work work;
	wait_queue_head_t done;
	atomic64_t frames, recoveries;
};

int ssd1306_panel_init(struct ssd1306_panel *panel, struct device *dev, struct ssd1306_bus *bus);
void ssd1306_panel_start(struct ssd1306_panel *panel);
void ssd1306_panel_stop(struct ssd1306_panel *panel);
void ssd1306_panel_queue(struct ssd1306_panel *panel);
void ssd1306_panel_commit(struct ssd1306_panel *panel);
void ssd1306_panel_wait(struct ssd1306_panel *panel);

#endif
