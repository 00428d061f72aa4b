// SPDX-License-Identifier: GPL-2.0
/*
 * Finding out what a module really holds. It may have another chip than its label says, or a clone
 * whose status byte cannot be believed.
 */

#include <linux/dev_printk.h>

#include "clones.h"

/*
 * A status byte that has only ever said "off" may mean a weak supply, or a clone that always says
 * so. Power the chip on this many times before deciding that it is a clone.
 */
#define UNPROVEN_TRIES	3

/*
 * Many modules that are sold as an SSD1306 hold an SH1106. Only the SH1106 lets its RAM be read
 * over I2C, so that tells them apart.
 */
void ssd1306_identify(struct ssd1306_sync *sync)
{
	const struct ssd1306_chip *named = sync->described->chip, *found = named;

	if (named->readable_twin && ssd1306_ram_reads_back(&sync->link)) {
		found = named->readable_twin;
		ssd1306_config_for_twin(&sync->config, found);
		sync->has_been_twin = true;
		if (sync->found != found)
			dev_info(sync->dev, "this is an %s, not an %s; driving it as one\n",
				 found->name, named->name);
	}
	if (!sync->link.error)
		WRITE_ONCE(sync->found, found);
}

/*
 * An earlier power-on found an SH1106, but the last one did not. The module may have been swapped.
 * Or the reads were junk, and the wrong init sequence has left the display dark. So test again.
 */
bool ssd1306_is_twin_after_all(struct ssd1306_sync *sync)
{
	return sync->has_been_twin && sync->config.chip == sync->described->chip &&
	       ssd1306_ram_reads_back(&sync->link);
}

/*
 * Some clones return a fixed or random status byte. Rely on its display-off bit only after seeing
 * it set here, while the display is off, and clear in ssd1306_confirm_display_on().
 */
void ssd1306_test_status(struct ssd1306_sync *sync)
{
	int off = ssd1306_status_vote(&sync->link, SSD1306_STATUS_OFF);

	if (off >= 0)
		sync->has_said_off = off == SSD1306_SET;
	sync->status_works &= sync->has_said_off;
}

/* A weak supply sags as the display comes on, which resets the chip. That gives -ECONNRESET. */
int ssd1306_confirm_display_on(struct ssd1306_sync *sync)
{
	int off = sync->has_said_off ? ssd1306_status_vote(&sync->link, SSD1306_STATUS_OFF) :
				       -ENODATA;

	sync->status_works |= off == SSD1306_CLEAR;
	if (off != SSD1306_SET || (!sync->status_works && sync->unproven_tries == UNPROVEN_TRIES))
		return 0;
	sync->unproven_tries += !sync->status_works;
	return -ECONNRESET;
}

/* Read the display-off bit, if the status can be relied on. After junk, it no longer can. */
int ssd1306_read_display_off(struct ssd1306_sync *sync)
{
	int off = sync->status_works ? ssd1306_status_test(&sync->link, SSD1306_STATUS_OFF) :
				       -EOPNOTSUPP;

	sync->status_works &= off != SSD1306_JUNK;
	return off;
}
