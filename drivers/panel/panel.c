// SPDX-License-Identifier: GPL-2.0
/*
 * The work item that flushes frames to the chip, and when it runs: after a commit, for a periodic
 * check or refresh, and to retry after a failure. sync.c decides what it sends.
 *
 * The rest of the driver changes only struct ssd1306_wanted. All traffic comes from this one work
 * item, so a program that waits for its frame can give up on a bus that has stopped.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "panel.h"

#define SHIFT_SECONDS	60
#define LONGEST_TIMER	HZ	/* longer timers fire late, so long waits are taken in steps */
#define STALL_POLL_MS	50

/* The pixel shift moves only with a refresh, which has to send the whole picture anyway. */
static unsigned int refresh_seconds(const struct ssd1306_panel *panel)
{
	const struct ssd1306_wanted *wanted = &panel->wanted;

	if (!wanted->background_traffic)
		return 0;
	/* A refresh makes the ticker jump back to its start, so by default that stays rare. */
	if (wanted->controls.ticker.direction != SSD1306_STILL &&
	    wanted->refresh_seconds == panel->usual_refresh_seconds)
		return SSD1306_SLOW_REFRESH_SECONDS;
	if (wanted->refresh_seconds)
		return wanted->refresh_seconds;
	return wanted->pixel_shift ? SHIFT_SECONDS : 0;
}

static ktime_t refresh_due(const struct ssd1306_panel *panel)
{
	unsigned int seconds = refresh_seconds(panel);

	return seconds ? ssd1306_refresh_due(&panel->timing, seconds) : KTIME_MAX;
}

static ktime_t check_due(const struct ssd1306_panel *panel)
{
	bool checks = panel->sync.link.bus->read && panel->wanted.background_traffic;

	return checks ? ssd1306_check_due(&panel->timing) : KTIME_MAX;
}

/*
 * Copy what is wanted into sync->goal, so that programs can draw the next frame while this one is
 * sent. Returns the number of the last commit that the copy includes.
 */
static unsigned int take_goal(struct ssd1306_panel *panel)
{
	static const s8 orbit[][2] = {
		{ 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 }, { -1, 0 }, { -1, -1 },
		{ 0, -1 }, { 1, -1 },
	};
	const struct ssd1306_placement placement = ssd1306_config_placement(&panel->config);
	const struct ssd1306_wanted *wanted = &panel->wanted;
	struct ssd1306_sync *sync = &panel->sync;
	const s8 *at;
	int shift;

	lockdep_assert_held(&panel->sync_lock);
	guard(mutex)(&panel->lock);

	if (panel->wanted.reinit)
		sync->state = SSD1306_UNKNOWN;
	panel->wanted.reinit = false;
	panel->check_now = check_due(panel) <= ktime_get();
	if (sync->state == SSD1306_LIT && refresh_due(panel) <= ktime_get()) {
		sync->state = SSD1306_NEEDS_REFRESH;
		panel->shift_seconds += wanted->pixel_shift ? refresh_seconds(panel) : 0;
	}
	shift = wanted->pixel_shift;
	at = orbit[panel->shift_seconds / max(SHIFT_SECONDS, refresh_seconds(panel)) %
		   ARRAY_SIZE(orbit)];

	sync->goal.is_new = wanted->is_new;
	panel->wanted.is_new = false;
	sync->goal.on = wanted->on;
	sync->goal.may_scroll = wanted->may_scroll;
	sync->goal.controls = wanted->controls;
	ssd1306_place(&sync->goal.frame, wanted->picture, &placement, at[0] * shift, at[1] * shift);
	return panel->commits;
}

/* Sync once, and note the time if that wrote everything. */
static int try_sync(struct ssd1306_panel *panel)
{
	bool in_full = panel->sync.state != SSD1306_LIT;
	bool refresh = panel->sync.state == SSD1306_NEEDS_REFRESH;
	struct ssd1306_timing *timing = &panel->timing;
	ktime_t start = ktime_get();
	int ret = ssd1306_sync(&panel->sync);

	if (!ret && in_full) {
		timing->refreshed_at = start;
		timing->checked_at = ktime_get();
		if (refresh || !timing->refresh_took)
			timing->refresh_took = timing->checked_at - start;
	}
	return ret;
}

/* A single failure is most often a glitch, so try again at once before calling the panel lost. */
static int flush(struct ssd1306_panel *panel)
{
	struct ssd1306_sync *sync = &panel->sync;
	int fault = 0, ret;

	lockdep_assert_held(&panel->sync_lock);
	if (sync->state == SSD1306_LIT && sync->goal.on && panel->check_now) {
		panel->timing.checked_at = ktime_get();
		fault = ssd1306_sync_check(sync);
	}
	ret = fault == -ETIMEDOUT ? fault : try_sync(panel);
	if (ret && ret != -ETIMEDOUT && !panel->lost) {
		fault = ret;
		ret = try_sync(panel);
	}

	if (ret)
		sync->state = SSD1306_UNKNOWN;
	else if (fault || panel->lost)
		atomic64_inc(&panel->recoveries);
	if (!ret && fault == -ECONNRESET && __ratelimit(&panel->reset_messages))
		dev_info(sync->dev, "panel had reset itself; check its supply\n");
	return ret;
}

