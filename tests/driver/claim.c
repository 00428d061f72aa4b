// SPDX-License-Identifier: GPL-2.0
/* Claims, holds and the console's return, at the ioctls. orders.c has the whole rule. */

#include <poll.h>

#include "../../drivers/uapi.h"
#include "fbdev.h"
#include "harness.h"
#include "wire.h"

static struct image other;

static struct panel *attach(void)
{
	struct panel *panel = panel_attach((struct wiring){ "ssd1306-64x32" });

	image_copy(&other, &panel->image);
	image_noise(&other);
	image_noise(&panel->image);
	return panel;
}

static bool has_news(int claim)
{
	return poll(&(struct pollfd){ claim, POLLIN }, 1, 0);
}

/* As a status screen would, with a usual hold of one second. Returns an errno. */
static int offer(int status)
{
	return keep_through(status, &other, SSD1306_KEEP_IDLE, 1000);
}

TEST(a_status_screen_waits_until_a_program_closes_it)
{
	struct panel *panel = attach();
	int status = panel_claim(panel, "drm", SSD1306_CLAIM_STATUS);
	int program = panel_claim(panel, "graphics", SSD1306_CLAIM_PROGRAM);

	CHECK_EQ(fcntl(program, F_GETFD), FD_CLOEXEC);
	CHECK_EQ(offer(status), 0);
	CHECK(!has_news(status));
	CHECK_EQ(keep_through(program, &panel->image, SSD1306_KEEP_IDLE, 0), 0);
	CHECK_GLASS(panel);
	CHECK(has_news(status));
	sleep_ms(5000);
	MUST(ioctl(status, DRM_IOCTL_SSD1306_DISMISS));
	CHECK_EQ(offer(status), EBUSY);
	CHECK(!has_news(status));

	close(program);
	CHECK(has_news(status));
	CHECK_GLASS(panel);
	CHECK_EQ(offer(status), 0);
	panel_detach(panel);
}

TEST(a_hold_replaces_the_status_screens_own)
{
	struct panel *panel = attach();
	int status = panel_claim(panel, "drm", SSD1306_CLAIM_STATUS);

	CHECK_EQ(panel_keep(panel, "drm", &panel->image, SSD1306_KEEP_HOLD, 0), 0);
	CHECK_EQ(offer(status), 0);
	CHECK_EQ(panel_keep(panel, "drm", &panel->image, SSD1306_KEEP_HOLD, 5000), 0);
	sleep_ms(4500);
	CHECK_EQ(offer(status), EBUSY);
	sleep_ms(600);
	CHECK_EQ(offer(status), 0);

	/* With the display off, nothing happens in that hour that would take time to emulate. */
	write_file(backlight_file(panel, "bl_power"), "4");
	CHECK_EQ(panel_keep(panel, "drm", &panel->image, SSD1306_KEEP_HOLD, SSD1306_HOLD_FOREVER),
		 0);
	sleep_ms(3600 * 1000);
	CHECK_EQ(offer(status), EBUSY);
	MUST(ioctl(status, DRM_IOCTL_SSD1306_DISMISS));
	CHECK_EQ(offer(status), 0);
	panel_detach(panel);
}

TEST(the_console_is_repainted_when_it_is_let_back)
{
	static const char *const ways[] = { "drm", "graphics", "console_hidden" };
	struct panel *panel;

	console_enable(true);
	panel = attach();
	for (int i = 0; i < ARRAY_SIZE(ways); i++) {
		context("by %s", ways[i]);
		CHECK_EQ(panel_keep(panel, "drm", &other, 0, 0), 0);
		console_write(text("\r\nway %d", i));
		if (i < 2)
			CHECK_EQ(panel_keep(panel, ways[i], NULL, 0, 0), 0);
		else
			set_control(panel, ways[i], "0");
		image_clear(&panel->image, other.width, other.height);
		console_render(&panel->image);
		/* Only the ioctl on /dev/fbN returns before the display has changed. */
		CHECK_GLASS_WITHIN(panel, i == 1 ? 500 : 0);
		CHECK_TEXT(read_file(control(panel, "console_hidden")), "0");
	}
	CHECK_EQ(try_write_file(control(panel, "console_hidden"), "1"), EINVAL);
	panel_detach(panel);
}

TEST(the_user_can_turn_on_what_a_master_turned_off)
{
	struct panel *panel = panel_lit((struct wiring){ "ssd1306-64x32" });

	for (int i = 0; i < 2; i++) {
		card_power(&panel->card, false);
		CHECK_DARK(panel);
		CHECK_TEXT(read_file(control(panel, "display_on")), "0");
		set_control(panel, "display_on", "1");
		CHECK_GLASS(panel);
		CHECK_TEXT(read_file(control(panel, "display_on")), "1");
		card_power(&panel->card, true);
	}
	CHECK_TEXT(read_file(control(panel, "drm_master")), "run-e2e");
	panel_detach(panel);
}

