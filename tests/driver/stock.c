// SPDX-License-Identifier: GPL-2.0
/* ssd130x, unmodified: a check on the model, and the meaning of mainline's binding. */

#include "harness.h"

#define SSD1306		"compatible = \"solomon,ssd1306\"; "
#define SSD1327		"compatible = \"solomon,ssd1327\"; "
#define PI_STOCK	SSD1306 "solomon,width = <128>; solomon,page-offset = <0>; "
#define UPRIGHT		"solomon,page-offset = <0>; solomon,com-invdir; "

static const struct tree {
	const char *product, *source;
	bool upright;
	int unwritten_rows;	/* at the top; mainline leaves them as they powered up */
	int unwritten_columns;	/* at the right */
} trees[] = {
	/* The Pi's ssd1306 and ssd1306-spi overlays, with each of their parameters. */
	{ "ssd1306-128x64", ON_I2C(PI_STOCK "solomon,height = <64>;") },
	{ "ssd1306-128x64", ON_I2C(PI_STOCK "solomon,com-invdir;"), true },
	{ "ssd1306-128x64", ON_I2C(PI_STOCK "solomon,segment-no-remap; solomon,com-lrremap;") },
	{ "ssd1306-128x32", ON_I2C(PI_STOCK "solomon,height = <32>;") },
	{ "ssd1306-128x32",
	  ON_I2C(PI_STOCK "solomon,height = <32>; solomon,com-seq; solomon,com-invdir;"), true },
	{ "ssd1306-128x64",
	  ON_SPI(PI_STOCK "spi-max-frequency = <10000000>; solomon,height = <64>; bgr = <0>; "
		 "bpp = <1>; rotate = <0>; fps = <25>; buswidth = <8>; debug = <0>;") },
	{ "ssd1306-128x64", ON_SPI(PI_STOCK "spi-max-frequency = <1000000>; solomon,com-invdir;"),
	  true },
	{ "ssd1306-128x64", ON_SPI(PI_STOCK "rotate = <180>; solomon,com-invdir;"), true },

	{ "ssd1306-128x32",
	  ON_I2C(SSD1306 "solomon,height = <32>; solomon,com-seq; solomon,com-invdir;"),
	  .unwritten_rows = 8 },
	{ "ssd1306-128x64", ON_I2C(PI_STOCK "solomon,com-offset = <20>; solomon,com-invdir;") },
	{ "ssd1306-64x48",
	  ON_I2C(SSD1306 UPRIGHT "solomon,width = <64>; solomon,height = <48>; "
		 "solomon,col-offset = <32>; solomon,prechargep1 = <3>; solomon,prechargep2 = <9>; "
		 "solomon,dclk-div = <2>; solomon,dclk-frq = <15>;"), true },
	{ "ssd1306-64x48", ON_I2C(PI_STOCK "solomon,height = <39>;") },
	{ "ssd1309-128x64", ON_I2C("compatible = \"solomon,ssd1309\"; " UPRIGHT), true },
	{ "ssd1305-128x32",
	  ON_I2C("compatible = \"solomon,ssd1305\"; " UPRIGHT "solomon,height = <32>; "
		 "solomon,low-power; solomon,lookup-table = [3f 20 21 22];") },
	/* The Pi's ssd1327-spi overlay. ssd130x reads only a size for this chip. */
	{ "ssd1327-128x128", ON_SPI(SSD1327 "spi-max-frequency = <4500000>;"), true },
	{ "ssd1327-128x128", ON_I2C(SSD1327 "solomon,segment-no-remap; solomon,com-seq;"), true },
	{ "ssd1327-128x128",
	  ON_I2C(SSD1327 "solomon,width = <96>; solomon,height = <96>; solomon,col-offset = <16>;"),
	  .unwritten_columns = 32 },
	{ "sh1106-128x64", ON_I2C("compatible = \"sinowealth,sh1106\"; " UPRIGHT) },
	{ "sh1106-128x64",
	  ON_I2C("compatible = \"sinowealth,sh1106\"; " UPRIGHT "solomon,width = <128>; "
		 "solomon,col-offset = <2>;"), true },
};

/* Draw a fixed picture in greys, and return the registers. */
static struct oled_registers draw(enum driver driver, const struct tree *tree, struct image *glass)
{
	struct product product = *product_find(tree->product);
	struct oled_registers reg;
	struct panel *panel;

	product.spi = strstr(tree->source, "&spi0");
	panel = panel_at(product.spi ? SPI_DEVICE : I2C_DEVICE, 0);
	driver_use(driver);
	bench_plug(&product);
	overlay_apply(tree->source);
	panel_open(panel);

	/* ssd130x sends its first frame before it has set the chip up. */
	panel_show_noise(panel);
	seed(1);
	for (int y = 0; y < panel->image.height; y++)
		for (int x = 0; x < panel->image.width; x++)
			panel->image.pixel[y][x] = below(256) * 0x010101;
	card_show(&panel->card, &panel->image);
	sleep_ms(250);
	if (tree->upright)
		CHECK_GLASS(panel);
	bench_glass(0, glass);
	image_fill(glass, 0, 0, glass->width, tree->unwritten_rows, 0);
	image_fill(glass, glass->width - tree->unwritten_columns, 0, IMAGE_MAX, IMAGE_MAX, 0);
	reg = *registers(panel);

	/* Mainline reverses the scan of a short SSD1327, which its data sheet leaves open. */
	if (driver == OURS)
		check_reports(0, tree->unwritten_columns ? REPORT(UNDEFINED) : 0);
	card_close(&panel->card);
	bench_clear();
	return reg;
}

TEST(mainline_trees_give_mainlines_glass)
{
	for (int i = 0; i < ARRAY_SIZE(trees); i++) {
		struct image theirs, ours;
		struct oled_registers a, b;

		context("tree %d", i);
		a = draw(SSD130X, &trees[i], &theirs);
		b = draw(OURS, &trees[i], &ours);
		CHECK_EQ(image_differences(&theirs, &ours), 0);
		CHECK_EQ(a.contrast, b.contrast);
		/* Mainline halves an SSD1327's clock, which flickers. */
		CHECK_EQ(a.clock - !!strstr(trees[i].product, "1327"), b.clock);
		CHECK_EQ(a.precharge, b.precharge);
		CHECK_EQ(a.vcomh, b.vcomh);
		CHECK_EQ(a.colour_mode, b.colour_mode);
		CHECK_EQ(memcmp(a.lut, b.lut, sizeof(a.lut)), 0);
	}
	expect_log("supply vcc not found");
}

TEST(our_compatibles_are_left_to_us)
{
	for (int spi = 0; spi < 2; spi++) {
		for_each_chip() {
			struct panel *panel;

			context("%s", *preset);
			driver_use(SSD130X);
			module_load("ssd1307fb", "");
			panel = panel_attach((struct wiring){ *preset, .spi = spi });
			CHECK(!find_path(control(panel, "driver")));
			driver_use(OURS);
			CHECK(device_node(panel->device, "drm"));
			panel_detach(panel);
		}
	}
}
