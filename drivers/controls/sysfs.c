// SPDX-License-Identifier: GPL-2.0
/* Controls and counters. See Documentation/ABI/testing/sysfs-driver-ssd1306-drm. */

#include <linux/backlight.h>
#include <linux/kstrtox.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "../frame/netpbm.h"
#include "controls.h"
#include "ticker.h"

static struct ssd1306_panel *to_panel(struct device *dev)
{
	struct ssd1306_device *oled = dev_get_drvdata(dev);

	return &oled->panel;
}

static struct ssd1306_screen *to_screen(struct device *dev)
{
	struct ssd1306_device *oled = dev_get_drvdata(dev);

	return &oled->screen;
}

/* The work item identifies the chip after the probe has returned, so wait for it. */
static const struct ssd1306_chip *found_chip(struct device *dev)
{
	ssd1306_panel_wait(to_panel(dev));
	return READ_ONCE(to_panel(dev)->sync.found);
}

/* A file that holds one of the numbers in struct ssd1306_wanted. */
struct ssd1306_number {
	struct device_attribute attr;
	size_t offset;
	unsigned int max;
};

static unsigned int *number_in(struct ssd1306_panel *panel, struct device_attribute *attr)
{
	return (void *)&panel->wanted + container_of(attr, struct ssd1306_number, attr)->offset;
}

static ssize_t number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1306_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%u\n", *number_in(panel, attr));
}

static ssize_t number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ssd1306_panel *panel = to_panel(dev);
	unsigned int value;

	if (kstrtouint(buf, 10, &value) ||
	    value > container_of(attr, struct ssd1306_number, attr)->max)
		return -EINVAL;
	scoped_guard(mutex, &panel->lock) {
		*number_in(panel, attr) = value;
		ssd1306_panel_queue(panel);
	}
	ssd1306_panel_wait(panel);
	return count;
}

#define NUMBER(name, member, max) {				\
	__ATTR(name, 0644, number_show, number_store),		\
	offsetof(struct ssd1306_wanted, member), max }

static struct ssd1306_number invert = NUMBER(invert, controls.invert, 1);
static struct ssd1306_number fast_scroll = NUMBER(fast_scroll, may_scroll, 1);
static struct ssd1306_number refresh_seconds = NUMBER(refresh_seconds, refresh_seconds, 86400);
static struct ssd1306_number pixel_shift = NUMBER(pixel_shift, pixel_shift, 2);
static struct ssd1306_number background_traffic = NUMBER(background_traffic, background_traffic, 1);

static const char *const conversions[] = {
	[SSD1306_ANY_CHANNEL] = "any-channel",
	[SSD1306_LUMA] = "luma",
	[SSD1306_DITHER] = "dither",
};

static ssize_t conversion_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1306_device *oled = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", conversions[READ_ONCE(oled->screen.conversion)]);
}

static ssize_t conversion_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct ssd1306_device *oled = dev_get_drvdata(dev);
	int conversion = sysfs_match_string(conversions, buf);

	if (conversion < 0)
		return conversion;
	WRITE_ONCE(oled->screen.conversion, conversion);
	ssd1306_screen_update_fbdev(&oled->screen, false);
	ssd1306_pipe_redraw(oled);
	ssd1306_panel_wait(&oled->panel);
	return count;
}
static DEVICE_ATTR_RW(conversion);

static ssize_t ticker_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1306_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return ssd1306_ticker_emit(buf, &panel->wanted.controls.ticker, &panel->config);
}

static ssize_t ticker_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ssd1306_panel *panel = to_panel(dev);
	struct ssd1306_ticker ticker;
	int ret;

	ret = ssd1306_ticker_parse(&ticker, &panel->config, buf);
	if (ret)
		return ret;
	if (ticker.direction != SSD1306_STILL && !found_chip(dev)->family->ticker)
		return -EINVAL;
	scoped_guard(mutex, &panel->lock) {
		panel->wanted.controls.ticker = ticker;
		ssd1306_panel_queue(panel);
	}
	ssd1306_panel_wait(panel);
	return count;
}
static DEVICE_ATTR_RW(ticker);