/* A frame through a claim waits for the bus, and must hold no lock that a pan or blank needs. */
TEST(its_wait_does_not_hold_up_the_framebuffer)
{
	struct panel *panel = attach();
	int program = panel_claim(panel, "graphics", SSD1306_CLAIM_PROGRAM);
	struct fbdev fb;
	int64_t start;

	CHECK_EQ(keep_through(program, &other, 0, 0), 0);
	fbdev_open(&fb, device_node(panel->device, "graphics"));
	if (!MUST(fork()))
		_exit(keep_through(program, &panel->image, 0, 0));
	sleep_ms(5);
	start = now_ms();
	MUST(ioctl(fb.fd, FBIOPAN_DISPLAY, &fb.var));
	CHECK_RANGE(now_ms() - start, 0, 3);
	CHECK(!panel_shows(panel));
	CHECK_GLASS_WITHIN(panel, 500);
	close(fb.fd);
	panel_detach(panel);
}

TEST(a_program_that_lets_the_console_back_wakes_the_status_screen)
{
	struct panel *panel = attach();
	int status = panel_claim(panel, "drm", SSD1306_CLAIM_STATUS);
	int program = panel_claim(panel, "drm", SSD1306_CLAIM_PROGRAM);

	CHECK_EQ(keep_through(program, &other, 0, 0), 0);
	CHECK_EQ(offer(status), EBUSY);
	CHECK_EQ(keep_through(program, NULL, SSD1306_KEEP_IDLE, 0), 0);
	CHECK(has_news(status));
	CHECK_EQ(offer(status), 0);
	panel_detach(panel);
}

/* Its card stays open, so its buffers are not removed. */
TEST(a_master_that_has_let_go_is_in_nobodys_way)
{
	struct panel *panel = panel_lit((struct wiring){ "ssd1306-64x32" });
	struct fbdev fb;
	int bystander;

	MUST(drmDropMaster(panel->card.fd));
	fbdev_open(&fb, device_node(panel->device, "graphics"));
	image_noise(&panel->image);
	fbdev_write(&fb, &panel->image);
	MUST(fsync(fb.fd));
	CHECK_GLASS(panel);

	context("beside a master that has not drawn");
	MUST(drmSetMaster(panel->card.fd));
	card_set(&panel->card, &panel->card.buffers[0], 0, 0);
	MUST(drmDropMaster(panel->card.fd));
	image_noise(&panel->image);
	CHECK_EQ(panel_keep(panel, "drm", &panel->image, 0, 0), 0);
	bystander = MUST(open(device_node(panel->device, "drm"), O_RDWR));
	set_control(panel, "conversion", "luma");
	CHECK_GLASS(panel);
	MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	MUST(fsync(fb.fd));
	CHECK_DARK(panel);
	MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	MUST(fsync(fb.fd));
	CHECK_GLASS(panel);
	close(bystander);
	close(fb.fd);
	panel_detach(panel);
}

TEST(a_status_screen_dims_until_the_user_wakes_it)
{
	static const char *const wakers[][2] = {
		{ "backlight/1-003c/brightness", "201" }, { "display_on", "1" },
	};
	struct panel *panel = attach();
	int status = panel_claim(panel, "drm", SSD1306_CLAIM_STATUS);
	int brightness = 100;

	write_file(backlight_file(panel, "brightness"), "100");
	for (int i = 0; i < ARRAY_SIZE(wakers); i++) {
		context("woken through %s", wakers[i][0]);
		CHECK_EQ(keep_through(status, &panel->image, SSD1306_KEEP_DIM, 0), 0);
		CHECK_GLASS(panel);
		/* Writing the same brightness again is no change. */
		write_file(backlight_file(panel, "brightness"), text("%d", brightness));
		CHECK_EQ(registers(panel)->contrast, brightness / 2);
		CHECK_EQ(counter(panel, "backlight/1-003c/actual_brightness"), brightness);
		CHECK(!has_news(status));

		set_control(panel, wakers[i][0], wakers[i][1]);
		brightness = 201;
		CHECK_EQ(registers(panel)->contrast, brightness);
		CHECK(has_news(status));
		CHECK_EQ(keep_through(status, &panel->image, SSD1306_KEEP_DIM, 0), EBUSY);
		CHECK_EQ(offer(status), 0);
	}
	panel_detach(panel);
}

