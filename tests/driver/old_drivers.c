// SPDX-License-Identifier: GPL-2.0
/* ssd1307fb and fbtft: their trees and programs give the same glass. Who gets each panel. */

#include <sys/mman.h>

#include "fbdev.h"
#include "harness.h"

#define FB_I2C(chip)	"compatible = \"solomon," chip "fb-i2c\"; "
#define SIZE(w, h) \
	"solomon,width = <" #w ">; solomon,height = <" #h ">; solomon,page-offset = <0>; "
#define RESET		"reset-gpios = <&gpio 25 1>; "
#define USUAL_FB_I2C	ON_I2C(FB_I2C("ssd1306") SIZE(128, 64) "solomon,com-invdir;")

/* What the Pi's stock SPI overlays say. */
#define FBTFT_NODE	"spi-max-frequency = <4000000>; bgr = <0>; bpp = <1>; buswidth = <8>; "
#define STOCK_SSD1306	"compatible = \"solomon,ssd1306\"; " FBTFT_NODE SIZE(128, 64)
#define STOCK_SH1106(height, rotate) \
	"compatible = \"sinowealth,sh1106\"; " FBTFT_NODE "rotate = <" #rotate ">; " \
	"sinowealth,width = <128>; sinowealth,height = <" #height ">; " \
	"sinowealth,page-offset = <0>; "

struct drawn {
	struct fbdev fb;
	struct image glass;
};

static const char *plug(const char *name, const char *source)
{
	struct product product = *product_find(name);

	product.spi = strstr(source, "&spi0");
	bench_plug(&product);
	overlay_apply(source);
	return product.spi ? SPI_DEVICE : I2C_DEVICE;
}

static void expect_their_warnings(void)
{
	expect_log("not in virtual address space");
	expect_log("enqueued on deprecated workqueue");
	expect_log("from the staging directory");
	expect_log("boolean property 'bgr' with a value");
	expect_log("has no spi_device_id");
}

/* A program that takes the depth for granted, and writes the same bytes every time. */
static void draw(struct drawn *drawn, const char *product, const char *source, bool by_mmap)
{
	static uint8_t bytes[128 * 64 * 4];
	struct fbdev *fb = &drawn->fb;

	fbdev_open(fb, device_node(plug(product, source), "graphics"));
	CHECK_RANGE(fb->fix.smem_len, 1, sizeof(bytes));
	seed(1);
	for (int i = 0; i < sizeof(bytes); i++)
		bytes[i] = below(3) ? 0 : below(256);
	if (by_mmap)
		munmap(memcpy(fbdev_map(fb), bytes, fb->fix.smem_len), fb->fix.smem_len);
	else
		CHECK_EQ(write(fb->fd, bytes, fb->fix.smem_len), fb->fix.smem_len);
	close(fb->fd);
	sleep_ms(2000);
	bench_glass(0, &drawn->glass);
	bench_clear();
}

static void check_same(const struct drawn *theirs, const struct drawn *ours)
{
	struct image dark;

	image_clear(&dark, ours->glass.width, ours->glass.height);
	CHECK(image_differences(&dark, &ours->glass) > 50);
	CHECK_EQ(image_differences(&theirs->glass, &ours->glass), 0);
	CHECK_EQ(theirs->fb.var.xres, ours->fb.var.xres);
	CHECK_EQ(theirs->fb.var.yres, ours->fb.var.yres);
	CHECK_EQ(theirs->fb.var.bits_per_pixel, ours->fb.var.bits_per_pixel);
	CHECK_EQ(memcmp(&theirs->fb.var.red, &ours->fb.var.red, 4 * sizeof(ours->fb.var.red)), 0);
	CHECK_EQ(theirs->fb.fix.visual, ours->fb.fix.visual);
	CHECK_EQ(theirs->fb.fix.line_length, ours->fb.fix.line_length);
	/* Ours has room for another depth. */
	CHECK_EQ(theirs->fb.fix.smem_len, ours->fb.fix.line_length * ours->fb.var.yres);
}

