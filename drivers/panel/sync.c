// SPDX-License-Identifier: GPL-2.0
/*
 * Bring the chip from its known state to the goal. After a failed transfer we simply know
 * less about it, so first light, resume, replug and recovery are all the same code.
 */

#include <linux/dev_printk.h>

#include "../compat.h"
#include "readback.h"
#include "sync.h"

/*
 * A status that has only ever said "off" may mean a weak supply, or a clone that always says
 * so. Light the chip this many times before deciding that it is a clone.
 */
#define UNPROVEN_TRIES	3

static bool has(const struct ssd1306_sync *sync, unsigned int feature)
{
	return ssd1306_chip_has(sync->config.chip, feature);
}

static void set(struct ssd1306_sync *sync, enum ssd1306_setting setting, u8 value)
{
	sync->config.chip->family->set(&sync->link.commands, &sync->config, setting, value);
}

static void reset_parser(struct ssd1306_sync *sync)
{
	const struct ssd1306_chip *chip = sync->config.chip;

	chip->family->reset_parser(&sync->link.commands, chip);
	/* The named chip lacks the command to unlock, so that is sent only on evidence. */
	if (chip->lockable_twin &&
	    ssd1306_status_test(&sync->link, SSD1306_STATUS_LOCKED) == SSD1306_SET)
		chip->family->reset_parser(&sync->link.commands, chip->lockable_twin);
}

static void send_write(void *context, const struct ssd1306_write *planned)
{
	struct ssd1306_sync *sync = context;
	const struct ssd1306_chip *chip = sync->config.chip;
	struct ssd1306_write write = *planned;

	write.box.left += ssd1306_twin_offset(chip, sync->described->chip);
	chip->family->address(&sync->link.commands, &write);
	ssd1306_link_data(&sync->link, &sync->ram, planned->box);
}

static bool ticks(const struct ssd1306_sync *sync)
{
	return sync->goal.controls.ticker.direction != SSD1306_STILL &&
	       sync->config.chip->family->ticker;
}

static void send_registers(struct ssd1306_sync *sync, bool lit)
{
	const struct ssd1306_controls *controls = &sync->goal.controls;

	/* The ticker moves pages of RAM, which match those on the glass only at start line 0. */
	if (!lit || ticks(sync) || !sync->goal.may_scroll)
		sync->ram.start_line = 0;
	sync->config.chip->family->setup(&sync->link.commands, &sync->config, lit);
	set(sync, SSD1306_START_LINE, sync->ram.start_line);
	set(sync, SSD1306_CONTRAST, controls->contrast);
	set(sync, SSD1306_INVERSE, controls->invert);
}

/* All of it, even what the glass does not show. */
static void send_ram(struct ssd1306_sync *sync)
{
	ssd1306_ram_update(&sync->ram, &sync->goal.frame, false);
	memset(sync->ram.changed.bits, U8_MAX, ssd1306_bitmap_size(&sync->ram.changed));
	ssd1306_plan(&sync->planner, &sync->ram.changed, send_write, sync);
}

static void send_display_on(struct ssd1306_sync *sync)
{
	const struct ssd1306_ticker *ticker = &sync->goal.controls.ticker;

	sync->may_be_lit |= !sync->link.error;
	set(sync, SSD1306_DISPLAY, true);
	if (ticks(sync))
		sync->config.chip->family->ticker(&sync->link.commands, &sync->config, ticker);
}

/* A module that we know nothing of may have only just got power. */
static void wait_for_boot(struct ssd1306_sync *sync)
{
	const struct ssd1306_chip *chip = sync->config.chip;

	if (chip->boot_ms && !ssd1306_link_ping(&sync->link, chip->family->nop))
		ssd1306_wait_ms(chip->boot_ms);
}

static int darken(struct ssd1306_sync *sync, bool reset)
{
	bool unknown = sync->state == SSD1306_UNKNOWN;
	int ret = reset ? ssd1306_power_reset(&sync->power, unknown) : 0;

	if (ret)
		return ret;
	if (unknown)
		wait_for_boot(sync);
	reset_parser(sync);
	set(sync, SSD1306_DISPLAY, false);
	set(sync, SSD1306_PUMP, false);
	ret = ssd1306_link_flush(&sync->link);
	if (!ret)
		sync->may_be_lit = false;
	if (unknown)
		sync->found_at = ktime_get();
	return ret;
}

