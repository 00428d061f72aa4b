// SPDX-License-Identifier: GPL-2.0
/* Each module, chip and property. */

#include "harness.h"
#include "wire.h"

TEST(every_overlay_as_shipped)
{
	for (const struct product *product = products; product->name; product++) {
		struct panel *panel = panel_at(product->spi ? SPI_DEVICE : I2C_DEVICE, 0);

		context("%s", product->name);
		panel->unlisted_vcomh = !strcmp(product->name, "hs91l02w2c01");
		bench_plug(product);
		bench_overlay(text("/overlays/%s.dtbo", product->name));
		panel_open(panel);
		for (int i = 0; i < 3; i++) {
			panel_show_noise(panel);
			CHECK_GLASS(panel);
		}
		panel_detach(panel);
	}
	/* Applied to a running kernel, an overlay's status = "okay" draws a warning. */
	expect_log("OF: overlay: WARNING: memory leak");
}

/* From the vendors' listings, with their errata. */
TEST(vendor_values)
{
	static const struct {
		const char *name;
		uint8_t contrast, clock, precharge, vcomh, mux, com_pins, flipped, pump;
	} sheets[] = {
		{ "gom09101", 0x8f, 0x80, 0xf1, 0x30, 32, 0x02, 1, 1 },
		{ "hs91l02w2c01", 0xff, 0x80, 0x1f, 0x40, 32, 0x02, 1, 1 },
		{ "096-4pin", 0x7f, 0x90, 0x22, 0x30, 64, 0x12, 1, 1 },
		{ "sog12832b3", 0x8f, 0x80, 0x1f, 0x30, 32, 0x02, 0, 0 },
		{ "sog12832b3-pump", 0x8f, 0x80, 0x1f, 0x30, 32, 0x02, 0, 1 },
	};

	for (int i = 0; i < ARRAY_SIZE(sheets); i++) {
		struct panel *panel = panel_lit((struct wiring){ sheets[i].name });
		struct oled_registers reg = *registers(panel);

		context("%s", sheets[i].name);
		CHECK_EQ(reg.contrast, sheets[i].contrast);
		CHECK_EQ(reg.clock, sheets[i].clock);
		CHECK_EQ(reg.precharge, sheets[i].precharge);
		CHECK_EQ(reg.vcomh, sheets[i].vcomh);
		CHECK_EQ(reg.mux, sheets[i].mux);
		CHECK_EQ(reg.com_pins, sheets[i].com_pins);
		CHECK_EQ(reg.seg_remap, sheets[i].flipped);
		CHECK_EQ(reg.com_reverse, sheets[i].flipped);
		CHECK_EQ(reg.pump_on, sheets[i].pump);
		panel_detach(panel);
	}
}