static void compare(enum driver driver, const char *product, const char *their_tree,
		    const char *our_tree)
{
	struct drawn theirs, ours;

	driver_use(driver);
	draw(&theirs, product, their_tree, false);
	driver_reload("fb_compatibles=1");
	for (int by_mmap = 0; by_mmap < 2; by_mmap++) {
		draw(&ours, product, our_tree, by_mmap);
		check_same(&theirs, &ours);
	}
	driver_reload("");
	expect_their_warnings();
}

TEST(ssd1307fbs_boards_give_its_glass)
{
	/* The usual module, and then the kinds of node that mainline's boards have. */
	static const char *const boards[][2] = {
		{ "ssd1306-128x64", USUAL_FB_I2C },
		{ "ssd1309-128x64",
		  ON_I2C(FB_I2C("ssd1309") SIZE(128, 64) RESET "solomon,segment-no-remap; "
			 "solomon,prechargep2 = <15>; vbat-supply = <&bench_vbat>;") },
		{ "ssd1305-128x32",
		  ON_I2C(FB_I2C("ssd1305") SIZE(128, 64) RESET "solomon,col-offset = <4>;") },
		{ "ssd1306-128x32",
		  ON_I2C(FB_I2C("ssd1306") SIZE(128, 32) RESET "solomon,com-lrremap; "
			 "solomon,com-invdir; solomon,com-offset = <32>;") },
		{ "ssd1306-96x16",
		  ON_I2C(FB_I2C("ssd1306") "solomon,page-offset = <0>; solomon,com-seq; "
			 "solomon,com-invdir;") },
		{ "ssd1306-64x48",
		  ON_I2C(FB_I2C("ssd1306") SIZE(70, 48) "solomon,col-offset = <28>;") },
	};

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		context("board %d", i);
		compare(SSD1307FB, boards[i][0], boards[i][1], boards[i][1]);
	}
}

TEST(fbtfts_programs_give_its_glass)
{
	compare(FBTFT, "ssd1306-128x64", ON_SPI(STOCK_SSD1306),
		ON_SPI(STOCK_SSD1306 "solomon,com-invdir; solomon,fbdev-bpp = <16>;"));
	compare(FBTFT, "sh1106-128x64", ON_SPI(STOCK_SH1106(64, 0)),
		ON_SPI(STOCK_SH1106(64, 0) "solomon,fbdev-bpp = <16>;"));
	/* fbtft reads its size from properties that the stock overlay does not set. */
	compare(FBTFT, "sh1106-128x64", ON_SPI(STOCK_SH1106(32, 0) "height = <32>;"),
		ON_SPI(STOCK_SH1106(32, 0) "solomon,fbdev-bpp = <16>;"));
}

