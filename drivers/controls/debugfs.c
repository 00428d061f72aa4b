// SPDX-License-Identifier: GPL-2.0
/* What the driver sends to the chip, for bug reports and for bringing up a module. */

#include <drm/drm_device.h>
#include <drm/drm_file.h>
#include <linux/debugfs.h>
#include <linux/seq_buf.h>
#include <linux/seq_file.h>

#include "controls.h"

/* The chip's RAM as we believe it to be, as a plain PBM or PGM image. */
static int ssd1306_ram_show(struct seq_file *seq, void *unused)
{
	struct ssd1306_panel *panel = seq->private;
	const struct ssd1306_bitmap *ram = &panel->sync.ram.pixels;
	bool pbm = ram->depth == 1;

	guard(mutex)(&panel->sync_lock);

	seq_printf(seq, "P%d\n# start line %u\n%u %u\n", pbm ? 1 : 2, panel->sync.ram.start_line,
		   ram->width, ram->height);
	if (!pbm)
		seq_printf(seq, "%u\n", ssd1306_white(ram));
	for (int y = 0; y < ram->height; y++) {
		for (int x = 0; x < ram->width; x++) {
			/* In a PBM, 1 is black. */
			if (pbm)
				seq_putc(seq, ssd1306_pixel(ram, x, y) ? '0' : '1');
			else
				seq_printf(seq, "%u ", ssd1306_pixel(ram, x, y));
		}
		seq_putc(seq, '\n');
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd1306_ram);

/* What a power-on would send now: to the chip that was found, and with the present brightness. */
static int ssd1306_init_sequence_show(struct seq_file *seq, void *unused)
{
	struct ssd1306_panel *panel = seq->private;
	struct seq_buf text;
	char *buffer;
	size_t size = seq_get_buf(seq, &buffer);

	guard(mutex)(&panel->sync_lock);
	guard(mutex)(&panel->lock);

	seq_buf_init(&text, buffer, size);
	ssd1306_list_power_on(&text, &panel->sync.config, &panel->wanted.controls);
	seq_commit(seq, seq_buf_has_overflowed(&text) ? -1 : seq_buf_used(&text));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd1306_init_sequence);

void ssd1306_debugfs_init(struct ssd1306_device *oled)
{
	struct dentry *folder = oled->drm->primary->debugfs_root;

	debugfs_create_file("ram.pbm", 0444, folder, &oled->panel, &ssd1306_ram_fops);
	debugfs_create_file("init_sequence", 0444, folder, &oled->panel,
			    &ssd1306_init_sequence_fops);
}
