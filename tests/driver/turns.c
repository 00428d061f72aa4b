// SPDX-License-Identifier: GPL-2.0
/* Who has the display, in cases that an owner meets. orders.c tries the whole rule at random. */

#include <sys/mman.h>

#include "../../drivers/uapi.h"
#include "fbdev.h"
#include "user.h"

static struct panel *panel;
static struct image other;
static struct fbdev fb;

static void attach(void)
{
	bench_setup((struct vbus_setup){ .no_wire_time = true });
	console_enable(true);
	panel = panel_attach((struct wiring){ "ssd1306-64x32" });
	image_copy(&other, &panel->image);
	image_noise(&other);
	console_write(CLEAR_SCREEN "login:");
}

static void expect_console(void)
{
	image_clear(&panel->image, other.width, other.height);
	console_render(&panel->image);
}

/* Nothing more may happen to the display in this time. */
static void check_stays(const char *where)
{
	sleep_ms(500);
	check_glass(where, panel, 0);
}

#define CHECK_STAYS()	check_stays(HERE)

/* As the status service does, this keeps the card open. Returns its claim. */
static int start_status_screen(void)
{
	int fd = MUST(open(device_node(panel->device, "drm"), O_RDWR));
	int claim = MUST(ioctl(fd, DRM_IOCTL_SSD1306_CLAIM,
			       &(struct drm_ssd1306_claim){ SSD1306_CLAIM_STATUS }));

	MUST(drmDropMaster(fd));
	CHECK_EQ(keep_through(claim, &other, SSD1306_KEEP_IDLE, 0), 0);
	return claim;
}

static void draw_on_fbdev(void)
{
	fbdev_open(&fb, device_node(panel->device, "graphics"));
	image_noise(&panel->image);
	fbdev_write(&fb, &panel->image);
	MUST(fsync(fb.fd));
	CHECK_GLASS(panel);
}

static void hold_a_message(void)
{
	image_noise(&panel->image);
	CHECK_EQ(panel_keep(panel, "drm", &panel->image, SSD1306_KEEP_HOLD, SSD1306_HOLD_FOREVER),
		 0);
}

/* The display must have the picture that it had before, with no wait and no blink. */
static void let_kms_programs_come_and_go(void)
{
	static const char *const ways[] = { "ends", "is killed", "drops master" };
	int blinks = bench_look(0)->view.blinks;

	for (int way = 0; way < ARRAY_SIZE(ways); way++) {
		struct user kms = { KMS };

		context("a KMS program that %s", ways[way]);
		user_start(&kms, panel);
		CHECK_EQ(user_do(&kms, &(struct deed){ KMS_DRAWS }, way), 0);
		CHECK(!panel_shows(panel));
		if (way == 2)
			CHECK_EQ(user_do(&kms, &(struct deed){ KMS_DROPS_MASTER }, 0), 0);
		else
			user_end(&kms, way);
		CHECK_GLASS(panel);
		if (kms.pid)
			user_end(&kms, true);
		set_control(panel, "display_on", "1");
		CHECK_STAYS();
		CHECK_EQ(bench_look(0)->view.blinks, blinks);
	}
}

TEST(the_console_follows_a_master_while_the_status_service_runs)
{
	attach();
	start_status_screen();
	set_control(panel, "console_hidden", "0");
	expect_console();
	let_kms_programs_come_and_go();
	panel_detach(panel);
}

TEST(a_quiet_fbdev_program_follows_a_master)
{
	attach();
	start_status_screen();
	draw_on_fbdev();
	let_kms_programs_come_and_go();
	panel_detach(panel);
}

/* Many KMS programs take the CRTC and the mode that they find, and set none of their own. */
TEST(the_next_master_finds_a_mode)
{
	attach();
	start_status_screen();
	for (int i = 0; i < 2; i++) {
		panel_open(panel);
		CHECK(drmModeGetConnector(panel->card.fd, panel->card.connector)->encoder_id);
		image_noise(&panel->image);
		MUST(card_flip(&panel->card, card_prepare(&panel->card, &panel->image)));
		CHECK_GLASS(panel);
		card_close(&panel->card);
	}
	panel->card.fd = 0;
	panel_detach(panel);
}