TEST(the_stock_sh1106_node_is_whole_and_turns)
{
	static const char *const trees[] = {
		ON_SPI(STOCK_SH1106(64, 0)), ON_SPI(STOCK_SH1106(64, 90)),
		ON_SPI(STOCK_SH1106(64, 180)), ON_SPI(STOCK_SH1106(64, 270)),
	};

	for (int i = 0; i < ARRAY_SIZE(trees); i++) {
		struct panel *panel = panel_at(plug("sh1106-128x64", trees[i]), 0);

		panel->rotation = 90 * i;
		panel_open(panel);
		CHECK_EQ(panel->image.width * panel->image.height, 128 * 64);
		panel_show_noise(panel);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

/* Ours is loaded first, so it has first refusal. */
static void check_owner(const char *parameters, const char *source, const char *owner)
{
	char link[256] = "";
	const char *device;

	context("%s for %s", parameters, owner);
	driver_reload(parameters);
	module_load("ssd1307fb", "");
	module_load("fbtft", "");
	module_load("fb_ssd1306", "");
	device = plug("ssd1306-128x64", source);
	MUST(readlink(text("%s/driver", device), link, sizeof(link)));
	CHECK_TEXT(basename(link), owner);
	bench_clear();
}

TEST(who_gets_the_panel)
{
	static const char own[] = ON_SPI("compatible = \"solomon,ssd1306-oled\"; buswidth = <8>;");

	check_owner("", USUAL_FB_I2C, "ssd1307fb");
	check_owner("fb_compatibles=1", USUAL_FB_I2C, "ssd1306-drm");
	check_owner("fb_compatibles=1 leave=1-003c", USUAL_FB_I2C, "ssd1307fb");
	check_owner("leave=spi0.1", ON_SPI(STOCK_SSD1306), "ssd1306-drm");
	check_owner("leave=spi0.1,spi0.0", ON_SPI(STOCK_SSD1306), "fb_ssd1306");
	check_owner("leave=all", ON_SPI(STOCK_SSD1306), "fb_ssd1306");
	check_owner("leave=all", own, "ssd1306-drm");
	driver_reload("");
	expect_their_warnings();
}

/* The same, against ssd130x. The node is the Pi's stock ssd1327-spi, but for its @chip. */
static void check_grey_owner(const char *parameters, const char *chip, const char *product,
			     const char *owner)
{
	char link[256] = "";
	const char *device;

	context("%s for %s", parameters, chip);
	driver_reload(parameters);
	module_load("ssd130x", "");
	module_load("ssd130x-spi", "");
	device = plug(product, text(ON_SPI("compatible = \"solomon,%s\"; "
					   "spi-max-frequency = <4500000>;"), chip));
	MUST(readlink(text("%s/driver", device), link, sizeof(link)));
	CHECK_TEXT(basename(link), owner);
	shell("stock-panels add >/tmp/lines");
	CHECK_TEXT(read_file("/tmp/lines"), "");
	bench_clear();
}

TEST(who_gets_a_grey_panel)
{
	check_grey_owner("", "ssd1327", "ssd1327-128x128", "ssd1306-drm");
	check_grey_owner("", "ssd1322", "ssd1322-256x64", "ssd1306-drm");
	check_grey_owner("leave=all", "ssd1327", "ssd1327-128x128", "ssd130x-spi");
	check_grey_owner("leave=spi0.0", "ssd1322", "ssd1322-256x64", "ssd130x-spi");
	check_grey_owner("", "ssd1325", "ssd1327-128x128", "ssd130x-spi");
	driver_reload("");
	expect_log("supply vcc not found");
}

static void check_advice(enum driver driver, const char *product, const char *source,
			 const char *lines, const char *left)
{
	context("%s", lines);
	driver_use(driver);
	plug(product, source);
	shell("stock-panels add | sed -n 's/^ *dt/dt/p' >/tmp/lines");
	CHECK_TEXT(read_file("/tmp/lines"), lines);
	shell("cat /etc/modprobe.d/* 2>/dev/null | sed /^#/d >/tmp/lines");
	CHECK_TEXT(read_file("/tmp/lines"), left);
	shell("stock-panels remove");
	bench_clear();
}

TEST(the_installer_leaves_them_their_panels)
{
	static const char leave[] = "options ssd1306_drm leave=spi0.0";

	check_advice(FBTFT, "ssd1306-128x64", ON_SPI(STOCK_SSD1306),
		     "dtoverlay=ssd1306-drm-spi,bpp=16,brightness=207,speed=4000000", leave);
	check_advice(FBTFT, "sh1106-128x64", ON_SPI(STOCK_SH1106(32, 0) "height = <32>;"),
		     "dtoverlay=ssd1306-drm-spi,sh1106,bpp=16,height=32,sequential,brightness=205,speed=4000000",
		     leave);
	check_advice(SSD1307FB, "ssd1306-128x64", USUAL_FB_I2C, "dtoverlay=ssd1306-drm,bpp=1", "");
	check_advice(SSD1307FB, "ssd1309-128x64",
		     ON_I2C(FB_I2C("ssd1309") RESET "solomon,com-offset = <32>; solomon,com-seq;"),
		     "dtoverlay=ssd1306-drm,chip=ssd1309,bpp=1,width=96,height=16,reset_pin=25,offset=1,com_offset=32\n"
		     "dtparam=sequential,inverted=off", "");
	check_advice(SSD130X, "ssd1306-128x64", ON_SPI(STOCK_SSD1306), "", "");
	expect_their_warnings();
	expect_log("supply vcc not found");
}
