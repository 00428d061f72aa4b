// SPDX-License-Identifier: GPL-2.0
/*
 * Bus clocks on the SH1107 and the grey chips. Each frame is also checked on the glass, and for
 * garble. `make benchmark` has the targets that are set against luma.oled.
 */

#include "harness.h"
#include "measure.h"

/* At most @percent of a whole frame's clocks. */
static void check_scene(const struct subject *subject, const char *name, double percent)
{
	struct result result = measure_scene(subject, PLAY_OURS, scene_find(name),
					     (struct vbus_setup){ .no_wire_time = true });

	context("%s, %s", subject->preset, name);
	CHECK_RANGE(result.clocks, 1, whole_frame_clocks(subject) * percent / 100);
	if (!product_find(subject->preset)->spi)
		CHECK_RANGE(result.longest, 1, LONGEST_HOLD);
}

TEST(the_sh1107_is_within_the_ssd1306s_shares)
{
	static const char *const names[] = { "clock", "figures", "sprites" };

	measure_load_font();
	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		check_scene(&sh1107_square, names[i], scene_find(names[i])->target);
		check_scene(&sh1107_turned, names[i], scene_find(names[i])->target);
	}
}

/* The SH1107's start line moves the picture up only when its glass is turned. */
TEST(scrolling_text_costs_under_a_tenth_of_a_frame)
{
	measure_load_font();
	check_scene(&sh1107_turned, "scrolling", 10);
	check_scene(&ssd1327, "scrolling", 10);
	check_scene(&ssd1322, "scrolling", 10);
}

/* The SH1107 has page addressing, so each of its pages needs an address as well. */
TEST(noise_costs_little_more_than_a_frame_and_shares_the_bus)
{
	check_scene(&sh1107_square, "noise", 106);
	check_scene(&ssd1327, "noise", 103);
	check_scene(&ssd1322, "noise", 103);
}
