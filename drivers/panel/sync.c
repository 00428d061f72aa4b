// SPDX-License-Identifier: GPL-2.0
/*
 * What is sent to the chip, and in what order: power-on, power-off, a refresh, and a frame.
 *
 * ssd1306_sync() brings the chip from its known state to sync->goal. After a failed transfer we
 * simply know less about the chip, so the first power-on, resume, a replug and recovery all run
 * the same code. The command bytes themselves come from chip/sequence.c.
 */

#include "clones.h"

static bool has(const struct ssd1306_sync *sync, unsigned int feature)
{
	return ssd1306_chip_has(sync->config.chip, feature);
}

static void send_step(struct ssd1306_sync *sync, enum ssd1306_step step, u8 number)
{
	ssd1306_put_step(&sync->link.commands, &sync->config, step, number);
}

static void send_stage(struct ssd1306_sync *sync, enum ssd1306_stage stage)
{
	ssd1306_put_stage(&sync->link.commands, &sync->config, &sync->goal.controls, stage);
}

static void reset_parser(struct ssd1306_sync *sync)
{
	const struct ssd1306_chip *chip = sync->config.chip;

	send_stage(sync, SSD1306_RESET_PARSER);
	/*
	 * An "SSD1306" may really be an SSD1315, which a stray byte can lock. A true SSD1306 has no
	 * command to unlock it, so send that only if the status byte says that the chip is locked.
	 */
	if (chip->lockable_twin &&
	    ssd1306_status_test(&sync->link, SSD1306_STATUS_LOCKED) == SSD1306_SET)
		ssd1306_put_reset_parser(&sync->link.commands, chip->lockable_twin);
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

static bool ticker_runs(const struct ssd1306_sync *sync)
{
	return sync->goal.controls.ticker.direction != SSD1306_STILL &&
	       sync->config.chip->family->ticker;
}

/* This includes the parts that the display does not show, since scrolling can bring them in. */
static void send_all_ram(struct ssd1306_sync *sync)
{
	ssd1306_ram_update(&sync->ram, &sync->goal.frame, false);
	memset(sync->ram.changed.bits, U8_MAX, ssd1306_bitmap_size(&sync->ram.changed));
	ssd1306_plan(&sync->planner, &sync->ram.changed, send_write, sync);
}

static void send_display_on(struct ssd1306_sync *sync)
{
	sync->may_be_lit |= !sync->link.error;
	send_stage(sync, SSD1306_TURN_ON);
}

/* A module that we know nothing of may have only just got power. Some chips need time to boot. */
static void wait_for_boot(struct ssd1306_sync *sync)
{
	const struct ssd1306_chip *chip = sync->config.chip;

	if (chip->boot_ms && !ssd1306_link_ping(&sync->link, chip->family->nop))
		ssd1306_wait_ms(chip->boot_ms);
}

/* Turn the display and its charge pump off. With @reset, first pulse the reset line, if any. */
static int send_display_off(struct ssd1306_sync *sync, bool reset)
{
	bool unknown = sync->state == SSD1306_UNKNOWN;
	int ret = reset ? ssd1306_power_reset(&sync->power, unknown) : 0;

	if (ret)
		return ret;
	if (unknown)
		wait_for_boot(sync);
	reset_parser(sync);
	send_stage(sync, SSD1306_TURN_OFF);
	ret = ssd1306_link_flush(&sync->link);
	if (!ret)
		sync->may_be_lit = false;
	if (unknown)
		sync->found_at = ktime_get();
	return ret;
}

/* The power-off sequence (SSD1306 data sheet, section 8.9): display off, and then its supply. */
static int power_off(struct ssd1306_sync *sync)
{
	bool unknown = sync->state == SSD1306_UNKNOWN;
	int ret = send_display_off(sync, unknown);

	if (ret)
		return ret;
	/* Programs read the chip's name from sysfs before they draw, so find it now. */
	if (unknown)
		ssd1306_identify(sync);
	ssd1306_panel_supply_off(&sync->power);
	return 0;
}

/*
 * The power-on sequence (SSD1306 data sheet, section 8.9): reset, the init sequence, the picture,
 * the panel's supply or the charge pump, and display on last. Waking from sleep does all of this
 * too, since a module is not checked while it is off, and may have been replaced.
 */
static int power_on(struct ssd1306_sync *sync)
{
	struct ssd1306_config *config = &sync->config;
	struct ssd1306_link *link = &sync->link;
	int ret;

	*config = *sync->described;
	ret = send_display_off(sync, true);
	if (ret)
		return ret;
	if (has(sync, SSD1306_HAS_STATUS))
		ssd1306_test_status(sync);
	ssd1306_identify(sync);

	sync->ram.start_line = 0;
	send_stage(sync, SSD1306_SET_UP);
	send_all_ram(sync);
	ret = ssd1306_link_flush(link);
	if (ret)
		return ret;

	ret = ssd1306_panel_supply_on(&sync->power, sync->found_at);
	if (ret)
		return ret;
	send_stage(sync, SSD1306_START_PUMP);
	ret = ssd1306_link_flush(link);
	if (ret)
		return ret;
	if (ssd1306_config_pump(config) && config->chip->pump_ms)
		ssd1306_wait_ms(config->chip->pump_ms);

	send_display_on(sync);
	ret = ssd1306_link_flush(link);
	if (ret)
		return ret;
	ssd1306_wait_ms(config->chip->light_ms);
	return ssd1306_confirm_display_on(sync);
}

static int power_on_from_unknown(struct ssd1306_sync *sync)
{
	sync->state = SSD1306_UNKNOWN;
	return power_on(sync);
}

/*
 * Write every register and all of RAM again, without turning the display off. Unless @may_blink,
 * leave out the commands that would make this chip blink, even though "display on" is one of them.
 */
static int refresh(struct ssd1306_sync *sync, bool may_blink)
{
	reset_parser(sync);
	/* The ticker moves pages of RAM, which match those on the screen only at start line 0. */
	if (ticker_runs(sync) || !sync->goal.may_scroll)
		sync->ram.start_line = 0;
	ssd1306_put_set_up(&sync->link.commands, &sync->config, &sync->goal.controls,
			   sync->ram.start_line, !may_blink);
	if (ssd1306_is_twin_after_all(sync))
		return power_on_from_unknown(sync);
	send_all_ram(sync);
	/* Check for a reset meanwhile, since "display on" would erase the only sign of one. */
	if (ssd1306_read_display_off(sync) == SSD1306_SET)
		return power_on_from_unknown(sync);
	if (!has(sync, SSD1306_PUMP_NEEDS_DARK))
		send_stage(sync, SSD1306_START_PUMP);
	if (may_blink || !has(sync, SSD1306_BLINKS))
		send_display_on(sync);
	return sync->status_works ? 0 : ssd1306_confirm_display_on(sync);
}

/* Flush a frame: send only the parts of RAM, and the settings, that differ from the goal. */
static void flush_changes(struct ssd1306_sync *sync)
{
	const struct ssd1306_goal *goal = &sync->goal;
	const struct ssd1306_chip *chip = sync->config.chip;
	u8 start_line = sync->ram.start_line;

	/* The lines that we use wrap round only if they are all that the chip has. */
	ssd1306_ram_update(&sync->ram, &goal->frame,
			   goal->may_scroll && chip->lines == chip->commons);
	ssd1306_plan(&sync->planner, &sync->ram.changed, send_write, sync);
	/*
	 * The start line goes last, so that on a short display the new lines are written before
	 * they come into view. It goes again with the next frame: if that one command were lost,
	 * every later frame would be wrong.
	 */
	if (sync->ram.start_line != start_line || sync->has_scrolled)
		send_step(sync, SSD1306_START_LINE, sync->ram.start_line);
	sync->has_scrolled = sync->ram.start_line != start_line;
	if (goal->controls.contrast != sync->controls.contrast)
		send_step(sync, SSD1306_CONTRAST, goal->controls.contrast);
	if (goal->controls.invert != sync->controls.invert)
		send_step(sync, ssd1306_video_step(&goal->controls), 0);
}

static bool needs_refresh(struct ssd1306_sync *sync)
{
	const struct ssd1306_goal *goal = &sync->goal;

	if (memcmp(&sync->controls.ticker, &goal->controls.ticker, sizeof(goal->controls.ticker)))
		return true;
	/* RAM may not be written under the ticker, and stopping it leaves RAM displaced. */
	if (ticker_runs(sync))
		return !ssd1306_ram_shows(&sync->ram, &goal->frame);
	return sync->ram.start_line && !goal->may_scroll;
}

/*
 * If a chip that blinks cannot be read, nothing tells us of a reset, and no periodic refresh turns
 * it on again. So that is done when another picture takes the display, which hides a blink.
 */
static bool time_to_relight(struct ssd1306_sync *sync)
{
	return has(sync, SSD1306_BLINKS) && !sync->status_works && sync->goal.is_new &&
	       !ssd1306_ram_shows(&sync->ram, &sync->goal.frame);
}

/* Make the chip match sync->goal. After an error, calling again does what recovery needs. */
int ssd1306_sync(struct ssd1306_sync *sync)
{
	enum ssd1306_state on_failure = SSD1306_UNKNOWN;
	int link_error, ret = 0;

	if (!sync->goal.on) {
		if (sync->state != SSD1306_ASLEEP)
			ret = power_off(sync);
	} else if (sync->state == SSD1306_UNKNOWN || sync->state == SSD1306_ASLEEP) {
		ret = power_on(sync);
	} else if (time_to_relight(sync)) {
		/* A reset turns the pump on, and it can be turned off only in the dark. */
		ret = sync->config.external_vcc ? power_on(sync) : refresh(sync, true);
	} else if (sync->state == SSD1306_NEEDS_REFRESH || needs_refresh(sync)) {
		ret = refresh(sync, false);
	} else {
		flush_changes(sync);
		if (!has(sync, SSD1306_CUT_NEEDS_RESET))
			on_failure = SSD1306_NEEDS_REFRESH;
	}

	link_error = ssd1306_link_finish(&sync->link);
	if (link_error)
		ret = link_error;
	sync->controls = sync->goal.controls;
	if (ret)
		sync->state = on_failure;
	else
		sync->state = sync->goal.on ? SSD1306_LIT : SSD1306_ASLEEP;
	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_sync);

/* Check that the chip is still there, and still on. If it is not, the next sync repairs it. */
int ssd1306_sync_check(struct ssd1306_sync *sync)
{
	int ret, off = ssd1306_read_display_off(sync);

	if (off == SSD1306_SET) {
		sync->state = SSD1306_UNKNOWN;
		return -ECONNRESET;
	}
	/* If the status cannot be read, a no-op at least shows that the chip acknowledges. */
	if (off == -ETIMEDOUT)
		sync->link.error = off;
	else if (off < 0)
		ssd1306_put(&sync->link.commands, sync->config.chip->family->nop);
	ret = ssd1306_link_finish(&sync->link);
	if (ret)
		sync->state = SSD1306_NEEDS_REFRESH;
	return ret;
}

/* About what a refresh costs: the init sequence, and all of RAM with an address for each page. */
unsigned int ssd1306_sync_refresh_clocks(const struct ssd1306_sync *sync)
{
	const struct ssd1306_chip *chip = sync->config.chip;
	unsigned int pages = DIV_ROUND_UP(chip->lines, 8);
	unsigned int page_bytes = chip->segments * chip->family->packing.depth;
	const struct ssd1306_planner *planner = &sync->planner;

	return ssd1306_bytes_cost(planner, SSD1306_MAX_COMMAND_BYTES) +
	       pages * (planner->address_cost + ssd1306_bytes_cost(planner, page_bytes));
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
