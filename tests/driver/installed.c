// SPDX-License-Identifier: GPL-2.0
/* For tests/system/install, where udev has already brought a panel up. */

#include "fbdev.h"
#include "harness.h"

TEST(the_stable_names_reach_the_glass)
{
	struct panel *panel = panel_at("", 0);
	struct fbdev fb;

	card_open(&panel->card, "/dev/oled/card");
	image_clear(&panel->image, panel->card.mode.hdisplay, panel->card.mode.vdisplay);
	for (int frame = 0; frame < 3; frame++) {
		panel_show_noise(panel);
		CHECK_GLASS(panel);
	}
	bench_fault(0, VBUS_BROWN_OUT, 0);
	CHECK_GLASS_WITHIN(panel, 60000);
	card_close(&panel->card);

	fbdev_open(&fb, "/dev/oled/fb");
	image_noise(&panel->image);
	fbdev_write(&fb, &panel->image);
	CHECK_GLASS_WITHIN(panel, 1000);
}