static ssize_t ticker_rates_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ssd1306_chip *chip = found_chip(dev);
	const u16 *frames = chip->scroll_frames;
	int len = 0;

	for (int i = 0; chip->family->ticker && i < SSD1306_SCROLL_RATES && frames[i]; i++)
		len += sysfs_emit_at(buf, len, "%s%u", i ? " " : "", frames[i]);
	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(ticker_rates);

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", found_chip(dev)->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ssd1306_white(&to_screen(dev)->plane) + 1);
}
static DEVICE_ATTR_RO(levels);

/* The names are those of the overlays' parameters. */
static ssize_t wiring_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ssd1306_config *c = &to_panel(dev)->config;
	const struct ssd1306_glass *g = &c->glass;
	const struct ssd1306_chip *chip = found_chip(dev);
	const struct ssd1306_field *swap = ssd1306_field_for(chip->rows, SSD1306_COM_LRREMAP);

	return sysfs_emit(buf,
			  "width=%u height=%u rotation=%u rows=%u col_offset=%u com_offset=%u offset=%u normal=%d sequential=%d remapped=%d inverted=%d external_vcc=%d\n",
			  g->width, g->height, c->rotation, c->lines,
			  g->col_offset + ssd1306_twin_offset(chip, c->chip),
			  ssd1306_config_com_offset(c), c->page_offset,
			  ssd1306_config_has(c, SSD1306_SEGMENT_NO_REMAP),
			  ssd1306_config_has(c, SSD1306_COM_SEQ),
			  ssd1306_config_has(c, SSD1306_COM_LRREMAP) && swap && swap->mask,
			  ssd1306_config_has(c, SSD1306_COM_INVDIR),
			  c->external_vcc || !ssd1306_chip_has_pump(chip));
}
static DEVICE_ATTR_RO(wiring);

struct ssd1306_screenshot {
	struct ssd1306_netpbm file;
	struct ssd1306_bitmap picture;
	unsigned long bits[];
};

static struct ssd1306_screenshot *take_screenshot(struct ssd1306_panel *panel)
{
	const struct ssd1306_bitmap shape = ssd1306_panel_picture_shape(panel);
	size_t size = ssd1306_bitmap_size(&shape);
	struct ssd1306_screenshot *shot = kvmalloc(sizeof(*shot) + size, GFP_KERNEL_ACCOUNT);

	if (!shot)
		return NULL;
	shot->picture = shape;
	shot->picture.bits = shot->bits;
	shot->file.picture = &shot->picture;

	guard(mutex)(&panel->lock);
	memcpy(shot->bits, panel->wanted.picture->bits, size);
	shot->file.dark = !panel->wanted.on;
	shot->file.inverse = panel->wanted.controls.invert;
	return shot;
}

/*
 * This is a binary attribute, because a picture in greys is more than a page long. It is read in
 * pieces, so each open file needs its own copy of the frame, and sysfs has no hook for a close.
 * But every open file of sysfs has a seq_file. A binary attribute leaves that one's buffer unused,
 * and the close frees it, so the copy goes there.
 */
static ssize_t screenshot_read(struct file *file, struct kobject *kobj,
			       SSD1306_BIN_CONST struct bin_attribute *attr, char *buf,
			       loff_t offset, size_t count)
{
	struct seq_file *seq = file->private_data;

	if (!offset || !seq->buf) {
		kvfree(seq->buf);
		seq->buf = (char *)take_screenshot(to_panel(kobj_to_dev(kobj)));
		if (!seq->buf)
			return -ENOMEM;
	}
	return ssd1306_netpbm_read(buf, offset, count,
				   &((struct ssd1306_screenshot *)seq->buf)->file);
}

static struct bin_attribute bin_attr_screenshot = {
	.attr = { .name = "screenshot", .mode = 0440 },
	.read = screenshot_read,
};

static ssize_t responding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", !READ_ONCE(to_panel(dev)->lost));
}
static DEVICE_ATTR_RO(responding);

/* For the files that take only one value. */
static bool is_number(const char *buf, unsigned int wanted)
{
	unsigned int value;

	return !kstrtouint(buf, 10, &value) && value == wanted;
}