TEST(asking_for_the_console_lights_it)
{
	static const char *const ways[] = { "its timeout", "FBIOBLANK", "setterm" };
	int status;

	attach();
	status = start_status_screen();
	for (int way = 0; way < ARRAY_SIZE(ways); way++) {
		context("blanked by %s", ways[way]);
		if (way == 0) {
			console_write("\033[9;1]");
			sleep_ms(65000);
		} else if (way == 1) {
			fbdev_open(&fb, device_node(panel->device, "graphics"));
			MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
			close(fb.fd);
		} else {
			console_blank();
		}
		CHECK(console_is_blank());
		console_write(text("\r\nway %d", way));
		CHECK_EQ(panel_keep(panel, "drm", NULL, 0, 0), 0);
		expect_console();
		CHECK_GLASS(panel);
		console_write("\033[9;0]more");
		expect_console();
		CHECK_STAYS();

		MUST(ioctl(status, DRM_IOCTL_SSD1306_DISMISS));
		CHECK_EQ(keep_through(status, &other, SSD1306_KEEP_IDLE, 0), 0);
	}
	panel_detach(panel);
}

TEST(a_quiet_program_follows_the_console)
{
	attach();
	for (int by_claim = 0; by_claim < 2; by_claim++) {
		context("by %s", by_claim ? "a claim" : "fbdev");
		if (by_claim)
			CHECK_EQ(keep_through(panel_claim(panel, "drm", SSD1306_CLAIM_PROGRAM),
					      &panel->image, 0, 0), 0);
		else
			draw_on_fbdev();
		image_copy(&other, &panel->image);
		set_control(panel, "console_hidden", "0");
		expect_console();
		CHECK_STAYS();

		console_remove();
		image_copy(&panel->image, &other);
		CHECK_STAYS();
		console_move(device_node(panel->device, "graphics"));
		close(fb.fd);
		fb.fd = -1;
	}
	panel_detach(panel);
}

