// SPDX-License-Identifier: GPL-2.0
/* The chip's RAM as we believe it to be, as a PBM image for bug reports. */

#include <drm/drm_debugfs.h>
#include <linux/seq_file.h>

#include "core.h"

static int ssd1306_ram_show(struct seq_file *seq, void *unused)
{
	struct drm_debugfs_entry *entry = seq->private;
	struct ssd1306_panel *panel = entry->file.data;
	const struct ssd1306_ram *ram = &panel->sync.ram;
	unsigned int columns = panel->config.chip->columns;

	guard(mutex)(&panel->sync_lock);

	seq_printf(seq, "P1\n# start line %u\n%u %u\n", ram->start_line, columns, SSD1306_ROWS);
	for (int row = 0; row < SSD1306_ROWS; row++) {
		/* In a PBM, 1 is black. */
		for (int column = 0; column < columns; column++)
			seq_putc(seq, ram->bits.column[column] & BIT_ULL(row) ? '0' : '1');
		seq_putc(seq, '\n');
	}
	return 0;
}

void ssd1306_debugfs_init(struct ssd1306_device *oled)
{
	drm_debugfs_add_file(oled->drm, "ram.pbm", ssd1306_ram_show, &oled->panel);
}
