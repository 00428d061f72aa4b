// SPDX-License-Identifier: GPL-2.0
/* The line of text that describes a display where no device tree does. */

#include "describe.h"
#include "description.h"

#define START		"7 0x3c solomon,ssd1306-oled "
#define UNTIDY_START	"  12\t0x3D solomon,ssd1305-oled solomon,height=32 "
#define TUNING		"solomon,vcomh=0x30 solomon,lookup-table=0x20,33,0x22,0x23 rotation=180"

struct parsed {
	struct ssd1306_description description;
	char line[PAGE_SIZE];
	char why[SSD1306_WHY_SIZE];
	int ret;
};

static struct parsed *parse(struct kunit *test, const char *line)
{
	struct parsed *parsed = must_alloc(test, sizeof(*parsed));

	strscpy(parsed->line, line, sizeof(parsed->line));
	parsed->ret = ssd1306_parse_description(&parsed->description, parsed->line, parsed->why);
	return parsed;
}

static void a_line_gives_what_the_node_gives(struct kunit *test)
{
	const struct property_entry node[] =
		PROPERTIES(CELL("height", 32), FLAG("com-seq"), CELL("vcomh", 0x30),
			   BYTES("lookup-table", 0x20, 33, 0x22, 0x23),
			   PROPERTY_ENTRY_U32("rotation", 180));
	struct parsed *parsed = parse(test, UNTIDY_START " solomon,com-seq " TUNING " \r\n");
	struct ssd1306_config *configs = must_alloc(test, 2 * sizeof(*configs));
	char why[WHY_SIZE];

	KUNIT_ASSERT_EQ(test, parsed->ret, 0);
	KUNIT_EXPECT_EQ(test, parsed->description.place.bus, 12);
	KUNIT_EXPECT_EQ(test, parsed->description.place.address, 0x3d);
	KUNIT_EXPECT_STREQ(test, parsed->description.compatible, "solomon,ssd1305-oled");
	KUNIT_ASSERT_EQ(test, describe(test, &configs[0], CHIP_SSD1305, node, why), 0);
	KUNIT_ASSERT_EQ(test, describe(test, &configs[1], CHIP_SSD1305,
				       parsed->description.properties, why), 0);
	KUNIT_EXPECT_EQ(test, configs[1].glass.height, 32);
	KUNIT_EXPECT_EQ(test, configs[1].rotation, 180);
	KUNIT_EXPECT_EQ(test, memcmp(configs[0].values, configs[1].values,
				     sizeof(configs->values)), 0);
}

static void a_malformed_line_is_refused_by_name(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "", "the line must begin with the bus's number, not ''" },
		{ "i2c-7 0x3c", "the line must begin with the bus's number, not 'i2c-7'" },
		{ "7", "the address must follow the bus, such as 0x3c, not ''" },
		{ "7 3c", "the address must follow the bus, such as 0x3c, not '3c'" },
		{ "7 0x80", "the address must follow the bus, such as 0x3c, not '0x80'" },
		{ "7 0x3c", "'' is not a compatible such as solomon,ssd1306-oled" },
		{ "7 0x3c ssd1306", "'ssd1306' is not a compatible such as solomon,ssd1306-oled" },
		{ START "a\n" START, "there are several lines; write one at a time" },
		{ START "a = 1", "a property has no name; put no space before '='" },
		{ START "a=", "a is '', which is not a number" },
		{ START "a=<1>", "a is '<1>', which is not a number" },
		{ START "a=-1", "a is '-1', which is not a number" },
		{ START "a=0x100000000", "a is '0x100000000', which is not a number" },
		{ START "a=1,256", "a has '256', which is not a byte" },
		{ START "a=1,2,", "a has '', which is not a byte" },
		{ START "a=1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16", "a has more than 15 bytes" },
		{ START "a b=1 a=2", "a is given twice" },
		{ START "compatible=1", "compatible is given twice" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct parsed *parsed = parse(test, cases[i][0]);

		KUNIT_EXPECT_EQ_MSG(test, parsed->ret, -EINVAL, "%s", cases[i][0]);
		KUNIT_EXPECT_STREQ(test, parsed->why, cases[i][1]);
	}
}

static void the_properties_are_counted(struct kunit *test)
{
	char *line = must_alloc(test, PAGE_SIZE);
	int len = scnprintf(line, PAGE_SIZE, START);

	for (int i = 0; i < 48; i++)
		len += scnprintf(line + len, PAGE_SIZE - len, "p%d=1,2 ", i);
	KUNIT_EXPECT_EQ(test, parse(test, line)->ret, 0);
	KUNIT_EXPECT_STREQ(test, parse(test, line)->description.properties[48].name, "p47");
	KUNIT_EXPECT_NULL(test, parse(test, line)->description.properties[49].name);
	strlcat(line, "one-more", PAGE_SIZE);
	KUNIT_EXPECT_STREQ(test, parse(test, line)->why, "there are more than 48 properties");
}

static void a_place_stands_alone(struct kunit *test)
{
	char good[] = "7 60\n", bad[] = START, why[SSD1306_WHY_SIZE];
	struct ssd1306_place place;

	KUNIT_EXPECT_EQ(test, ssd1306_parse_place(&place, good, why), 0);
	KUNIT_EXPECT_EQ(test, place.address, 0x3c);
	KUNIT_EXPECT_EQ(test, ssd1306_parse_place(&place, bad, why), -EINVAL);
	KUNIT_EXPECT_STREQ(test, why, "nothing may follow the address");
}

static struct kunit_case description_cases[] = {
	KUNIT_CASE(a_line_gives_what_the_node_gives),
	KUNIT_CASE(a_malformed_line_is_refused_by_name),
	KUNIT_CASE(the_properties_are_counted),
	KUNIT_CASE(a_place_stands_alone),
	{ }
};

static struct kunit_suite description_suite = {
	.name = "ssd1306-description",
	.test_cases = description_cases,
};

kunit_test_suite(description_suite);