static ssize_t console_hidden_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	guard(mutex)(&to_panel(dev)->lock);
	return sysfs_emit(buf, "%d\n", to_screen(dev)->state.console == SSD1306_CONSOLE_HIDDEN);
}

static ssize_t console_hidden_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	const struct drm_ssd1306_keep no_picture = {};
	int ret;

	if (!is_number(buf, 0))
		return -EINVAL;
	ret = ssd1306_screen_keep(to_screen(dev), NULL, &no_picture, NULL, NULL);
	if (ret)
		return ret;
	ssd1306_screen_wait(to_screen(dev));
	return count;
}
static DEVICE_ATTR_RW(console_hidden);

static ssize_t display_on_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1306_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%d\n", panel->wanted.on);
}

static ssize_t display_on_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct ssd1306_device *oled = dev_get_drvdata(dev);

	if (!is_number(buf, 1))
		return -EINVAL;
	ssd1306_screen_report(&oled->screen, SSD1306_EV_WAKE);
	/* This clears bl_power. */
	backlight_enable(oled->backlight);
	ssd1306_screen_wait(&oled->screen);
	return count;
}
static DEVICE_ATTR_RW(display_on);

static ssize_t drm_master_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	guard(mutex)(&to_panel(dev)->lock);
	return sysfs_emit(buf, "%s\n", to_screen(dev)->master);
}
static DEVICE_ATTR_RO(drm_master);

static ssize_t owner_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	guard(mutex)(&to_panel(dev)->lock);
	return sysfs_emit(buf, "%s\n",
			  ssd1306_owner_names[ssd1306_arbiter_front(&to_screen(dev)->state)]);
}
static DEVICE_ATTR_RO(owner);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct ssd1306_panel *panel = to_panel(dev);

	if (!is_number(buf, 1))
		return -EINVAL;
	scoped_guard(mutex, &panel->lock) {
		panel->wanted.reinit = true;
		ssd1306_panel_queue(panel);
	}
	ssd1306_panel_wait(panel);
	return count;
}
static DEVICE_ATTR_WO(refresh);

/* A file that holds one of the counters in struct ssd1306_panel. */
struct ssd1306_counter {
	struct device_attribute attr;
	size_t offset;
};

static ssize_t counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	size_t offset = container_of(attr, struct ssd1306_counter, attr)->offset;

	return sysfs_emit(buf, "%lld\n", atomic64_read((void *)to_panel(dev) + offset));
}

#define COUNTER(name, member) \
	{ __ATTR(name, 0444, counter_show, NULL), offsetof(struct ssd1306_panel, member) }

static struct ssd1306_counter frames = COUNTER(frames, frames);
static struct ssd1306_counter bytes = COUNTER(bytes, sync.link.bytes);
static struct ssd1306_counter errors = COUNTER(errors, sync.link.errors);
static struct ssd1306_counter recoveries = COUNTER(recoveries, recoveries);

static struct attribute *ssd1306_attrs[] = {
	&dev_attr_conversion.attr,
	&invert.attr.attr,
	&dev_attr_ticker.attr,
	&dev_attr_ticker_rates.attr,
	&fast_scroll.attr.attr,
	&refresh_seconds.attr.attr,
	&pixel_shift.attr.attr,
	&background_traffic.attr.attr,
	&dev_attr_chip.attr,
	&dev_attr_levels.attr,
	&dev_attr_wiring.attr,
	&dev_attr_responding.attr,
	&dev_attr_console_hidden.attr,
	&dev_attr_display_on.attr,
	&dev_attr_drm_master.attr,
	&dev_attr_owner.attr,
	&dev_attr_refresh.attr,
	&frames.attr.attr,
	&bytes.attr.attr,
	&errors.attr.attr,
	&recoveries.attr.attr,
	NULL
};

static SSD1306_BIN_CONST struct bin_attribute *ssd1306_bin_attrs[] = {
	&bin_attr_screenshot,
	NULL
};

const struct attribute_group ssd1306_sysfs_group = {
	.attrs = ssd1306_attrs,
	.bin_attrs = ssd1306_bin_attrs,
};
