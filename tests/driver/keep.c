// SPDX-License-Identifier: GPL-2.0
/* The picture that the driver keeps. */

#include <sys/mman.h>

#include "../../drivers/uapi.h"
#include "fbdev.h"
#include "harness.h"

static void keep_noise(struct panel *panel)
{
	image_noise(&panel->image);
	CHECK_EQ(panel_keep(panel, "drm", &panel->image, 0, 0), 0);
	CHECK_GLASS(panel);
}

static struct panel *attach(struct wiring wiring)
{
	struct panel *panel = panel_attach(wiring);

	panel->image.greys = bench_look(0)->view.levels > 2;
	keep_noise(panel);
	return panel;
}

/* It sets a mode, and later switches the CRTC off, as a compositor does when idle. */
static void let_a_program_run(struct panel *panel)
{
	struct image kept = panel->image;
	int blinks = bench_look(0)->view.blinks;

	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	CHECK_EQ(bench_look(0)->view.blinks, blinks);
	MUST(drmModeSetCrtc(panel->card.fd, panel->card.crtc, 0, 0, 0, NULL, 0, NULL));
	CHECK_DARK(panel);
	card_close(&panel->card);
	panel->card.fd = 0;
	panel->image = kept;
	CHECK_GLASS_WITHIN(panel, 2000);
}

TEST(in_any_grey_at_any_depth_under_the_console)
{
	console_enable(true);
	for_each_depth() {
		struct panel *panel = attach((struct wiring){ "ssd1322-256x64", at_depth(*depth) });

		console_write(CURSOR_ON CLEAR_SCREEN "one\r\ntwo");
		bench_meter();
		sleep_ms(1000);
		CHECK_EQ(bench_meter().bytes, 0);
		let_a_program_run(panel);
		panel_detach(panel);
	}
}

TEST(off_until_anything_else_is_drawn)
{
	struct panel *panel;

	console_enable(true);
	panel = attach((struct wiring){});
	for (int program = 0; program < 2; program++) {
		CHECK_EQ(panel_keep(panel, "drm", &panel->image, SSD1306_KEEP_OFF, 0), 0);
		bench_meter();
		console_write("noise\r\n");
		sleep_ms(130000);
		CHECK_DARK(panel);
		CHECK_EQ(bench_meter().clocks, 0);
		if (!program)
			keep_noise(panel);
	}
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(with_no_fbdev)
{
	static const char parameter[] = "/sys/module/drm_kms_helper/parameters/fbdev_emulation";
	struct panel *panel;

	write_file(parameter, "0");
	panel = panel_attach((struct wiring){});
	write_file(parameter, "1");
	keep_noise(panel);
	let_a_program_run(panel);
	CHECK_EQ(panel_keep(panel, "drm", NULL, 0, 0), 0);
	CHECK_DARK(panel);
	panel_detach(panel);
}

TEST(fbdev_has_a_copy_to_draw_over)
{
	static uint8_t wanted[128 * 64 * 4], bytes[sizeof(wanted)];

	console_enable(true);
	for_each_depth() {
		struct panel *panel = attach((struct wiring){ NULL, at_depth(*depth) });
		struct fbdev fb;
		uint8_t *mapped;

		fbdev_open(&fb, device_node(panel->device, "graphics"));
		mapped = fbdev_map(&fb);
		fbdev_pack(&fb, &panel->image, wanted);
		CHECK_EQ(read(fb.fd, bytes, sizeof(bytes)), 64 * fb.fix.line_length);
		CHECK_EQ(memcmp(bytes, wanted, 64 * fb.fix.line_length), 0);

		memset(bytes, 0, sizeof(bytes));
		for (int by_map = 0; by_map < 2; by_map++) {
			keep_noise(panel);
			if (by_map)
				memset(mapped, 0, fb.fix.line_length);
			else
				MUST(pwrite(fb.fd, bytes, fb.fix.line_length, 0));
			image_fill(&panel->image, 0, 0, 128, 1, 0);
			console_write("still hidden\r\n");
			sleep_ms(500);
			CHECK_GLASS(panel);
		}
		munmap(mapped, fb.fix.smem_len);
		close(fb.fd);
		panel_detach(panel);
	}
}

TEST(a_program_blanks_it_and_an_idle_console_does_not)
{
	struct panel *panel;
	struct fbdev fb;

	console_enable(true);
	panel = attach((struct wiring){});
	console_write("\033[9;1]");
	sleep_ms(70000);
	console_write("\033[9;0]\033[13]");
	CHECK_GLASS(panel);
	fbdev_open(&fb, device_node(panel->device, "graphics"));
	MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	sleep_ms(500);
	CHECK_DARK(panel);
	MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	CHECK_GLASS_WITHIN(panel, 1000);
	close(fb.fd);
	panel_detach(panel);
}

TEST(one_picture_yields_to_another)
{
	struct panel *panel = attach((struct wiring){});
	struct image idle = panel->image;

	image_noise(&idle);
	sleep_ms(1000);
	CHECK_EQ(panel_keep(panel, "graphics", &idle, SSD1306_KEEP_IDLE, 2000), EBUSY);
	sleep_ms(1000);
	CHECK_GLASS(panel);
	panel->image = idle;
	for (int i = 0; i < 2; i++)
		CHECK_EQ(panel_keep(panel, "graphics", &idle, SSD1306_KEEP_IDLE, 2000), 0);
	CHECK_GLASS_WITHIN(panel, 1000);
	panel_detach(panel);
}

TEST(bad_requests_change_nothing)
{
	struct drm_ssd1306_keep unmapped = { .greys = 1, .width = 128, .height = 64 };
	struct panel *panel = attach((struct wiring){});
	int fd = MUST(open(device_node(panel->device, "drm"), O_RDWR));
	struct image turned = panel->image;

	image_turn(&turned, 90);
	CHECK_EQ(panel_keep(panel, "drm", &turned, 0, 0), EINVAL);
	CHECK_EQ(panel_keep(panel, "graphics", NULL, 4, 0), EINVAL);
	CHECK(ioctl(fd, DRM_IOCTL_SSD1306_KEEP, &unmapped) && errno == EFAULT);
	CHECK_GLASS(panel);
	panel_detach(panel);
	CHECK(ioctl(fd, DRM_IOCTL_SSD1306_KEEP, &unmapped) && errno == ENODEV);
	close(fd);
}
