// SPDX-License-Identifier: GPL-2.0
/* Limited I2C adapters, and several panels on one bus. */

#include <pthread.h>

#include "harness.h"

#define LIMIT_PARAMETER "/sys/module/ssd1306_drm_i2c/parameters/max_transfer_bytes"

static void draw_with(struct vbus_setup setup, const char *properties)
{
	static const char *const presets[] = { "ssd1306-128x64", "sh1106-128x64" };

	for (int i = 0; i < ARRAY_SIZE(presets); i++) {
		struct panel *panel;

		context("%s, adapter %d, limit %d", presets[i], setup.adapter, setup.limit);
		bench_setup(setup);
		panel = panel_lit((struct wiring){ presets[i], properties });
		image_fill(&panel->image, 21, 5, 70, 20, WHITE);
		card_show(&panel->card, &panel->image);
		CHECK_GLASS(panel);
		sleep_ms(5000);
		CHECK_EQ(counter(panel, "errors"), 0);
		panel_detach(panel);
	}
}

TEST(declared_limit)
{
	draw_with((struct vbus_setup){ .limit = 54 }, NULL);
	draw_with((struct vbus_setup){ .limit = 2 }, NULL);
}

TEST(smbus_only)
{
	draw_with((struct vbus_setup){ VBUS_SMBUS_BLOCK }, NULL);
	draw_with((struct vbus_setup){ VBUS_SMBUS_BYTE }, NULL);
}

TEST(cannot_read)
{
	draw_with((struct vbus_setup){ VBUS_WRITE_ONLY }, NULL);
}

TEST(undeclared_limit)
{
	struct vbus_setup cp2112 = { .limit = 61, .limit_is_secret = true };

	draw_with(cp2112, "solomon,max-transfer-bytes = <61>;");
	write_file(LIMIT_PARAMETER, "61");
	draw_with(cp2112, NULL);

	write_file(LIMIT_PARAMETER, "1");
	panel_detach(panel_attach((struct wiring){}));
	write_file(LIMIT_PARAMETER, "0");
	CHECK_EQ(expect_log("max_transfer_bytes, or the adapter's limit, is 1; the least is 2"), 1);
	expect_log("failed with error -22");
}

TEST(new_device)
{
	static const char *const cases[][2] = {
		{ "ssd1306-oled", "ssd1306-128x64" }, { "ssd1306", "ssd1306-128x64" },
		{ "ssd1315-oled", "096-4pin" }, { "ssd1309-oled", "ssd1309-128x64" },
		{ "sh1106-oled", "sh1106-128x64" }, { "sh1107-oled", "sh1107-128x128" },
		{ "ssd1327", "ssd1327-128x128" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *panel = panel_at(wiring_plug((struct wiring){ cases[i][1] }), 0);

		context("%s", cases[i][0]);
		write_file("/sys/bus/i2c/devices/i2c-1/new_device", text("%s 0x3c", cases[i][0]));
		panel_open(panel);
		panel_show_noise(panel);
		CHECK_GLASS(panel);
		write_file("/sys/bus/i2c/devices/i2c-1/delete_device", "0x3c");
		panel_detach(panel);
	}
}

static void *animate(void *argument)
{
	struct panel *panel = argument;

	seed(panel->slot + 1);
	write_file(backlight_file(panel, "brightness"), text("%d", 10 + panel->slot));
	for (int frame = 0; frame < 4; frame++) {
		panel_show_noise(panel);
		CHECK_GLASS(panel);
	}
	return NULL;
}

static void check_independence(struct panel **panels, int count)
{
	pthread_t threads[VBUS_SLOTS];

	for (int i = 0; i < count; i++)
		panel_open(panels[i]);
	for (int i = 0; i < count; i++)
		pthread_create(&threads[i], NULL, animate, panels[i]);
	for (int i = 0; i < count; i++)
		pthread_join(threads[i], NULL);

	card_power(&panels[0]->card, false);
	CHECK_DARK(panels[0]);
	for (int i = 1; i < count; i++) {
		CHECK_GLASS(panels[i]);
		CHECK_EQ(registers(panels[i])->contrast, 10 + i);
		card_close(&panels[i]->card);
	}
	panel_detach(panels[0]);
	for (int i = 1; i < count; i++) {
		CHECK_DARK(panels[i]);
		check_reports(i, 0);
	}
}

#define CELLS	"#address-cells = <1>; #size-cells = <0>; "
#define NODE	"oled@%1$x { compatible = \"solomon,ssd1306-oled\"; reg = <%1$d>; solomon,com-invdir; };"

static void plug(int slot, int address, int mux_channels)
{
	bench_ioctl(VBUS_PLUG, &(struct vbus_plug){
		slot, address, mux_channels, .module = product_find("ssd1306-128x64")->module });
}

TEST(two_on_one_bus)
{
	struct panel *panels[2];

	for (int i = 0; i < 2; i++) {
		plug(i, 0x3c + i, 0);
		overlay_apply(text("&i2c1 { " CELLS NODE " };", 0x3c + i));
		panels[i] = panel_at(text("/sys/bus/i2c/devices/1-00%x", 0x3c + i), i);
	}
	check_independence(panels, 2);
}

TEST(eight_behind_a_pca9548)
{
	char source[2048] = "&i2c1 { " CELLS "mux@70 { compatible = \"nxp,pca9548\"; reg = <0x70>; "
			    CELLS;
	struct panel *panels[8];

	for (int i = 0; i < 8; i++) {
		plug(i, 0x3c, 1 << i);
		strcat(source, text("i2c@%d { reg = <%d>; " CELLS "%s };", i, i, text(NODE, 0x3c)));
	}
	overlay_apply(strcat(source, "}; };"));
	for (int i = 0; i < 8; i++) {
		const char *pattern = text("/sys/bus/i2c/devices/1-0070/channel-%d/*-003c", i);

		panels[i] = panel_at(find_path(pattern), i);
	}
	check_independence(panels, 8);
}
