/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_SEQUENCE_H
#define SSD1306_SEQUENCE_H

#include "family.h"

struct seq_buf;

/* What a user can change while the display is on. */
struct ssd1306_controls {
	u8 contrast;
	unsigned int invert;
	struct ssd1306_ticker ticker;
};

/* The commands of a power-on, in their order. Between two stages there is a wait or the picture. */
enum ssd1306_stage {
	SSD1306_RESET_PARSER,
	SSD1306_TURN_OFF,
	SSD1306_SET_UP,
	SSD1306_START_PUMP,
	SSD1306_TURN_ON,
	SSD1306_STAGES
};

/* These only append command bytes to @out. They touch no bus, and need no lock. */
void ssd1306_put_step(struct ssd1306_commands *out, const struct ssd1306_config *config,
		      enum ssd1306_step step, u8 number);
void ssd1306_put_reset_parser(struct ssd1306_commands *out, const struct ssd1306_chip *chip);
void ssd1306_put_set_up(struct ssd1306_commands *out, const struct ssd1306_config *config,
			const struct ssd1306_controls *controls, u8 start_line, bool steady);
void ssd1306_put_stage(struct ssd1306_commands *out, const struct ssd1306_config *config,
		       const struct ssd1306_controls *controls, enum ssd1306_stage stage);

void ssd1306_list_power_on(struct seq_buf *text, const struct ssd1306_config *config,
			   const struct ssd1306_controls *controls);

static inline enum ssd1306_step ssd1306_video_step(const struct ssd1306_controls *controls)
{
	return controls->invert ? SSD1306_INVERSE : SSD1306_NORMAL;
}

#endif
