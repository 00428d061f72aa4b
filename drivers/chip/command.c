// SPDX-License-Identifier: GPL-2.0
/* The list of command bytes that wait to be sent. */

#include <linux/bug.h>

#include "command.h"

void ssd1306_append(struct ssd1306_commands *out, bool data, const u8 *bytes, size_t len)
{
	if (WARN_ON_ONCE(out->len + len > sizeof(out->byte)))
		return;
	while (len--) {
		__assign_bit(out->len, out->is_data, data);
		out->byte[out->len++] = *bytes++;
	}
}