static void warn_of_loss(const struct ssd1306_sync *sync, int error)
{
	if (error == -ECONNRESET) {
		dev_warn(sync->dev, "panel resets as it lights; its supply is too weak\n");
		return;
	}
	dev_warn(sync->dev, "panel lost (%pe); check its wiring and address\n", ERR_PTR(error));
	if (sync->power.vcc.regulator && !sync->power.vdd.regulator)
		dev_warn(sync->dev, "if vcc-supply feeds the whole module, call it vdd-supply\n");
}

static void note_outcome(struct ssd1306_panel *panel, int error)
{
	bool resets = error == -ECONNRESET;

	lockdep_assert_held(&panel->lock);
	/* Warn once for each loss, and again if an absent panel returns with a weak supply. */
	if (error && (!panel->lost || (resets && !panel->resets_when_lit)))
		warn_of_loss(&panel->sync, error);
	else if (!error && panel->lost)
		dev_info(panel->sync.dev, "panel is back\n");
	WRITE_ONCE(panel->lost, error != 0);
	panel->resets_when_lit = error && (resets || panel->resets_when_lit);

	if (error)
		ssd1306_back_off(&panel->timing, ktime_get(), resets || panel->sync.link.stuck);
	else
		panel->timing.retry_ms = 0;
}

static void run_in(struct ssd1306_panel *panel, unsigned long delay)
{
	lockdep_assert_held(&panel->lock);
	if (panel->running)
		mod_delayed_work(system_long_wq, &panel->work, delay);
}

static unsigned long jiffies_until(ktime_t time)
{
	return time > ktime_get() ? msecs_to_jiffies(ktime_ms_delta(time, ktime_get()) + 1) : 0;
}

/* A commit does not bring the retry forward, or a busy program would defeat the back-off. */
static void schedule_retry(struct ssd1306_panel *panel)
{
	run_in(panel, jiffies_until(ssd1306_retry_due(&panel->timing)));
}

static void schedule_next(struct ssd1306_panel *panel)
{
	bool wanted_on = panel->wanted.on;
	bool behind = panel->commits_done != panel->commits;
	ktime_t due = min(check_due(panel), refresh_due(panel));

	if (panel->lost) {
		if (behind ||
		    (panel->wanted.background_traffic && (wanted_on || panel->sync.may_be_lit)))
			schedule_retry(panel);
	} else if (behind) {
		run_in(panel, 0);
	} else if (wanted_on && due != KTIME_MAX) {
		run_in(panel, min_t(unsigned long, jiffies_until(due), LONGEST_TIMER));
	}
}

/* While a program drives the chip, nothing is known of it, and commits complete unsent. */
static bool skip_if_lent(struct ssd1306_panel *panel)
{
	guard(mutex)(&panel->lock);
	if (!panel->wanted.borrowers)
		return false;
	panel->sync.state = SSD1306_UNKNOWN;
	WRITE_ONCE(panel->commits_done, panel->commits);
	wake_up_all(&panel->done);
	return true;
}

static void ssd1306_panel_work(struct work_struct *work)
{
	struct ssd1306_panel *panel = container_of(work, struct ssd1306_panel, work.work);
	unsigned int commits;
	int ret;

	guard(mutex)(&panel->sync_lock);
	if (skip_if_lent(panel))
		return;
	commits = take_goal(panel);
	ret = flush(panel);

	guard(mutex)(&panel->lock);
	note_outcome(panel, ret);
	WRITE_ONCE(panel->commits_done, commits);
	schedule_next(panel);
	wake_up_all(&panel->done);
}

static bool settled(const struct ssd1306_panel *panel, unsigned int commits)
{
	return (int)(READ_ONCE(panel->commits_done) - commits) >= 0 || READ_ONCE(panel->lost) ||
	       !READ_ONCE(panel->running) || ssd1306_link_stalled(&panel->sync.link);
}

/* Wait until all that was committed is on the display, unless the panel is out of reach. */
void ssd1306_panel_wait(struct ssd1306_panel *panel)
{
	unsigned int commits = READ_ONCE(panel->commits);

	while (!wait_event_timeout(panel->done, settled(panel, commits),
				   msecs_to_jiffies(STALL_POLL_MS)))
		;
}

/* Act on a change to panel->wanted. This cannot fail: a lost panel catches up when it is back. */
void ssd1306_panel_queue(struct ssd1306_panel *panel)
{
	lockdep_assert_held(&panel->lock);
	WRITE_ONCE(panel->commits, panel->commits + 1);
	if (panel->lost)
		schedule_retry(panel);
	else
		run_in(panel, 0);
}