TEST(the_console_keeps_out_of_an_fbdev_programs_picture)
{
	attach();
	console_write(CURSOR_ON);
	for (int by_map = 0; by_map < 2; by_map++) {
		uint8_t *mapped;

		context("by %s", by_map ? "mmap()" : "write()");
		fbdev_open(&fb, device_node(panel->device, "graphics"));
		mapped = fbdev_map(&fb);
		image_noise(&panel->image);
		if (by_map)
			fbdev_pack(&fb, &panel->image, mapped);
		else
			fbdev_write(&fb, &panel->image);
		/* This comes before the driver has noticed a write to mapped memory. */
		console_write("\r\nunder");
		CHECK_STAYS();
		munmap(mapped, fb.fix.smem_len);
		close(fb.fd);

		/* Neither the cursor nor the repaint that follows an ioctl is new text. */
		bench_meter();
		fbdev_open(&fb, device_node(panel->device, "graphics"));
		fb.var.activate = FB_ACTIVATE_FORCE;
		MUST(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
		close(fb.fd);
		sleep_ms(2000);
		CHECK_RANGE(bench_meter().bytes, 0, 10);
		CHECK_GLASS(panel);

		console_write(CURSOR_OFF "!");
		expect_console();
		CHECK_STAYS();
		console_write(CURSOR_ON);
	}
	console_write(CURSOR_OFF);
	panel_detach(panel);
}

TEST(the_cursor_blinks_and_leaves_no_mark)
{
	int marked = 0;

	attach();
	expect_console();
	console_write(CURSOR_ON);
	image_copy(&other, &panel->image);
	/* The underline cursor is the lowest row of its cell. */
	image_fill(&panel->image, 8 * strlen("login:"), 7, 8, 1, WHITE);
	for (int i = 0; i < 40; i++) {
		sleep_ms(50);
		marked += panel_shows(panel);
	}
	CHECK_RANGE(marked, 12, 28);
	console_write(CURSOR_OFF);
	image_copy(&panel->image, &other);
	CHECK_STAYS();
	panel_detach(panel);
}

/* This is how fbgrab and its like take a screenshot. */
TEST(the_console_can_be_read_from_fbdev)
{
	static uint8_t wanted[64 * 32 * 4];
	uint8_t *mapped;

	attach();
	expect_console();
	CHECK_GLASS_WITHIN(panel, 1000);
	fbdev_open(&fb, device_node(panel->device, "graphics"));
	mapped = fbdev_map(&fb);
	for (int i = 0; i < 2; i++) {
		expect_console();
		fbdev_pack(&fb, &panel->image, wanted);
		CHECK_EQ(memcmp(mapped, wanted, sizeof(wanted)), 0);
		console_write("\r\nmore");
		sleep_ms(100);
	}
	panel_detach(panel);
}

TEST(no_blank_ends_a_held_message)
{
	const char *in_sysfs;
	int status;

	attach();
	status = start_status_screen();
	in_sysfs = strdup(find_path(control(panel, "graphics/fb*/blank")));
	hold_a_message();
	context("setterm on the hidden console");
	console_blank();
	CHECK_STAYS();

	/* The first time the console is blank already, and the second time it is not. */
	for (int way = 0; way < 3; way++) {
		context("%s, round %d", way < 2 ? "sysfs" : "FBIOBLANK", way);
		fbdev_open(&fb, device_node(panel->device, "graphics"));
		for (int mode = FB_BLANK_NORMAL; mode >= FB_BLANK_UNBLANK; mode--) {
			if (way < 2)
				write_file(in_sysfs, text("%d", mode));
			else
				MUST(ioctl(fb.fd, FBIOBLANK, mode));
			MUST(fsync(fb.fd));
			CHECK_EQ(registers(panel)->display_on, mode == FB_BLANK_UNBLANK);
		}
		close(fb.fd);
		CHECK_STAYS();
		CHECK_EQ(keep_through(status, &other, SSD1306_KEEP_IDLE, 0), EBUSY);
	}
	panel_detach(panel);
}

/*
 * The console in front is moved to a second display, and the other virtual consoles stay on ours.
 * A write to the file "blank" must still count as the user's, and not as the console's.
 */
TEST(sysfs_blanks_while_the_console_in_front_is_elsewhere)
{
	const char *in_sysfs;

	attach();
	console_move(device_node(panel_attach_small("")->device, "graphics"));
	in_sysfs = strdup(find_path(control(panel, "graphics/fb*/blank")));
	hold_a_message();
	write_file(in_sysfs, text("%d", FB_BLANK_NORMAL));
	sleep_ms(500);
	CHECK(!registers(panel)->display_on);
	write_file(in_sysfs, text("%d", FB_BLANK_UNBLANK));
	CHECK_STAYS();
	panel_detach(panel);
}

TEST(a_message_behind_a_master_has_its_time_afterwards)
{
	int status;

	attach();
	status = start_status_screen();
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_EQ(panel_keep(panel, "drm", &other, SSD1306_KEEP_HOLD, 2000), 0);
	sleep_ms(5000);
	CHECK_GLASS(panel);
	CHECK_EQ(keep_through(status, &panel->image, SSD1306_KEEP_IDLE, 0), EBUSY);

	MUST(drmDropMaster(panel->card.fd));
	image_copy(&panel->image, &other);
	sleep_ms(1900);
	CHECK_GLASS(panel);
	CHECK_EQ(keep_through(status, &other, SSD1306_KEEP_IDLE, 0), EBUSY);
	sleep_ms(200);
	CHECK_EQ(keep_through(status, &other, SSD1306_KEEP_IDLE, 0), 0);
	panel_detach(panel);
}

/* With no fbdev, the last master's framebuffer is still on the plane. */
TEST(setting_the_conversion_is_no_drawing)
{
	static const char parameter[] = "/sys/module/drm_kms_helper/parameters/fbdev_emulation";
	static const char *const conversions[] = { "any-channel", "luma", "luma" };

	for (int has_fbdev = 0; has_fbdev < 2; has_fbdev++) {
		write_file(parameter, text("%d", has_fbdev));
		panel = panel_lit((struct wiring){ "ssd1306-64x32" });
		write_file(parameter, "1");
		MUST(drmDropMaster(panel->card.fd));
		hold_a_message();
		MUST(drmSetMaster(panel->card.fd));
		for (int i = 0; i < ARRAY_SIZE(conversions); i++) {
			set_control(panel, "conversion", conversions[i]);
			CHECK_TEXT(read_file(control(panel, "owner")), "message");
			CHECK_GLASS(panel);
		}
		panel_detach(panel);
	}
}

TEST(a_status_claim_that_never_draws_is_in_nobodys_way)
{
	int status, second;

	attach();
	status = start_status_screen();
	second = panel_claim(panel, "drm", SSD1306_CLAIM_STATUS);
	image_noise(&panel->image);
	CHECK_EQ(keep_through(status, &panel->image, SSD1306_KEEP_IDLE, 0), 0);
	CHECK_GLASS(panel);

	CHECK_EQ(keep_through(second, &other, SSD1306_KEEP_IDLE, 0), 0);
	CHECK_EQ(keep_through(status, &panel->image, SSD1306_KEEP_IDLE, 0), EBUSY);
	close(second);
	CHECK_EQ(keep_through(status, &panel->image, SSD1306_KEEP_IDLE, 0), 0);
	CHECK_GLASS(panel);
	panel_detach(panel);
}
