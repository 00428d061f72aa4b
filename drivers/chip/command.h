/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_COMMAND_H
#define SSD1306_COMMAND_H

#include <linux/bitops.h>
#include <linux/types.h>

#define SSD1306_MAX_COMMAND_BYTES 96	/* a whole init sequence fits */

/* Bytes that wait to be sent. Most chips take them all with the D/C line low. */
struct ssd1306_commands {
	unsigned int len;
	u8 byte[SSD1306_MAX_COMMAND_BYTES];
	DECLARE_BITMAP(is_data, SSD1306_MAX_COMMAND_BYTES);
};

void ssd1306_append(struct ssd1306_commands *out, bool data, const u8 *bytes, size_t len);

#define ssd1306_put(out, ...) \
	ssd1306_append(out, false, (u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

#endif
