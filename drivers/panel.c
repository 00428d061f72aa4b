// SPDX-License-Identifier: GPL-2.0
/*
 * When the chip is brought into line with what is wanted. All traffic comes from one work
 * item, so that whoever waits for a frame can give up on a bus that has stopped.
 */

#include <linux/cleanup.h>
#include <linux/jiffies.h>

#include "panel.h"

#define CHECK_MS	1000
#define REFRESH_SECONDS	60
#define REFRESH_LEAD_MS	250	/* timers run late, and a period is a promise */
#define SHIFT_SECONDS	60
#define FIRST_RETRY_MS	50
#define LAST_RETRY_MS	2000
#define STALL_POLL_MS	50

/* The pixel shift moves only with a refresh, which has to send the whole picture anyway. */
static unsigned int refresh_seconds(const struct ssd1306_wanted *wanted)
{
	return wanted->refresh_seconds ?: wanted->pixel_shift ? SHIFT_SECONDS : 0;
}

static unsigned long refresh_due(const struct ssd1306_panel *panel)
{
	unsigned long period = refresh_seconds(&panel->wanted) * HZ;
	unsigned long lead = panel->refresh_took + msecs_to_jiffies(REFRESH_LEAD_MS);

	return panel->refreshed_at + period - min(lead, period / 2);
}

static unsigned long check_due(const struct ssd1306_panel *panel)
{
	return panel->checked_at + msecs_to_jiffies(CHECK_MS);
}

static bool can_check(const struct ssd1306_panel *panel)
{
	return panel->sync.link.bus->read;
}

/* Returns the number of the last commit that the goal includes. */
static unsigned int take_goal(struct ssd1306_panel *panel)
{
	static const s8 orbit[][2] = {
		{ 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 }, { -1, 0 }, { -1, -1 },
		{ 0, -1 }, { 1, -1 },
	};
	const struct ssd1306_wanted *wanted = &panel->wanted;
	struct ssd1306_sync *sync = &panel->sync;
	const s8 *at;
	int shift;

	guard(mutex)(&panel->lock);

	if (sync->state == SSD1306_LIT && refresh_seconds(wanted) &&
	    time_is_before_eq_jiffies(refresh_due(panel))) {
		sync->state = SSD1306_DOUBTED;
		panel->shift_seconds += wanted->pixel_shift ? refresh_seconds(wanted) : 0;
	}
	shift = wanted->pixel_shift;
	at = orbit[panel->shift_seconds / max(SHIFT_SECONDS, refresh_seconds(wanted)) %
		   ARRAY_SIZE(orbit)];

	sync->goal.on = wanted->enabled && !wanted->blanked;
	sync->goal.may_scroll = wanted->may_scroll;
	sync->goal.controls = wanted->controls;
	ssd1306_layout_place(&sync->goal.frame, &panel->config, &wanted->picture,
			     at[0] * shift, at[1] * shift);
	return panel->commits;
}

static int attempt(struct ssd1306_panel *panel)
{
	bool in_full = panel->sync.state != SSD1306_LIT;
	bool refresh = panel->sync.state == SSD1306_DOUBTED;
	unsigned long start = jiffies;
	int ret = ssd1306_sync(&panel->sync);

	if (!ret && in_full) {
		panel->refreshed_at = start;
		panel->checked_at = jiffies;
		if (refresh || !panel->refresh_took)
			panel->refresh_took = jiffies - start;
	}
	return ret;
}

/* A first failure is most often a glitch, so it is repaired before anyone is told. */
static int reach_goal(struct ssd1306_panel *panel)
{
	struct ssd1306_sync *sync = &panel->sync;
	int fault = 0, ret;

	if (sync->state == SSD1306_LIT && sync->goal.on && can_check(panel) &&
	    time_is_before_eq_jiffies(check_due(panel))) {
		panel->checked_at = jiffies;
		fault = ssd1306_sync_check(sync);
	}
	ret = fault == -ETIMEDOUT ? fault : attempt(panel);
	if (ret && ret != -ETIMEDOUT && !panel->lost) {
		fault = ret;
		ret = attempt(panel);
	}

	if (ret)
		sync->state = SSD1306_UNKNOWN;
	else if (fault || panel->lost)
		atomic64_inc(&panel->recoveries);
	if (!ret && fault == -ECONNRESET)
		dev_info_ratelimited(sync->dev, "panel had reset itself; check its supply\n");
	return ret;
}

