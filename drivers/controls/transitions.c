// SPDX-License-Identifier: GPL-2.0
/* Who has the display and how that came about, in debugfs, for bug reports. */

#include <drm/drm_device.h>
#include <drm/drm_file.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "controls.h"

static const char *const lights[] = {
	[SSD1306_LIGHT_OFF] = "off",
	[SSD1306_LIGHT_DIM] = "dim",
	[SSD1306_LIGHT_ON] = "on",
	[SSD1306_LIGHT_WOKEN] = "woken",
};

static const char *const masters[] = {
	[SSD1306_MASTER_NONE] = "none",
	[SSD1306_MASTER_IDLE] = "idle",
	[SSD1306_MASTER_IN_FRONT] = "in-front",
};

static const char *const consoles[] = {
	[SSD1306_CONSOLE_SHOWN] = "shown",
	[SSD1306_CONSOLE_BLANKED] = "blanked",
	[SSD1306_CONSOLE_COVERED] = "covered",
	[SSD1306_CONSOLE_HIDDEN] = "hidden",
};

/* In seconds since boot, as the kernel's log has it. */
static void print_time(struct seq_file *seq, ktime_t time)
{
	struct timespec64 since_boot = ktime_to_timespec64(time);

	seq_printf(seq, "%lld.%03ld", since_boot.tv_sec, since_boot.tv_nsec / NSEC_PER_MSEC);
}

static void print_hold(struct seq_file *seq, const struct ssd1306_arbiter *state)
{
	if (state->hold == SSD1306_HOLD_NONE)
		return;
	if (state->hold == SSD1306_HOLD_USUAL)
		seq_puts(seq, " hold=usual");
	else if (state->hold_ms == SSD1306_HOLD_FOREVER)
		seq_puts(seq, " hold=forever");
	else
		seq_printf(seq, " hold=%ums", state->hold_ms);
	seq_puts(seq, " held_from=");
	print_time(seq, state->held_from);
}

/* The outcome comes first, and then the state's members by their names. Zeroes are left out. */
static void print_state(struct seq_file *seq, const struct ssd1306_arbiter *state)
{
	const struct {
		const char *name;
		unsigned int value;
	} numbers[] = {
		{ "user_off", state->user_off },
		{ "console_turn", state->console_turn },
		{ "blanked", state->blanked },
		{ "fbdev_users", state->fbdev_users },
		{ "fbdev_drawn", state->fbdev_drawn },
		{ "programs", state->programs },
		{ "status_screens", state->status_screens },
		{ "newest_status", state->newest_status },
		{ "kept_by", state->kept_by },
		{ "idle_when_closed", state->idle_when_closed },
		{ "unseen", state->unseen },
	};

	seq_printf(seq, "%s, %s: master=%s", ssd1306_owner_names[ssd1306_arbiter_front(state)],
		   lights[ssd1306_arbiter_light(state)], masters[state->master]);
	if (state->master == SSD1306_MASTER_IN_FRONT)
		seq_printf(seq, " master_light=%s", lights[state->master_light]);
	if (state->has_fbdev)
		seq_printf(seq, " console=%s", consoles[state->console]);
	if (state->picture != SSD1306_OWNER_NONE)
		seq_printf(seq, " picture=%s light=%s", ssd1306_owner_names[state->picture],
			   lights[state->light]);
	for (int i = 0; i < ARRAY_SIZE(numbers); i++)
		if (numbers[i].value)
			seq_printf(seq, " %s=%u", numbers[i].name, numbers[i].value);
	print_hold(seq, state);
	seq_putc(seq, '\n');
}

static int ssd1306_transitions_show(struct seq_file *seq, void *unused)
{
	struct ssd1306_screen *screen = seq->private;
	unsigned int count;

	guard(mutex)(&screen->panel->lock);

	count = min_t(unsigned int, screen->transitions, ARRAY_SIZE(screen->log));
	for (unsigned int i = screen->transitions - count; i != screen->transitions; i++) {
		const struct ssd1306_transition *transition =
			&screen->log[i % ARRAY_SIZE(screen->log)];

		print_time(seq, transition->at);
		seq_printf(seq, " %s", ssd1306_event_names[transition->type]);
		if (transition->claim)
			seq_printf(seq, " by claim %u", transition->claim);
		seq_puts(seq, " -> ");
		print_state(seq, &transition->state);
	}
	print_time(seq, ktime_get());
	seq_puts(seq, " now ");
	print_state(seq, &screen->state);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd1306_transitions);

void ssd1306_transitions_init(struct ssd1306_device *oled)
{
	debugfs_create_file("transitions", 0444, oled->drm->primary->debugfs_root, &oled->screen,
			    &ssd1306_transitions_fops);
}
