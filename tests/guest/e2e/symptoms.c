// SPDX-License-Identifier: GPL-2.0
/* Wrong settings look wrong. These draw the pictures of the troubleshooting page. */

#include "harness.h"

static void draw(const char *name, struct wiring wiring, bool right)
{
	struct panel *panel;
	struct image glass;

	context("%s", name);
	console_enable(true);
	panel = panel_attach(wiring);
	image_load_font();
	panel_open(panel);
	image_test_card(&panel->image);
	image_text(&panel->image, 5 * panel->image.height / 8 + 4, panel->image.height / 8, 1,
		   "OLED");
	card_show(&panel->card, &panel->image);
	sleep_ms(200);

	bench_glass(0, &glass);
	image_save(&glass, text("/out/images/%s.png", name));
	CHECK_EQ(glass.width == panel->image.width && glass.height == panel->image.height &&
		 panel_shows(panel), right);
	card_close(&panel->card);
	bench_clear();
}

TEST(pictures)
{
	shell("mkdir -p /out/images");
	draw("right", (struct wiring){}, true);
	draw("striped", (struct wiring){ "ssd1306-128x32", .really = "ssd1306-128x64" }, false);
	draw("interleaved", (struct wiring){ NULL, "solomon,com-seq;" }, false);
	draw("half-rows", (struct wiring){ .really = "ssd1306-128x32" }, false);
	draw("mirrored", (struct wiring){ NULL, "solomon,segment-no-remap;" }, false);
	draw("upside-down", (struct wiring){ NULL, "rotation = <180>;" }, false);
	draw("shifted", (struct wiring){ "ssd1306-64x48", "solomon,col-offset = <12>;" }, false);
	draw("wrapped", (struct wiring){ NULL, "solomon,com-offset = <8>;" }, false);
	draw("noisy", (struct wiring){ .really = "sh1106-128x64", .spi = true }, false);
	draw("dark",
	     (struct wiring){ "ssd1306-72x40",
			      "/delete-property/ solomon,internal-iref-microamp;" },
	     false);
}