TEST(nothing_but_a_status_screen_is_dimmed)
{
	struct panel *panel = attach();
	int status = panel_claim(panel, "drm", SSD1306_CLAIM_STATUS);
	int program = panel_claim(panel, "drm", SSD1306_CLAIM_PROGRAM);

	write_file(backlight_file(panel, "brightness"), "100");
	CHECK_EQ(keep_through(program, &other, SSD1306_KEEP_DIM, 0), EINVAL);
	CHECK_EQ(panel_keep(panel, "drm", &other, SSD1306_KEEP_DIM, 0), EINVAL);
	CHECK_EQ(keep_through(status, NULL, SSD1306_KEEP_DIM, 0), EINVAL);

	CHECK_EQ(keep_through(status, &other, SSD1306_KEEP_DIM, 0), 0);
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_EQ(registers(panel)->contrast, 100);
	MUST(drmDropMaster(panel->card.fd));
	CHECK_EQ(registers(panel)->contrast, 50);
	CHECK_EQ(panel_keep(panel, "drm", &other, 0, 0), 0);
	CHECK_EQ(registers(panel)->contrast, 100);
	panel_detach(panel);
}

/* Returns an errno. */
static int set_brightness(int claim, int level)
{
	struct drm_ssd1306_brightness request = { level };

	return ioctl(claim, DRM_IOCTL_SSD1306_BRIGHTNESS, &request) ? errno : 0;
}

TEST(a_programs_brightness_ends_with_its_claim)
{
	struct panel *panel = attach();
	int first = panel_claim(panel, "drm", SSD1306_CLAIM_PROGRAM);
	int second = panel_claim(panel, "graphics", SSD1306_CLAIM_PROGRAM);

	write_file(backlight_file(panel, "brightness"), "100");
	CHECK_EQ(panel_keep(panel, "drm", &other, 0, 0), 0);
	CHECK_EQ(set_brightness(first, 7), 0);
	CHECK_EQ(registers(panel)->contrast, 7);
	CHECK_EQ(counter(panel, "backlight/1-003c/brightness"), 100);
	write_file(backlight_file(panel, "bl_power"), "4");
	write_file(backlight_file(panel, "bl_power"), "0");
	CHECK_EQ(registers(panel)->contrast, 7);
	write_file(backlight_file(panel, "brightness"), "100");
	CHECK_EQ(registers(panel)->contrast, 100);

	CHECK_EQ(set_brightness(second, 9), 0);
	CHECK_EQ(set_brightness(first, 8), 0);
	CHECK_EQ(set_brightness(second, 255), 0);
	CHECK_EQ(set_brightness(second, 256), EINVAL);
	CHECK_EQ(registers(panel)->contrast, 255);
	close(second);
	CHECK_EQ(registers(panel)->contrast, 8);
	close(first);
	CHECK_EQ(registers(panel)->contrast, 100);
	panel_detach(panel);
}

TEST(a_borrowed_chip_is_left_alone)
{
	struct panel *panel = attach();
	long long bytes;
	int first, second;

	CHECK_EQ(panel_keep(panel, "drm", &other, 0, 0), 0);
	first = panel_claim(panel, "drm", SSD1306_CLAIM_CHIP);
	second = panel_claim(panel, "graphics", SSD1306_CLAIM_CHIP);
	bytes = counter(panel, "bytes");
	WIRE(0x00, 0xc0, 0xae);
	CHECK_EQ(panel_keep(panel, "drm", &panel->image, 0, 0), 0);
	close(first);
	sleep_ms(130000);
	CHECK_EQ(counter(panel, "bytes"), bytes);
	CHECK(!registers(panel)->display_on);
	close(second);
	CHECK_GLASS(panel);

	/* The driver thinks that the display is off, and must still turn it off as it leaves. */
	CHECK_EQ(panel_keep(panel, "drm", &other, SSD1306_KEEP_OFF, 0), 0);
	first = panel_claim(panel, "drm", SSD1306_CLAIM_CHIP);
	WIRE(0x00, 0x8d, 0x14, 0xaf);
	CHECK(registers(panel)->display_on);
	set_bound(panel, false);
	CHECK(!registers(panel)->display_on);
	close(first);
}

TEST(bad_requests_and_an_unbind)
{
	struct panel *panel = attach();
	int status = panel_claim(panel, "drm", SSD1306_CLAIM_STATUS);
	struct pollfd gone = { status, POLLIN };

	CHECK(ioctl(status, DRM_IOCTL_SSD1306_CLAIM, &(struct drm_ssd1306_claim){ 3 }) < 0 &&
	      errno == EINVAL);
	CHECK(ioctl(status, FBIO_WAITFORVSYNC, &gone) && errno == ENOTTY);
	CHECK_EQ(set_brightness(status, 1), EINVAL);
	CHECK_EQ(keep_through(status, &other, 0x20, 0), EINVAL);
	CHECK_EQ(keep_through(status, &other, SSD1306_KEEP_HOLD, 0), EINVAL);
	CHECK_EQ(keep_through(status, &other, SSD1306_KEEP_IF_OWN, 0), EBUSY);
	CHECK_EQ(panel_keep(panel, "drm", &other, SSD1306_KEEP_IF_OWN, 0), EINVAL);

	panel_detach(panel);
	CHECK(poll(&gone, 1, 0) && gone.revents & POLLHUP);
	CHECK_EQ(offer(status), ENODEV);
	close(status);
}
