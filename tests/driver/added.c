// SPDX-License-Identifier: GPL-2.0
/* Displays that no device tree describes, and USB adapters. */

#include <sys/stat.h>

#include "harness.h"

#define DRIVER	"/sys/bus/i2c/drivers/ssd1306-drm/"
#define SHORT	"0x3c solomon,ssd1306-oled solomon,height=32 solomon,com-seq solomon,com-invdir"

/* Returns an errno. */
static int tell(const char *file, const char *line)
{
	int fd = MUST(open(text(DRIVER "%s_display", file), O_WRONLY));
	int error = write(fd, line, strlen(line)) < 0 ? errno : 0;

	close(fd);
	return error;
}

static void plug_usb(enum vbus_usb_kind kind, int bus)
{
	bench_ioctl(VBUS_USB, &(struct vbus_usb){ kind, bus });
}

static struct panel *add_and_draw(int bus, const char *words)
{
	struct panel *panel = panel_at(text("/sys/bus/i2c/devices/%d-003c", bus), 0);

	CHECK_EQ(tell("add", text("%d %s\n", bus, words)), 0);
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	return panel;
}

TEST(is_added_and_removed)
{
	struct panel *panel;
	struct stat info;

	MUST(stat(DRIVER "add_display", &info));
	CHECK(info.st_uid == 0 && (info.st_mode & 0777) == 0200);
	wiring_plug((struct wiring){ "ssd1306-128x32" });
	for (int round = 0; round < 2; round++) {
		panel = add_and_draw(1, SHORT " default-brightness=9");
		CHECK_EQ(registers(panel)->contrast, 9);
		CHECK_EQ(tell("add", "1 " SHORT), EBUSY);
		CHECK_EQ(tell("remove", "1 0x3d"), ENOENT);
		CHECK_EQ(tell("remove", "1 0x3c\n"), 0);
		CHECK(access(panel->device, F_OK));
		panel_detach(panel);
	}
	CHECK_EQ(expect_log("cannot add a display: that address is in use"), 2);
	expect_log("Failed to register i2c client");
}

TEST(a_bad_line_adds_nothing)
{
	static const char *const cases[][2] = {
		{ "1 " SHORT " rotation=x", "cannot add a display: rotation is 'x'" },
		{ "1 0x3c solomon,ssd1306-oled solomon,height=65", "is 65; the range is 16 to 64" },
		{ "1 0x3c solomon,ssd1322-oled", "the SSD1322 has no I2C interface" },
		{ "1 0 solomon,ssd1306-oled", "the I2C core refuses it" },
		{ "99 " SHORT, "there is no I2C bus 99" },
	};

	wiring_plug((struct wiring){ "ssd1306-128x32" });
	bench_meter();
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		context("%s", cases[i][0]);
		CHECK(tell("add", cases[i][0]));
		CHECK_EQ(expect_log(cases[i][1]), 1);
		CHECK(access("/sys/bus/i2c/devices/1-003c", F_OK));
	}
	CHECK_EQ(bench_meter().clocks, 0);
	expect_log("failed with error -22");
	expect_log("Invalid 7-bit I2C address");
}

TEST(a_misspelt_property_is_named)
{
	struct panel *panel;

	wiring_plug((struct wiring){ "ssd1306-128x32" });
	panel = add_and_draw(1, SHORT " solomon,com-sequential");
	CHECK_EQ(expect_log("solomon,com-sequential is ignored"), 1);
	CHECK_EQ(tell("remove", "1 0x3c"), 0);
	panel_detach(panel);
}

TEST(the_device_trees_display_is_not_removed)
{
	struct panel *panel = panel_lit((struct wiring){});

	CHECK_EQ(tell("remove", "1 0x3c"), ENOENT);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(goes_with_its_adapter_or_the_module)
{
	wiring_plug((struct wiring){ "ssd1306-128x32" });
	for (int bus = 7; bus < 10; bus++) {
		struct panel *panel;

		plug_usb(VBUS_CP2112, bus);
		panel = add_and_draw(bus, SHORT);
		/* First with the card open, and in the end by unloading the module. */
		if (bus > 7)
			card_close(&panel->card);
		if (bus < 9)
			plug_usb(VBUS_NO_USB, 0);
		else
			module_unload("ssd1306_drm_i2c");
		CHECK(access(panel->device, F_OK));
		if (bus == 7)
			card_close(&panel->card);
	}
	check_reports(0, 0);
	expect_log("panel lost");
}

/* The bench reports a message that is too long, an empty one, and the MCP2221's block read. */
TEST(usb_adapters_need_no_parameter)
{
	static const char *const modules[][3] = {
		{ "ssd1306-128x32", SHORT, "SSD1306" },
		{ "sh1106-128x64", "0x3c solomon,ssd1306-oled solomon,com-invdir", "SH1106" },
	};

	for (int kind = VBUS_CP2112; kind <= VBUS_MCP2221; kind++) {
		for (int i = 0; i < ARRAY_SIZE(modules); i++) {
			struct panel *panel;

			context("adapter %d, %s", kind, modules[i][0]);
			wiring_plug((struct wiring){ modules[i][0] });
			plug_usb(kind, 7);
			panel = add_and_draw(7, modules[i][1]);
			sleep_ms(3000);
			CHECK_TEXT(read_file(control(panel, "chip")), modules[i][2]);
			CHECK_EQ(counter(panel, "errors"), 0);
			/* Until it has been recognised, the SH1106 gets an SSD1306's commands. */
			check_reports(0, i ? REPORT(BAD_OPCODE) : 0);
			CHECK_EQ(tell("remove", "7 0x3c"), 0);
			panel_detach(panel);
		}
	}
}