static void note_outcome(struct ssd1306_panel *panel, int error)
{
	if (error && !panel->lost)
		dev_warn(panel->sync.dev, "panel lost (%pe); check its wiring and address\n",
			 ERR_PTR(error));
	else if (!error && panel->lost)
		dev_info(panel->sync.dev, "panel is back\n");
	WRITE_ONCE(panel->lost, error != 0);
	panel->retry_ms = error ? clamp(2 * panel->retry_ms, FIRST_RETRY_MS, LAST_RETRY_MS) : 0;
}

static void run_in(struct ssd1306_panel *panel, long delay)
{
	if (panel->running)
		mod_delayed_work(system_long_wq, &panel->work, max(delay, 0L));
}

static void schedule_next(struct ssd1306_panel *panel)
{
	/* A long timer is coarse, so a refresh is approached in short steps. */
	long delay = can_check(panel) ? check_due(panel) - jiffies : msecs_to_jiffies(CHECK_MS);
	bool refreshes = refresh_seconds(&panel->wanted);
	bool wanted_on = panel->wanted.enabled && !panel->wanted.blanked;

	if (refreshes)
		delay = min_t(long, delay, refresh_due(panel) - jiffies);

	if (panel->lost) {
		panel->retrying = wanted_on || panel->sync.may_be_lit;
		if (panel->retrying)
			run_in(panel, msecs_to_jiffies(panel->retry_ms));
	} else if (panel->commits_done != panel->commits) {
		run_in(panel, 0);
	} else if (wanted_on && (refreshes || can_check(panel))) {
		run_in(panel, delay);
	}
}

static void ssd1306_panel_work(struct work_struct *work)
{
	struct ssd1306_panel *panel = container_of(work, struct ssd1306_panel, work.work);
	unsigned int commits;
	int ret;

	guard(mutex)(&panel->sync_lock);
	commits = take_goal(panel);
	ret = reach_goal(panel);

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

/* Wait until all that was committed is on the glass, unless the panel is out of reach. */
void ssd1306_panel_wait(struct ssd1306_panel *panel)
{
	unsigned int commits = READ_ONCE(panel->commits);

	while (!wait_event_timeout(panel->done, settled(panel, commits),
				   msecs_to_jiffies(STALL_POLL_MS)))
		;
}

/* Act on a change to panel->wanted, and wait. It cannot fail: a lost panel catches up later. */
void ssd1306_panel_commit(struct ssd1306_panel *panel)
{
	scoped_guard(mutex, &panel->lock) {
		WRITE_ONCE(panel->commits, panel->commits + 1);
		/* A busy program must not defeat the back-off. */
		if (!panel->lost || !panel->retrying)
			run_in(panel, 0);
	}
	ssd1306_panel_wait(panel);
}

void ssd1306_panel_start(struct ssd1306_panel *panel)
{
	scoped_guard(mutex, &panel->lock) {
		WRITE_ONCE(panel->running, true);
		panel->retrying = false;
	}
	ssd1306_panel_commit(panel);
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
	if (ssd1306_sync(sync))
		ssd1306_sync(sync);
	ssd1306_power_off(&sync->power);
	sync->state = SSD1306_UNKNOWN;
}

/* panel->config has been read. */
int ssd1306_panel_init(struct ssd1306_panel *panel, struct device *dev, struct ssd1306_bus *bus)
{
	const struct ssd1306_config *config = &panel->config;
	struct ssd1306_sync *sync = &panel->sync;

	mutex_init(&panel->lock);
	mutex_init(&panel->sync_lock);
	init_waitqueue_head(&panel->done);
	INIT_DELAYED_WORK(&panel->work, ssd1306_panel_work);

	panel->wanted.controls.contrast = config->contrast;
	panel->wanted.may_scroll = true;
	panel->wanted.refresh_seconds = REFRESH_SECONDS;

	bus->cost.max_len = min(bus->cost.max_len, config->max_transfer - bus->framing);
	sync->dev = dev;
	sync->config = config;
	sync->link.bus = bus;
	sync->planner.chip = config->chip;
	sync->planner.cost = bus->cost;
	return ssd1306_power_init(&sync->power, dev, config);
}
