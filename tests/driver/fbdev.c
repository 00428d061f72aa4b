// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN. The console is disabled, so nothing else has set a mode. */

#include <sys/mman.h>

#include "fbdev.h"
#include "harness.h"

static struct panel *attach(const char *preset, int depth, struct fbdev *fb)
{
	struct panel *panel = panel_attach((struct wiring){ preset, at_depth(depth) });

	fbdev_open(fb, device_node(panel->device, "graphics"));
	CHECK_EQ(fb->var.bits_per_pixel, depth);
	CHECK_EQ(fb->fix.line_length, panel->image.width * depth / 8);
	return panel;
}

/* What the manual says that the bytes of the device mean. */
static void expect_bytes(struct panel *panel, const struct fbdev *fb, const uint8_t *bytes)
{
	struct image *image = &panel->image;

	for (int i = 0; i < image->width * image->height; i++) {
		bool lit;

		if (fb->var.bits_per_pixel == 1)
			lit = bytes[i / 8] >> i % 8 & 1;
		else if (fb->var.bits_per_pixel == 16)
			lit = bytes[2 * i] || bytes[2 * i + 1];
		else
			lit = (bytes[4 * i] | bytes[4 * i + 1] | bytes[4 * i + 2]) >= 128;
		image->pixel[i / image->width][i % image->width] = lit * WHITE;
	}
}

/* Often an exact number of rows, since that is where an edge case would be. */
static int random_bytes(const struct fbdev *fb, int limit)
{
	int line = fb->fix.line_length, bytes = below(below(2) ? limit : MIN(limit, 2 * line));

	return below(2) ? bytes : bytes / line * line;
}

static void write_at_random(const char *preset, int depth)
{
	static uint8_t bytes[128 * 64 * 4];
	struct fbdev fb;
	struct panel *panel = attach(preset, depth, &fb);
	uint8_t *mapped = fbdev_map(&fb);

	memset(bytes, 0, sizeof(bytes));
	for (int i = 0; i < 60; i++) {
		int line = fb.fix.line_length, size = line * fb.var.yres;
		int offset = random_bytes(&fb, size), len = random_bytes(&fb, size - offset + 1);

		len = len ?: line - offset % line;
		context("%s, %d bits, %d bytes at %d", preset, depth, len, offset);
		for (int at = offset; at < offset + len; at++)
			bytes[at] = below(2) ? below(256) : 0;
		bench_frame_begin(0);
		if (i % 3)
			CHECK_EQ(pwrite(fb.fd, bytes + offset, len, offset), len);
		else
			memcpy(mapped + offset, bytes + offset, len);
		expect_bytes(panel, &fb, bytes);
		CHECK_GLASS_WITHIN(panel, 1000);
		bench_frame_end(0);
	}
	munmap(mapped, fb.fix.smem_len);
	close(fb.fd);
	panel_detach(panel);
}

TEST(every_write_reaches_the_glass)
{
	for_each_depth() {
		write_at_random("ssd1306-128x64", *depth);
		write_at_random("ssd1306-72x40", *depth);
	}
}

TEST(a_row_at_a_time)
{
	struct fbdev fb;
	struct panel *panel = attach(NULL, 32, &fb);

	image_noise(&panel->image);
	for (int y = 0; y < 64; y++)
		CHECK_EQ(write(fb.fd, panel->image.pixel[y], 512), 512);
	CHECK_GLASS_WITHIN(panel, 1000);
	CHECK_EQ(write(fb.fd, "more", 4), -1);
	CHECK_EQ(errno, ENOSPC);
	panel_detach(panel);
}

TEST(waiting_for_vsync_waits_for_the_glass)
{
	struct fbdev fb;
	struct panel *panel = attach(NULL, 32, &fb);
	uint8_t *mapped = fbdev_map(&fb);

	for (int i = 0; i < 3; i++) {
		image_noise(&panel->image);
		fbdev_pack(&fb, &panel->image, mapped);
		MUST(ioctl(fb.fd, FBIO_WAITFORVSYNC, &(int){ 0 }));
		CHECK_GLASS(panel);
	}
	panel_detach(panel);
}

TEST(waiting_for_vsync_keeps_to_the_modes_rate)
{
	struct fbdev fb;
	struct panel *panel = attach(NULL, 32, &fb);
	int64_t start;

	MUST(ioctl(fb.fd, FBIO_WAITFORVSYNC, &(int){ 0 }));
	start = now_ms();
	for (int i = 0; i < 60; i++)
		MUST(ioctl(fb.fd, FBIO_WAITFORVSYNC, &(int){ 0 }));
	CHECK_RANGE(now_ms() - start, 980, 1030);
	panel_detach(panel);
}

