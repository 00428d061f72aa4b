// SPDX-License-Identifier: GPL-2.0
/*
 * Bring the chip from its known state to the goal. A failed transfer only makes less
 * known, so first light, resume, replug and recovery are the same code.
 */

#include "sync.h"

/* 1 if the status byte says that the display is off, 0 if on, or an error. */
static int says_off(struct ssd1306_sync *sync)
{
	u8 status;
	int ret = ssd1306_link_read(&sync->link, false, &status, 1);

	/* One glitch must not pass for a module that cannot be read. */
	if (ret && ret != -ETIMEDOUT)
		ret = ssd1306_link_read(&sync->link, false, &status, 1);
	return ret ?: !!(status & SSD1306_STATUS_OFF);
}

/* Only the SH1106 lets RAM be read, and it is often sold under another name. */
static void identify(struct ssd1306_sync *sync)
{
	static const u8 pattern[] = { 0x69, 0x96 };
	struct ssd1306_link *link = &sync->link;
	struct ssd1306_write write = {
		.at = { sync->planner.pointer.window, .paged = true },
		.set = SSD1306_SET_MODE | SSD1306_SET_COLUMN | SSD1306_SET_PAGE,
	};
	u8 reply[1 + sizeof(pattern)];	/* the first byte read is a dummy */

	if (sync->identified || !link->bus->read || sync->config->chip->model == CHIP_SH1106)
		return;

	for (int i = 0; i < sizeof(pattern); i++)
		sync->ram.bits.column[i] = pattern[i];
	ssd1306_cmd_address(&link->commands, &write);
	sync->planner.pointer = write.at;
	ssd1306_link_data(link, &sync->ram.bits, &sync->planner.pointer, sizeof(pattern));
	write.set &= ~SSD1306_SET_MODE;
	ssd1306_cmd_address(&link->commands, &write);
	if (!ssd1306_link_read(link, true, reply, sizeof(reply)) &&
	    !memcmp(reply + 1, pattern, sizeof(pattern)))
		dev_warn(sync->dev,
			 "this is an SH1106, not an %s: use compatible \"sinowealth,sh1106-oled\" with solomon,col-offset = <2> (the sh1106 preset)\n",
			 sync->config->chip->name);

	memset(sync->ram.bits.column, 0, sizeof(pattern) * sizeof(u64));
	sync->planner.pointer.column = SSD1306_LOST;
	sync->identified = !link->error;
}

static void send_plan(struct ssd1306_sync *sync)
{
	struct ssd1306_planner *planner = &sync->planner;

	for (int i = 0; i < planner->plan.count; i++) {
		const struct ssd1306_write *write = &planner->plan.write[i];

		ssd1306_cmd_address(&sync->link.commands, write);
		planner->pointer = write->at;
		ssd1306_link_data(&sync->link, &sync->ram.bits, &planner->pointer, write->len);
	}
}

static void send_registers(struct ssd1306_sync *sync)
{
	struct ssd1306_commands *commands = &sync->link.commands;
	const struct ssd1306_controls *controls = &sync->goal.controls;

	/* The ticker's page range is in RAM, not on the glass. */
	if (controls->ticker.direction != SSD1306_STILL || !sync->goal.may_scroll)
		sync->ram.start_line = 0;
	ssd1306_cmd_setup(commands, sync->config, &sync->planner.pointer);
	ssd1306_cmd_start_line(commands, sync->ram.start_line);
	ssd1306_cmd_contrast(commands, sync->config->chip, controls->contrast);
	ssd1306_cmd_invert(commands, controls->invert);
}

static void send_ram(struct ssd1306_sync *sync)
{
	ssd1306_layout_repaint(&sync->ram, &sync->planner, sync->config, &sync->goal.frame);
	send_plan(sync);
}

static void send_display_on(struct ssd1306_sync *sync)
{
	sync->may_be_lit |= !sync->link.error;
	ssd1306_cmd_display(&sync->link.commands, true);
	ssd1306_cmd_ticker(&sync->link.commands, sync->config, &sync->goal.controls.ticker);
}

static int darken(struct ssd1306_sync *sync, bool reset)
{
	struct ssd1306_commands *commands = &sync->link.commands;
	int ret = reset ? ssd1306_power_reset(&sync->power) : 0;

	if (ret)
		return ret;
	ssd1306_cmd_attention(commands, sync->config->chip);
	ssd1306_cmd_display(commands, false);
	ssd1306_cmd_pump(commands, sync->config, false);
	ret = ssd1306_link_flush(&sync->link);
	if (!ret)
		sync->may_be_lit = false;
	return ret;
}

