// SPDX-License-Identifier: GPL-2.0
/* The console and /dev/fbN. Neither says when it has finished, so these allow a second. */

#include <sys/mman.h>

#include "fbdev.h"
#include "harness.h"

static void check_console(const char *where, struct panel *panel)
{
	image_clear(&panel->image, panel->image.width, panel->image.height);
	console_render(&panel->image);
	check_glass(where, panel, 1000);
}

TEST(write_and_mmap)
{
	struct panel *panel = panel_attach((struct wiring){});
	uint32_t patch[3] = { WHITE, 0, WHITE };
	struct fbdev fb;
	uint8_t *pixels;

	/* The console is disabled, so nothing has set a mode. */
	fbdev_open(&fb, device_node(panel->device, "graphics"));
	image_noise(&panel->image);
	fbdev_write(&fb, &panel->image);
	CHECK_GLASS_WITHIN(panel, 1000);

	memcpy(&panel->image.pixel[21][50], patch, sizeof(patch));
	MUST(pwrite(fb.fd, patch, sizeof(patch), 21 * fb.fix.line_length + 4 * 50));
	CHECK_GLASS_WITHIN(panel, 1000);

	pixels = mmap(NULL, fb.fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb.fd, 0);
	MUST((long)pixels);
	for (int i = 0; i < 3; i++) {
		image_noise(&panel->image);
		fbdev_pack(&fb, &panel->image, pixels);
		CHECK_GLASS_WITHIN(panel, 1000);
	}

	MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	CHECK_DARK(panel);
	MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(console_on_every_module)
{
	console_enable(true);
	for (const struct product *product = products; product->name; product++) {
		struct panel *panel = panel_attach((struct wiring){ product->name });

		context("%s", product->name);
		for (int line = 0; line < 11; line++) {
			console_write(text("\r\n%d: %x", line, below(1 << 20)));
			check_console(HERE, panel);
		}
		panel_detach(panel);
	}
}

TEST(every_console_colour_is_readable)
{
	struct panel *panel = panel_attach((struct wiring){});

	console_enable(true);
	for (int bright = 0; bright < 2; bright++)
		for (int colour = 31; colour <= 37; colour++)
			console_write(text("\033[%d;%dm%d ", bright, colour, colour));
	check_console(HERE, panel);
	panel_detach(panel);
}

TEST(console_returns_after_an_app)
{
	struct panel *panel;

	console_enable(true);
	panel = panel_lit((struct wiring){});
	console_write("written beneath");
	sleep_ms(1000);
	CHECK_GLASS(panel);

	card_close(&panel->card);
	panel->card.fd = 0;
	check_console(HERE, panel);
	panel_detach(panel);
}

/* 96x16 is off centre in RAM, so it shows a column offset that was turned wrongly. */
TEST(rotation)
{
	for (int i = 0; i < 8; i++) {
		int rotation = i % 4 * 90;
		struct wiring wiring = {
			i < 4 ? "ssd1306-96x16" : "sh1106-128x64",
			text("rotation = <%d>;", rotation),
		};
		struct panel *panel = panel_attach(wiring);
		struct fbdev fb;

		context("case %d", i);
		panel->rotation = rotation;
		panel_open(panel);
		CHECK_EQ(card_property(&panel->card, panel->card.connector, "panel orientation"),
			 0);
		CHECK_EQ(drmModeGetConnector(panel->card.fd, panel->card.connector)->mmWidth > 16,
			 rotation % 180 == 0);
		panel_show_noise(panel);
		CHECK_GLASS(panel);
		card_close(&panel->card);
		panel->card.fd = 0;

		fbdev_open(&fb, device_node(panel->device, "graphics"));
		image_test_card(&panel->image);
		fbdev_write(&fb, &panel->image);
		CHECK_GLASS_WITHIN(panel, 1000);
		close(fb.fd);

		console_enable(true);
		console_write(CLEAR_SCREEN "Up is up");
		check_console(HERE, panel);
		console_enable(false);
		panel_detach(panel);
	}
}