/* Modules are often sold under the wrong name. If RAM reads back, this is another chip. */
static void identify(struct ssd1306_sync *sync)
{
	const struct ssd1306_chip *named = sync->described->chip, *found = named;

	if (named->readable_twin && ssd1306_ram_reads_back(&sync->link)) {
		found = named->readable_twin;
		sync->config.chip = found;
		sync->config.pump_level = 0;
		if (sync->found != found)
			dev_info(sync->dev, "this is an %s, not an %s; driving it as one\n",
				 found->name, named->name);
	}
	if (!sync->link.error)
		WRITE_ONCE(sync->found, found);
}

static int go_to_sleep(struct ssd1306_sync *sync)
{
	bool unknown = sync->state == SSD1306_UNKNOWN;
	int ret = darken(sync, unknown);

	if (ret)
		return ret;
	/* Programs ask which chip it is before they light it. */
	if (unknown)
		identify(sync);
	ssd1306_power_glass_off(&sync->power);
	return 0;
}

/* The status is trusted once it has said "off" here, in the dark, and "on" in confirm_lit(). */
static void test_status(struct ssd1306_sync *sync)
{
	int off = ssd1306_status_vote(&sync->link, SSD1306_STATUS_OFF);

	if (off >= 0)
		sync->has_said_off = off == SSD1306_SET;
	sync->status_works &= sync->has_said_off;
}

static int confirm_lit(struct ssd1306_sync *sync)
{
	int off = sync->has_said_off ? ssd1306_status_vote(&sync->link, SSD1306_STATUS_OFF) :
				       -ENODATA;

	sync->status_works |= off == SSD1306_CLEAR;
	if (off != SSD1306_SET || (!sync->status_works && sync->unproven_tries == UNPROVEN_TRIES))
		return 0;
	sync->unproven_tries += !sync->status_works;
	return -ECONNRESET;
}

/* Whether a chip that we lit says that it is off. A status that turns to junk loses our trust. */
static int says_off(struct ssd1306_sync *sync)
{
	int off = sync->status_works ? ssd1306_status_test(&sync->link, SSD1306_STATUS_OFF) :
				       -EOPNOTSUPP;

	sync->status_works &= off != SSD1306_JUNK;
	return off;
}

/* A dark module is not checked and may have been replaced, so waking sets everything again. */
static int light_up(struct ssd1306_sync *sync)
{
	struct ssd1306_config *config = &sync->config;
	struct ssd1306_link *link = &sync->link;
	int ret;

	*config = *sync->described;
	ret = darken(sync, true);
	if (ret)
		return ret;
	if (has(sync, SSD1306_HAS_STATUS))
		test_status(sync);
	identify(sync);
	send_registers(sync, false);
	send_ram(sync);

	ret = ssd1306_link_flush(link) ?: ssd1306_power_glass_on(&sync->power, sync->found_at);
	if (ret)
		return ret;
	set(sync, SSD1306_PUMP, ssd1306_config_pump(config));
	if (!ssd1306_link_flush(link) && ssd1306_config_pump(config) && config->chip->pump_ms)
		ssd1306_wait_ms(config->chip->pump_ms);
	send_display_on(sync);
	ret = ssd1306_link_flush(link);
	if (ret)
		return ret;
	ssd1306_wait_ms(config->chip->light_ms);
	return confirm_lit(sync);
}

/* Write everything again without turning the display off. */
static int rewrite(struct ssd1306_sync *sync)
{
	reset_parser(sync);
	send_registers(sync, true);
	send_ram(sync);
	/* If it was reset just now, some of that is lost, and "display on" would hide the fact. */
	if (says_off(sync) == SSD1306_SET) {
		sync->state = SSD1306_UNKNOWN;
		return light_up(sync);
	}
	if (!has(sync, SSD1306_PUMP_NEEDS_DARK))
		set(sync, SSD1306_PUMP, ssd1306_config_pump(&sync->config));
	if (!has(sync, SSD1306_BLINKS))
		send_display_on(sync);
	return sync->status_works ? 0 : confirm_lit(sync);
}