/* Call this with the lock held, also when only the pixels of @picture have changed. */
void ssd1306_panel_show(struct ssd1306_panel *panel, const struct ssd1306_bitmap *picture, bool on)
{
	panel->wanted.picture = picture;
	panel->wanted.on = on;
	ssd1306_panel_queue(panel);
}

/* Lend the chip to a program, or take it back. ssd1306_panel_wait() waits until that is done. */
void ssd1306_panel_lend(struct ssd1306_panel *panel, bool lend)
{
	guard(mutex)(&panel->lock);
	panel->wanted.borrowers += lend ? 1 : -1;
	panel->wanted.reinit |= !lend;
	ssd1306_panel_queue(panel);
}

/* Begin to act on what is wanted. This does not wait for the display. */
void ssd1306_panel_start(struct ssd1306_panel *panel)
{
	guard(mutex)(&panel->lock);
	WRITE_ONCE(panel->running, true);
	panel->timing.retry_ms = 0;
	ssd1306_panel_queue(panel);
}

/* Power down. What is wanted may still change, but the bus is left alone until a start. */
void ssd1306_panel_stop(struct ssd1306_panel *panel)
{
	struct ssd1306_sync *sync = &panel->sync;

	scoped_guard(mutex, &panel->lock) {
		if (!panel->running)
			return;
		WRITE_ONCE(panel->running, false);
	}
	cancel_delayed_work_sync(&panel->work);

	guard(mutex)(&panel->sync_lock);
	sync->goal.on = false;
	/* Try twice, since a display that is left on will burn in. */
	if (ssd1306_sync(sync))
		ssd1306_sync(sync);
	ssd1306_supplies_off(&sync->power);
	sync->state = SSD1306_UNKNOWN;
}

/* The size and depth of the pictures that this panel takes. The caller supplies their memory. */
struct ssd1306_bitmap ssd1306_panel_picture_shape(const struct ssd1306_panel *panel)
{
	u16 width = panel->config.glass.width, height = panel->config.glass.height;

	if (ssd1306_config_sideways(&panel->config))
		swap(width, height);
	return ssd1306_bitmap_shape(width, height, panel->config.chip->family->packing.depth);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_panel_picture_shape);

/* These are allocated once, so that sending a frame never has to allocate. */
static int alloc_bitmaps(struct ssd1306_sync *sync)
{
	struct ssd1306_ram *ram = &sync->ram;
	struct ssd1306_bitmap *all[] = { &sync->goal.frame, &ram->pixels, &ram->changed };
	const struct ssd1306_chip *chip = sync->config.chip;
	u8 depth = ram->packing->depth;
	size_t size = 0;
	void *memory;

	sync->goal.frame = ssd1306_bitmap_shape(chip->segments, sync->config.lines, depth);
	ram->pixels = ssd1306_bitmap_shape(chip->segments, chip->lines, depth);
	ram->changed = ssd1306_cell_map(ram->packing, chip->segments, chip->lines);

	for (int i = 0; i < ARRAY_SIZE(all); i++)
		size += ssd1306_bitmap_size(all[i]);
	memory = kzalloc(size, GFP_KERNEL);
	if (!memory)
		return -ENOMEM;
	for (int i = 0; i < ARRAY_SIZE(all); i++) {
		all[i]->bits = memory;
		memory += ssd1306_bitmap_size(all[i]);
	}
	return 0;
}

/* The frame is first in the block that holds all the bitmaps. */
void ssd1306_panel_free(struct ssd1306_panel *panel)
{
	kfree(panel->sync.goal.frame.bits);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_panel_free);

/* The caller has filled in panel->config, and calls ssd1306_panel_show() before the start. */
int ssd1306_panel_init(struct ssd1306_panel *panel, struct device *dev, struct ssd1306_bus *bus)
{
	const struct ssd1306_config *config = &panel->config;
	struct ssd1306_sync *sync = &panel->sync;
	int ret;

	mutex_init(&panel->lock);
	mutex_init(&panel->sync_lock);
	init_waitqueue_head(&panel->done);
	/* A poor supply may reset the chip every second. */
	ratelimit_state_init(&panel->reset_messages, 600 * HZ, 5);
	ratelimit_set_flags(&panel->reset_messages, RATELIMIT_MSG_ON_RELEASE);
	INIT_DELAYED_WORK(&panel->work, ssd1306_panel_work);

	panel->wanted.controls.contrast = config->contrast;
	panel->wanted.may_scroll = true;
	panel->wanted.background_traffic = true;

	ssd1306_sync_init(sync, dev, config, bus);
	panel->usual_refresh_seconds = ssd1306_refresh_period(ssd1306_sync_refresh_clocks(sync),
							      bus->spare_hz);
	panel->wanted.refresh_seconds = panel->usual_refresh_seconds;
	ret = ssd1306_power_init(&sync->power, dev, config);
	if (ret)
		return ret;
	return alloc_bitmaps(sync);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_panel_init);
