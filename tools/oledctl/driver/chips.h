/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DRIVER_CHIPS_H
#define DRIVER_CHIPS_H

#include "driver/kernel.h"

#include "../../../drivers/chip/sequence.h"

#define for_each_chip() \
	for (const struct ssd1306_chip *chip = ssd1306_chips; \
	     chip < ssd1306_chips + SSD1306_MODELS; chip++)

/* One command, as it lies among others. */
struct sent_command {
	const struct ssd1306_row *row;
	const uint8_t *bytes;
};

const struct ssd1306_chip *chip_named(const char *name);
const struct ssd1306_chip *chip_named_in(const char *text);
const struct ssd1306_row *chip_command(const struct ssd1306_chip *chip, uint8_t opcode);
GArray *chip_split(const struct ssd1306_chip *chip, const uint8_t *bytes, size_t len);
GArray *chip_stages(const struct ssd1306_config *config, enum ssd1306_stage first,
		    enum ssd1306_stage last);

#endif
