// SPDX-License-Identifier: GPL-2.0
/* Property checking. Geometry must fit the chip, and any other value must fit its bits. */

#include "describe.h"

static const struct refusal {
	const char *why;
	enum ssd1306_model model;
	struct property_entry properties[10];
} refusals[] = {
	{ "solomon,width is 0; the range is 1 to 128", CHIP_SSD1306, PROPERTIES(CELL("width", 0)) },
	{ "solomon,width is 133; the range is 1 to 132", CHIP_SH1106,
	  PROPERTIES(CELL("width", 133)) },
	{ "solomon,width is 384; the range is 1 to 128", CHIP_SSD1306,
	  PROPERTIES(CELL("width", 384), CELL("height", 99)) },
	{ "solomon,height is 65; the range is 1 to 64", CHIP_SH1106,
	  PROPERTIES(CELL("height", 65)) },
	{ "solomon,height is 15; the range is 16 to 64", CHIP_SSD1306,
	  PROPERTIES(CELL("height", 15)) },
	{ "solomon,multiplex-ratio is 31; the range is 32 to 64", CHIP_SSD1306,
	  PROPERTIES(CELL("height", 32), CELL("multiplex-ratio", 31)) },
	{ "solomon,col-offset is 57; the range is 0 to 56", CHIP_SSD1306,
	  PROPERTIES(CELL("width", 72), CELL("col-offset", 57)) },
	{ "solomon,page-offset is 4; the range is 0 to 3", CHIP_SSD1306,
	  PROPERTIES(CELL("height", 39), CELL("page-offset", 4)) },
	{ "solomon,com-offset is 256; the range is 0 to 255", CHIP_SSD1306,
	  PROPERTIES(CELL("com-offset", 256)) },
	{ "solomon,dclk-div is 17; the range is 1 to 16", CHIP_SSD1306,
	  PROPERTIES(CELL("dclk-div", 17)) },
	{ "solomon,dclk-frq is 16; the range is 0 to 15", CHIP_SSD1306,
	  PROPERTIES(CELL("dclk-frq", 16)) },
	{ "solomon,prechargep1 is 16; the range is 0 to 15", CHIP_SSD1306,
	  PROPERTIES(CELL("prechargep1", 16)) },
	{ "solomon,vcomh is 256; the range is 0 to 255", CHIP_SSD1315,
	  PROPERTIES(CELL("vcomh", 256)) },
	{ "solomon,charge-pump-microvolt is 8; the choices are 7500000, 8500000, 9000000",
	  CHIP_SSD1315, PROPERTIES(CELL("charge-pump-microvolt", 8)) },
	{ "solomon,internal-iref-microamp is 20; the choices are 19, 30", CHIP_SSD1306,
	  PROPERTIES(CELL("internal-iref-microamp", 20)) },
	{ "solomon,max-transfer-bytes is 1; the range is 2 to 65535", CHIP_SSD1306,
	  PROPERTIES(CELL("max-transfer-bytes", 1)) },
	{ "solomon,fbdev-bpp is 24; the choices are 1, 16, 32", CHIP_SSD1306,
	  PROPERTIES(CELL("fbdev-bpp", 24)) },
	{ "default-brightness is 256; the range is 0 to 255", CHIP_SSD1306,
	  PROPERTIES(BRIGHTNESS(256)) },
	{ "solomon,lookup-table must be 4 bytes", CHIP_SSD1305,
	  PROPERTIES(PROPERTY_ENTRY_U8("solomon,lookup-table", 63)) },
	{ "solomon,height must be one 32-bit cell", CHIP_SSD1306,
	  PROPERTIES(PROPERTY_ENTRY_U8("solomon,height", 32)) },
	{ "solomon,height is 129; the range is 1 to 128", CHIP_SH1107,
	  PROPERTIES(CELL("height", 129)) },
	{ "solomon,multiplex-ratio is 64; the range is 96 to 128", CHIP_SH1107,
	  PROPERTIES(CELL("width", 64), CELL("col-offset", 32), CELL("multiplex-ratio", 64)) },
	{ "solomon,com-seq is set; this chip has no such setting", CHIP_SH1107,
	  PROPERTIES(FLAG("com-seq")) },
	{ "solomon,com-lrremap is set; this chip has no such setting", CHIP_SSD1327,
	  PROPERTIES(FLAG("com-lrremap")) },
	{ "solomon,col-offset is 225; the range is 0 to 224", CHIP_SSD1322,
	  PROPERTIES(CELL("width", 256), CELL("col-offset", 225)) },
	{ "solomon,dclk-div is 3; it must be a power of two", CHIP_SSD1322,
	  PROPERTIES(CELL("dclk-div", 3)) },
	{ "solomon,charge-pump-frq is 8; the range is 0 to 7", CHIP_SH1107,
	  PROPERTIES(CELL("charge-pump-frq", 8)) },
	{ "solomon,single-com is set; this chip has no such setting", CHIP_SSD1327,
	  PROPERTIES(FLAG("single-com")) },
	{ "reset-gpios is missing; the SSD1322 needs it", CHIP_SSD1322,
	  PROPERTIES(CELL("width", 256)) },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusals, why);