TEST(a_32_bit_program_waits_for_vsync)
{
	struct fbdev fb;
	struct panel *panel = attach(NULL, 32, &fb);

	shell("fill32 %s", device_node(panel->device, "graphics"));
	image_fill(&panel->image, 0, 0, 128, 64, WHITE);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(fsync_waits_for_the_glass)
{
	for_each_depth() {
		struct fbdev fb;
		struct panel *panel = attach(NULL, *depth, &fb);
		uint8_t *mapped = fbdev_map(&fb);

		/* With a pause, the frame is already on its way. */
		for (int i = 0; i < 4; i++) {
			context("%d bits, case %d", *depth, i);
			image_noise(&panel->image);
			if (i % 2)
				fbdev_pack(&fb, &panel->image, mapped);
			else
				fbdev_write(&fb, &panel->image);
			sleep_ms(i / 2 * 40);
			MUST(fsync(fb.fd));
			CHECK_GLASS(panel);
		}
		panel_detach(panel);
	}
}

/* Each of these ioctls holds the console's lock. Guest time is counted in instructions. */
TEST(nothing_but_a_sync_waits_for_the_bus)
{
	struct fbdev fb;
	struct panel *panel = attach("ssd1327-128x128", 32, &fb);
	uint8_t *mapped = fbdev_map(&fb);

	panel->image.greys = true;
	fb.var.activate = FB_ACTIVATE_FORCE;
	for (int i = 0; i < 18; i++) {
		int64_t start;

		context("case %d", i);
		image_noise(&panel->image);
		start = now_ms();
		fbdev_pack(&fb, &panel->image, mapped);
		if (i % 3 == 0)
			MUST(ioctl(fb.fd, FBIOPAN_DISPLAY, &fb.var));
		else if (i % 3 == 1)
			MUST(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
		else
			MUST(ioctl(fb.fd, FBIOBLANK, i % 2 ? FB_BLANK_UNBLANK : FB_BLANK_NORMAL));
		CHECK_RANGE(now_ms() - start, 0, 5);
		sleep_ms(300);
	}
	CHECK_GLASS_WITHIN(panel, 4000);
	panel_detach(panel);
}

/* As SDL 1.2 does: it maps once, before it chooses a depth, and clears all that it mapped. */
TEST(a_mapping_outlasts_a_change_of_depth)
{
	static uint8_t bytes[128 * 64 * 4 + 1];

	for (const int *first = fbdev_depths; *first; first++) {
		struct fbdev fb;
		struct panel *panel = attach(NULL, *first, &fb);
		int size = fb.fix.smem_len;
		uint8_t *mapped = fbdev_map(&fb);

		for_each_depth() {
			context("from %d bits to %d", *first, *depth);
			fb.var.bits_per_pixel = *depth;
			MUST(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
			MUST(ioctl(fb.fd, FBIOGET_FSCREENINFO, &fb.fix));
			memset(mapped, 0, size);
			image_noise(&panel->image);
			fbdev_pack(&fb, &panel->image, mapped);
			CHECK_GLASS_WITHIN(panel, 1000);
			CHECK_EQ(pread(fb.fd, bytes, sizeof(bytes), 0), 128 * 64 * *depth / 8);
		}
		panel_detach(panel);
	}
}

TEST(fbdev_emulation_can_be_turned_off)
{
	static const char parameter[] = "/sys/module/drm_kms_helper/parameters/fbdev_emulation";
	struct panel *panel;

	write_file(parameter, "0");
	panel = panel_attach((struct wiring){});
	write_file(parameter, "1");
	CHECK(!device_node(panel->device, "graphics"));
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

/* Older kernels offer this key only to DRM's own emulation. */
TEST(sysrq_takes_the_screen_from_a_program)
{
	struct panel *panel = panel_lit((struct wiring){});

	write_file("/proc/sysrq-trigger", "v");
	image_clear(&panel->image, 128, 64);
	CHECK_GLASS_WITHIN(panel, 1000);
	panel_detach(panel);
}

TEST(blanking)
{
	struct fbdev fb;
	struct panel *panel = attach(NULL, 32, &fb);

	MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	image_noise(&panel->image);
	fbdev_write(&fb, &panel->image);
	MUST(fsync(fb.fd));
	CHECK_DARK(panel);
	MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	MUST(ioctl(fb.fd, FBIO_WAITFORVSYNC, &(int){ 0 }));
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(another_depth_works_or_fails)
{
	struct fbdev fb, again;
	struct panel *panel = attach(NULL, 16, &fb);

	for (int depth = 0, had = 16; depth <= 33; depth++) {
		bool offered = depth == 1 || depth == 16 || depth == 32;

		context("%d bits", depth);
		fb.var.bits_per_pixel = depth;
		CHECK_EQ(!ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var), offered);
		had = offered ? depth : had;
		fbdev_open(&again, device_node(panel->device, "graphics"));
		CHECK_EQ(again.var.bits_per_pixel, had);
		image_noise(&panel->image);
		fbdev_pack(&again, &panel->image, fbdev_map(&again));
		CHECK_GLASS_WITHIN(panel, 1000);
	}
	panel_detach(panel);
}

TEST(sixteen_bits_follow_the_conversion)
{
	static uint16_t dim_and_bright[128 * 64];
	struct fbdev fb;
	struct panel *panel = attach(NULL, 16, &fb);

	for (int i = 0; i < ARRAY_SIZE(dim_and_bright); i++)
		dim_and_bright[i] = i % 128 < 64 ? 0x001f : 0x07e0;
	MUST(write(fb.fd, dim_and_bright, sizeof(dim_and_bright)));
	image_fill(&panel->image, 0, 0, 128, 64, WHITE);
	CHECK_GLASS_WITHIN(panel, 1000);
	set_control(panel, "conversion", "luma");
	image_fill(&panel->image, 0, 0, 64, 64, 0);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

/* As Documentation/systems.md warns. */
TEST(a_read_only_descriptor_can_leave_a_picture_and_read_it)
{
	struct panel *panel = panel_attach((struct wiring){});
	int fd = MUST(open(device_node(panel->device, "graphics"), O_RDONLY));
	uint32_t corner;

	image_fill(&panel->image, 0, 0, 20, 20, WHITE);
	CHECK_EQ(keep_through(fd, &panel->image, 0, 0), 0);
	CHECK_GLASS_WITHIN(panel, 1000);
	MUST(read(fd, &corner, sizeof(corner)));
	CHECK_EQ(corner & 0xffffff, 0xffffff);
	close(fd);
	panel_detach(panel);
}