static int go_to_sleep(struct ssd1306_sync *sync)
{
	int ret = darken(sync, sync->state == SSD1306_UNKNOWN);

	if (!ret)
		ssd1306_power_glass_off(&sync->power);
	return ret;
}

/* Nobody watches a sleeping module, so waking assumes no more of it than first light does. */
static int light_up(struct ssd1306_sync *sync)
{
	const struct ssd1306_config *config = sync->config;
	struct ssd1306_link *link = &sync->link;
	bool status_worked = sync->status_works, said_off;
	int ret;

	ret = darken(sync, true);
	if (ret)
		return ret;
	said_off = says_off(sync) == 1;
	sync->ram.start_line = 0;
	send_registers(sync);
	identify(sync);
	send_ram(sync);

	ret = ssd1306_link_flush(link) ?: ssd1306_power_glass_on(&sync->power);
	if (ret)
		return ret;
	ssd1306_cmd_pump(&link->commands, config, true);
	if (!ssd1306_link_flush(link) && config->pump && config->chip->pump_ms)
		ssd1306_wait_ms(config->chip->pump_ms);
	send_display_on(sync);
	ret = ssd1306_link_flush(link);
	if (ret)
		return ret;
	ssd1306_wait_ms(config->chip->light_ms);

	/* A status that has stopped following may be a supply that sagged as the pump started. */
	sync->status_works = said_off && says_off(sync) == 0;
	return status_worked && !sync->status_works ? -EAGAIN : 0;
}

/* Write everything again without turning the display off. */
static int rewrite(struct ssd1306_sync *sync)
{
	struct ssd1306_link *link = &sync->link;

	ssd1306_cmd_attention(&link->commands, sync->config->chip);
	send_registers(sync);
	send_ram(sync);
	/* Turning the display on would hide a reset that came part way through. */
	if (sync->status_works && says_off(sync) == 1)
		return light_up(sync);
	/* The SH1106 takes its pump command only while the display is off. */
	if (sync->config->chip->model != CHIP_SH1106)
		ssd1306_cmd_pump(&link->commands, sync->config, true);
	send_display_on(sync);
	return 0;
}

static void send_changes(struct ssd1306_sync *sync)
{
	struct ssd1306_commands *commands = &sync->link.commands;
	const struct ssd1306_goal *goal = &sync->goal;
	u8 start_line = sync->ram.start_line;

	ssd1306_layout_update(&sync->ram, &sync->planner, sync->config, &goal->frame,
			      goal->may_scroll);
	send_plan(sync);
	/* After the data, which a short glass then takes in rows that are still hidden. */
	if (sync->ram.start_line != start_line)
		ssd1306_cmd_start_line(commands, sync->ram.start_line);
	if (goal->controls.contrast != sync->controls.contrast)
		ssd1306_cmd_contrast(commands, sync->config->chip, goal->controls.contrast);
	if (goal->controls.invert != sync->controls.invert)
		ssd1306_cmd_invert(commands, goal->controls.invert);
}

static bool needs_rewrite(const struct ssd1306_sync *sync)
{
	const struct ssd1306_ticker *ticker = &sync->controls.ticker;
	const struct ssd1306_goal *goal = &sync->goal;

	if (memcmp(ticker, &goal->controls.ticker, sizeof(*ticker)))
		return true;
	/* RAM may not be written under the ticker, and stopping it leaves RAM displaced. */
	if (ticker->direction != SSD1306_STILL)
		return !ssd1306_layout_shows(&sync->ram, sync->config, &goal->frame);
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
	} else if (sync->state == SSD1306_DOUBTED || needs_rewrite(sync)) {
		ret = rewrite(sync);
	} else {
		send_changes(sync);
		on_failure = SSD1306_DOUBTED;
	}

	ret = ssd1306_link_finish(&sync->link) ?: ret;
	sync->controls = sync->goal.controls;
	sync->state = ret ? on_failure : sync->goal.on ? SSD1306_LIT : SSD1306_ASLEEP;
	return ret;
}

/* Ask a lit chip whether it is still there and still lit. If not, less is known of it. */
int ssd1306_sync_check(struct ssd1306_sync *sync)
{
	int ret, off = sync->status_works ? says_off(sync) : -EOPNOTSUPP;

	if (off == 1) {
		sync->state = SSD1306_UNKNOWN;
		return -ECONNRESET;
	}
	if (off == -ETIMEDOUT)
		sync->link.error = off;
	else if (off < 0)
		ssd1306_cmd_nop(&sync->link.commands);
	ret = ssd1306_link_finish(&sync->link);
	if (ret)
		sync->state = SSD1306_DOUBTED;
	return ret;
}