static void refuses(struct kunit *test)
{
	const struct refusal *refusal = test->param_value;
	struct ssd1306_config config;
	char why[WHY_SIZE];

	KUNIT_EXPECT_EQ(test, describe(test, &config, refusal->model, refusal->properties, why),
			-EINVAL);
	KUNIT_EXPECT_STREQ(test, why, refusal->why);
}

static void accepts_the_limits(struct kunit *test)
{
	static const struct property_entry limits[] = {
		CELL("width", 1), CELL("col-offset", 127), CELL("height", 8),
		CELL("multiplex-ratio", 16), CELL("page-offset", 7), CELL("com-offset", 63),
		CELL("dclk-div", 16), CELL("dclk-frq", 0), CELL("prechargep2", 15),
		CELL("vcomh", 0x70), { }
	};
	struct ssd1306_config config;
	char why[WHY_SIZE];
	int ret = describe(test, &config, CHIP_SSD1306, limits, why);

	KUNIT_ASSERT_EQ_MSG(test, ret, 0, "%s", why);
	KUNIT_EXPECT_EQ(test, config.glass.col_offset, 127);
	KUNIT_EXPECT_EQ(test, config.lines, 16);
}

static void a_display_offset_wraps(struct kunit *test)
{
	static const struct property_entry properties[] = PROPERTIES(CELL("com-offset", 0x45));
	struct ssd1306_config config;
	char why[WHY_SIZE];

	KUNIT_ASSERT_EQ(test, describe(test, &config, CHIP_SSD1305, properties, why), 0);
	KUNIT_EXPECT_EQ(test, ssd1306_config_com_offset(&config), 5);
	KUNIT_ASSERT_EQ(test, describe(test, &config, CHIP_SH1107, properties, why), 0);
	KUNIT_EXPECT_EQ(test, ssd1306_config_com_offset(&config), 0x45);
}

static int offset_of_pages(struct kunit *test, const char *compatible, u32 height)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING("compatible", compatible), CELL("height", height), { }
	};
	struct ssd1306_config config;
	char why[WHY_SIZE];

	return describe(test, &config, CHIP_SSD1306, properties, why) ?: config.page_offset;
}

static void page_offset_is_1_only_for_mainline_and_where_it_fits(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, offset_of_pages(test, "solomon,ssd1306", 56), 1);
	KUNIT_EXPECT_EQ(test, offset_of_pages(test, "solomon,ssd1306", 57), 0);
	KUNIT_EXPECT_EQ(test, offset_of_pages(test, "solomon,ssd1306-oled", 32), 0);
}

static struct kunit_case config_cases[] = {
	KUNIT_CASE_PARAM(refuses, refusal_gen_params),
	KUNIT_CASE(accepts_the_limits),
	KUNIT_CASE(a_display_offset_wraps),
	KUNIT_CASE(page_offset_is_1_only_for_mainline_and_where_it_fits),
	{ }
};

static struct kunit_suite config_suite = {
	.name = "ssd1306-config",
	.test_cases = config_cases,
};

kunit_test_suite(config_suite);
