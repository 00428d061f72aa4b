/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_FAKE_PANEL_H
#define SSD1306_FAKE_PANEL_H

#include "frame/convert.h"
#include "panel/panel.h"
#include "describe.h"

/*
 * The driver's real path from pixels to bytes, on a bus that only writes down what it is given.
 * In the record, a byte that was sent as data has a + before it, and a longer run of data is
 * given by its length: "b0 00 10 +[128]".
 */
struct fake_panel {
	struct ssd1306_panel panel;
	struct ssd1306_bitmap picture;
	struct ssd1306_bus bus;
	struct device *dev;
	int fail_at;		/* if not 0, the write that fails, counted from 1 */
	u8 buffer[256];
	char sent[2048];
};

struct fake_panel *fake_panel_new(struct kunit *test, enum ssd1306_model model,
				  const struct property_entry *properties);
void fake_panel_exit(struct kunit *test);
int fake_panel_sync(struct fake_panel *fake, bool on);
int fake_panel_draw(struct fake_panel *fake, const void *xrgb8888, unsigned int pitch,
		    struct drm_rect damage);

#endif