static void send_changes(struct ssd1306_sync *sync)
{
	const struct ssd1306_goal *goal = &sync->goal;
	u8 start_line = sync->ram.start_line;

	ssd1306_ram_update(&sync->ram, &goal->frame,
			   goal->may_scroll && !has(sync, SSD1306_NO_RING));
	ssd1306_plan(&sync->planner, &sync->ram.changed, send_write, sync);
	/*
	 * Last, so that on a short glass the new lines are written before they come into view.
	 * And again with the next frame, since every later one would be wrong if it were lost.
	 */
	if (sync->ram.start_line != start_line || sync->has_scrolled)
		set(sync, SSD1306_START_LINE, sync->ram.start_line);
	sync->has_scrolled = sync->ram.start_line != start_line;
	if (goal->controls.contrast != sync->controls.contrast)
		set(sync, SSD1306_CONTRAST, goal->controls.contrast);
	if (goal->controls.invert != sync->controls.invert)
		set(sync, SSD1306_INVERSE, goal->controls.invert);
}

static bool needs_rewrite(struct ssd1306_sync *sync)
{
	const struct ssd1306_goal *goal = &sync->goal;

	if (memcmp(&sync->controls.ticker, &goal->controls.ticker, sizeof(goal->controls.ticker)))
		return true;
	/* RAM may not be written under the ticker, and stopping it leaves RAM displaced. */
	if (ticks(sync))
		return !ssd1306_ram_shows(&sync->ram, &goal->frame);
	return sync->ram.start_line && !goal->may_scroll;
}

/* Make the chip match sync->goal. After an error, calling again does what recovery needs. */
int ssd1306_sync(struct ssd1306_sync *sync)
{
	enum ssd1306_state on_failure = SSD1306_UNKNOWN;
	int ret = 0;

	if (!sync->goal.on) {
		if (sync->state != SSD1306_ASLEEP)
			ret = go_to_sleep(sync);
	} else if (sync->state == SSD1306_UNKNOWN || sync->state == SSD1306_ASLEEP) {
		ret = light_up(sync);
	} else if (sync->state == SSD1306_NEEDS_REFRESH || needs_rewrite(sync)) {
		ret = rewrite(sync);
	} else {
		send_changes(sync);
		if (!has(sync, SSD1306_CUT_NEEDS_RESET))
			on_failure = SSD1306_NEEDS_REFRESH;
	}

	ret = ssd1306_link_finish(&sync->link) ?: ret;
	sync->controls = sync->goal.controls;
	sync->state = ret ? on_failure : sync->goal.on ? SSD1306_LIT : SSD1306_ASLEEP;
	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_sync);

/* Ask a lit chip whether it is still there and still lit. If not, the next sync repairs it. */
int ssd1306_sync_check(struct ssd1306_sync *sync)
{
	int ret, off = says_off(sync);

	if (off == SSD1306_SET) {
		sync->state = SSD1306_UNKNOWN;
		return -ECONNRESET;
	}
	if (off == -ETIMEDOUT)
		sync->link.error = off;
	else if (off < 0)
		ssd1306_put(&sync->link.commands, sync->config.chip->family->nop);
	ret = ssd1306_link_finish(&sync->link);
	if (ret)
		sync->state = SSD1306_NEEDS_REFRESH;
	return ret;
}

void ssd1306_sync_init(struct ssd1306_sync *sync, struct device *dev,
		       const struct ssd1306_config *config, struct ssd1306_bus *bus)
{
	sync->dev = dev;
	sync->described = config;
	sync->config = *config;
	sync->found = config->chip;
	sync->link.bus = bus;
	sync->ram.packing = &config->chip->family->packing;

	bus->max_len = min(bus->max_len, config->max_transfer - bus->framing);
	sync->planner.byte_cost = bus->byte_clocks;
	sync->planner.message_cost = bus->message_clocks;
	sync->planner.message_bytes = bus->max_len;
	ssd1306_family_price(&sync->planner, config->chip->family);
}
