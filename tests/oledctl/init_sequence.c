// SPDX-License-Identifier: GPL-2.0
/*
 * Prints what debugfs would have in init_sequence, for the properties on standard input. It is the
 * driver's own code, built for the host as it is for oledctl, so a test can try many nodes quickly.
 */

#include "driver/node.h"

int main(void)
{
	static char source[4096], listing[4096];
	struct ssd1306_config config;
	struct seq_buf text;
	const char *why;

	if (!fgets(source, sizeof(source), stdin))
		fail("there is no node");
	why = node_configure(node_read(g_strchomp(source)), &config);
	if (why)
		fail("%s", why);
	seq_buf_init(&text, listing, sizeof(listing));
	ssd1306_list_power_on(&text, &config,
			      &(struct ssd1306_controls){ .contrast = config.contrast });
	return fputs(listing, stdout) < 0;
}