TEST(every_chip_on_spi)
{
	for_each_chip() {
		struct panel *panel;

		context("%s", *preset);
		bench_setup((struct vbus_setup){ .limit = below(2) * 124 });
		panel = panel_lit((struct wiring){ *preset, .spi = true });
		image_fill(&panel->image, 30, 11, 9, 13, WHITE);
		card_show(&panel->card, &panel->image);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

TEST(pump_levels_and_iref)
{
	static const struct {
		const char *preset;
		int decivolts, microamps;
	} cases[] = {
		{ "096-4pin", 75, 19 }, { "096-4pin", 85, 30 }, { "096-4pin", 90, 19 },
		{ "sh1106-128x64", 64 }, { "sh1106-128x64", 74 }, { "sh1106-128x64", 90 },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		int microamps = cases[i].microamps;
		const char *iref = !microamps ? "" :
				   text("solomon,internal-iref-microamp = <%d>;", microamps);
		struct panel *panel = panel_lit((struct wiring){
			cases[i].preset,
			text("solomon,charge-pump-microvolt = <%d00000>; %s", cases[i].decivolts,
			     iref) });

		CHECK_EQ(registers(panel)->pump_level, cases[i].decivolts);
		CHECK_EQ(registers(panel)->iref, microamps);
		panel_detach(panel);
	}
}

/* With every row scanned and the scan reversed, this glass shows the last five pages. */
TEST(multiplex_ratio_and_page_offset)
{
	struct panel *panel = panel_lit((struct wiring){
		"ssd1306-72x40", "solomon,multiplex-ratio = <64>; solomon,page-offset = <3>;" });

	CHECK_EQ(registers(panel)->mux, 64);
	panel_detach(panel);
}

TEST(whatever_the_last_program_left)
{
	/* Each is the start of a command that never got the rest of its arguments. */
	static const uint8_t unfinished[] = {
		0xe3, 0x81, 0xa8, 0x20, 0x21, 0x26, 0xd6, 0x23, 0xd3,
	};

	for (int i = 0; i < ARRAY_SIZE(unfinished); i++) {
		struct wiring wiring = { "ssd1306-128x32" };
		struct panel *panel = panel_at(wiring_plug(wiring), 0);

		context("after %02X", unfinished[i]);
		WIRE(0x00, 0x8d, 0x14, 0xaf, 0x55, 0xa7, 0xa5, 0xd3, 9, 0xd6, 1, 0x23, 0x30, 0xda,
		     0x32, 0x20, 1, 0x21, 7, 9, 0x22, 2, 3, 0xa3, 4, 24, 0x29, 0, 0, 0, 7, 1, 0x2f,
		     unfinished[i]);
		bench_reports(0);
		wiring_describe(wiring);
		sleep_ms(1000);
		check_reports(0,
			      i ? REPORT(BAD_ARGUMENT) | REPORT(BAD_SCROLL) | REPORT(RANDOM_RAM) :
				  REPORT(RANDOM_RAM));
		panel_open(panel);
		panel_show_noise(panel);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

TEST(a_locked_ssd1309)
{
	struct wiring wiring = { "ssd1309-128x64" };
	struct panel *panel = panel_at(wiring_plug(wiring), 0);

	WIRE(0x00, 0xfd, 0x16);
	wiring_describe(wiring);
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

/* Mainline cannot drive this chip, so its compatible gets the usual module. */
TEST(an_ssd1322_with_mainlines_name)
{
	struct panel *panel = panel_at(wiring_plug((struct wiring){ "ssd1322-256x64" }), 0);

	overlay_apply(ON_SPI("compatible = \"solomon,ssd1322\";"));
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(an_ssd1322_is_refused_on_i2c)
{
	overlay_apply(ON_I2C("compatible = \"solomon,ssd1322-oled\";"));
	CHECK_EQ(expect_log("the SSD1322 has no I2C interface"), 1);
	CHECK(!device_node(I2C_DEVICE, "drm"));
	expect_log("failed with error -22");
}

/* Divided by two, it would scan at about 58 Hz, which flickers. */
TEST(an_ssd1327_has_the_undivided_clock)
{
	struct panel *panel = panel_lit((struct wiring){ "ssd1327-128x128" });

	CHECK_EQ(registers(panel)->clock & 0x0f, 0);
	panel_detach(panel);
}

TEST(an_ssd1327_on_limited_adapters)
{
	for (enum vbus_adapter adapter = VBUS_WRITE_ONLY; adapter <= VBUS_SMBUS_BYTE; adapter++) {
		struct panel *panel;

		context("adapter %d", adapter);
		bench_setup((struct vbus_setup){ adapter, .no_wire_time = true });
		panel = panel_attach((struct wiring){ "ssd1327-128x128" });
		sleep_ms(1000);
		/* SMBus has no empty message, so the driver looks for the module with a NOP. */
		check_reports(0, adapter == VBUS_WRITE_ONLY ? 0 : REPORT(BAD_POWER));
		panel_open(panel);
		panel_show_noise(panel);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

TEST(impossible_values_are_refused_by_name)
{
	static const char *const cases[][2] = {
		{ "solomon,width = <0>;", "solomon,width is 0; the range is 1 to 128" },
		{ "solomon,height = <65>;", "solomon,height is 65; the range is 16 to 64" },
		{ "solomon,col-offset = <1>;", "solomon,col-offset is 1; the range is 0 to 0" },
		{ "solomon,page-offset = <1>;", "solomon,page-offset is 1; the range is 0 to 0" },
		{ "solomon,dclk-div = <0>;", "solomon,dclk-div is 0; the range is 1 to 16" },
		{ "solomon,prechargep2 = <16>;",
		  "solomon,prechargep2 is 16; the range is 0 to 15" },
		{ "rotation = <45>;", "rotation is 45; the choices are 0, 90, 180, 270" },
		{ "solomon,vcomh;", "solomon,vcomh must be one 32-bit cell" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *panel;

		context("%s", cases[i][0]);
		bench_meter();
		panel = panel_attach((struct wiring){ .properties = cases[i][0] });
		CHECK_EQ(expect_log(cases[i][1]), 1);
		CHECK(!device_node(panel->device, "drm"));
		CHECK_EQ(bench_meter().transfers, 0);
		panel_detach(panel);
	}
	CHECK_EQ(expect_log("failed with error -22"), ARRAY_SIZE(cases));
}

TEST(an_unlisted_value_is_sent_and_noted_once)
{
	struct panel *panel = panel_attach((struct wiring){
		"ssd1309-128x64", "solomon,vcomh = <0x40>; solomon,prechargep2 = <15>;" });

	panel_open(panel);
	panel_show_noise(panel);
	/* Long enough for a refresh, which sends the value again. */
	sleep_ms(61000);
	CHECK_EQ(registers(panel)->vcomh, 0x40);
	check_reports(0, REPORT(BAD_ARGUMENT) | REPORT(VCOMH_UNLISTED));
	CHECK_EQ(logged("solomon,vcomh is not a value in the SSD1309's data sheet; sending db 40"),
		 1);
	CHECK_EQ(logged("data sheet"), 1);
}

TEST(unknown_properties_are_named)
{
	struct panel *panel = panel_lit((struct wiring){
		"ssd1309-128x64", "solomon,com-sequential; sinowealth,width = <64>; other,name;"
				  "solomon,charge-pump-microvolt = <7500000>;" });

	CHECK_EQ(expect_log("solomon,com-sequential is ignored; the driver knows no such"), 1);
	CHECK_EQ(expect_log("sinowealth,width is ignored"), 1);
	CHECK_EQ(expect_log("solomon,charge-pump-microvolt is ignored; the SSD1309 has no such"),
		 1);
	panel_detach(panel);
}

/* Old nodes for fbtft have both lines the wrong way round. */
TEST(reversed_lines_are_named)
{
	overlay_apply("&spi0 { " CELLS "oled@0 { compatible = \"solomon,ssd1322-oled\"; reg = <0>;"
		      "reset-gpios = <&gpio 25 0>; dc-gpios = <&gpio 24 1>; }; };");
	CHECK_EQ(expect_log("reset-gpios is active high, but the chip's pin is active low"), 1);
	CHECK_EQ(expect_log("dc-gpios is active low, but the chip's pin is high for data"), 1);
}
