// SPDX-License-Identifier: GPL-2.0
/*
 * A picture that outlasts the program that drew it.
 *
 * A DRM buffer dies with its owner, and the console draws over /dev/fbN. So the panel holds the
 * kept picture itself, and shows it whenever no DRM master covers it.
 */

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <linux/slab.h>

#include "compat.h"
#include "fbdev.h"
#include "keep.h"

/* So that no picture comes between another's decision not to yield and its drawing. */
static DEFINE_MUTEX(keep_lock);

static bool must_yield(struct ssd1306_device *oled, u32 yield_ms)
{
	guard(mutex)(&oled->panel.lock);
	return oled->drawn_at && ktime_ms_delta(ktime_get(), oled->drawn_at) < yield_ms;
}

static void set_kept(struct ssd1306_device *oled, const u8 *greys, u32 flags)
{
	struct ssd1306_wanted *wanted = &oled->panel.wanted;
	const struct drm_rect all = DRM_RECT_INIT(0, 0, wanted->kept.width, wanted->kept.height);
	const struct ssd1306_source source = {
		.pixels = greys,
		.format = DRM_FORMAT_R8,
		.pitch = wanted->kept.width,
		.rule = READ_ONCE(oled->rule),
	};

	scoped_guard(mutex, &oled->panel.lock) {
		if (greys && (ssd1306_convert(&wanted->kept, &source, &all) || !wanted->keeping) &&
		    !wanted->covered)
			atomic64_inc(&oled->panel.frames);
		WRITE_ONCE(wanted->keeping, !!greys);
		wanted->kept_off = flags & SSD1306_KEEP_OFF;
		oled->drawn_at = flags & SSD1306_KEEP_IDLE ? 0 : ktime_get();
	}
	ssd1306_panel_queue(&oled->panel);
}

/* This does not wait for the glass. */
int ssd1306_keep(struct ssd1306_device *oled, const struct drm_ssd1306_keep *request)
{
	const struct ssd1306_bitmap *kept = &oled->panel.wanted.kept;
	u8 *greys = NULL;
	int idx, ret = -ENODEV;

	if (request->flags & ~(SSD1306_KEEP_IDLE | SSD1306_KEEP_OFF))
		return -EINVAL;
	if (request->greys) {
		if (request->width != kept->width || request->height != kept->height)
			return -EINVAL;
		greys = vmemdup_user(u64_to_user_ptr(request->greys), kept->width * kept->height);
		if (IS_ERR(greys))
			return PTR_ERR(greys);
	}
	if (drm_dev_enter(oled->drm, &idx)) {
		mutex_lock(&keep_lock);
		ret = must_yield(oled, request->yield_ms) ? -EBUSY : 0;
		if (!ret) {
			WRITE_ONCE(oled->console_hidden, !!greys);
			ssd1306_fbdev_fill(oled, greys);
			set_kept(oled, greys, request->flags);
		}
		mutex_unlock(&keep_lock);
		drm_dev_exit(idx);
	}
	kvfree(greys);
	return ret;
}

/* A program has drawn on /dev/fbN. The console stays hidden, or it would draw over that too. */
void ssd1306_keep_give_way(struct ssd1306_device *oled)
{
	struct ssd1306_panel *panel = &oled->panel;

	scoped_guard(mutex, &panel->lock) {
		oled->drawn_at = ktime_get();
		if (!panel->wanted.keeping)
			return;
		WRITE_ONCE(panel->wanted.keeping, false);
	}
	ssd1306_panel_queue(panel);
}
