// SPDX-License-Identifier: GPL-2.0
/*
 * Vendors' init listings, each with the node that expresses it, and the debugfs listing.
 *
 * A comma ends a command, and a byte that is sent as data has a + before it. A command in brackets
 * is not tuning: it is addressing, the start line, the power sequence, or no command of that chip.
 * Every other command must reach the wire exactly as the vendor has it.
 */

#include <linux/seq_buf.h>

#include "fake_panel.h"

#define UPRIGHT		FLAG("com-invdir")
#define P1(clocks)	CELL("prechargep1", clocks)
#define P2(clocks)	CELL("prechargep2", clocks)

static const struct listing {
	const char *source;
	enum ssd1306_model model;
	const char *commands;
	struct property_entry properties[20];
} listings[] = {
	/* The data sheet fixes bit 1 of the COM pins at 1, so we send the vendor's da 00 as 02. */
	{ "HS91L02W2C01", CHIP_SSD1306,
	  "(ae),(00),(10),(00),(b0),81 ff,a1,a6,a8 1f,c8,d3 00,d5 80,d9 1f,(da 00),da 02,db 40,8d 14,af",
	  PROPERTIES(CELL("height", 32), UPRIGHT, FLAG("com-seq"), P1(15), P2(1),
		     CELL("vcomh", 0x40), BRIGHTNESS(0xff)) },
	{ "SOG12832B3", CHIP_SSD1306,
	  "(ae),40,20 02,81 8f,a0,a4,a6,a8 1f,c0,d3 00,da 02,d5 80,d9 1f,db 30,8d 10,af",
	  PROPERTIES(CELL("height", 32), FLAG("segment-no-remap"), FLAG("com-seq"), P1(15), P2(1),
		     CELL("vcomh", 0x30), FLAG("external-vcc"), BRIGHTNESS(0x8f)) },
	{ "bash-i2c", CHIP_SSD1306,
	  "(ae),a8 3f,d3 00,40,a1,c8,da 32,a4,a6,d5 80,8d 14,(20 20),af",
	  PROPERTIES(UPRIGHT, FLAG("com-lrremap")) },
	{ "Klipper", CHIP_SSD1306,
	  "(ae),d5 80,a8 3f,d3 00,40,8d 14,20 02,a1,c8,da 12,81 ef,d9 a1,db 00,(2e),a4,a6,af",
	  PROPERTIES(UPRIGHT, P1(1), P2(10), CELL("vcomh", 0), BRIGHTNESS(0xef)) },
	{ "an SSD1306 that is dimmed, with a later die's pump", CHIP_SSD1306, "d9 10,8d 95",
	  PROPERTIES(P1(0), P2(1), CELL("charge-pump-microvolt", 9000000)) },
	{ "Waveshare SSD1309", CHIP_SSD1309,
	  "(ae),(00),(10),(20 00),(ff),a6,a8 3f,d3 00,d5 80,d9 22,da 12,db 40,af",
	  PROPERTIES(FLAG("segment-no-remap"), CELL("dclk-frq", 8), CELL("vcomh", 0x40)) },
	{ "Newhaven SSD1305", CHIP_SSD1305,
	  "(ae),d5 10,a8 1f,d3 00,40,ad 8e,d8 05,20 02,a1,c8,da 12,91 3f 3f 3f 3f,81 bf,82 bf,d9 d2,db 08,a4,a6,af",
	  PROPERTIES(CELL("height", 32), UPRIGHT, CELL("dclk-frq", 1), FLAG("low-power"),
		     BYTES("lookup-table", 0x3f, 0x3f, 0x3f, 0x3f), BRIGHTNESS(0xbf),
		     CELL("area-color-brightness", 0xbf), P1(2), P2(13), CELL("vcomh", 0x08)) },
	{ "u8g2 SSD1305", CHIP_SSD1305,
	  "(ae),d5 f0,a8 3f,d3 40,40,(20 00),a1,c8,da 12,81 32,82 80,d9 f1,db 40,(2e),a4,a6",
	  PROPERTIES(UPRIGHT, CELL("dclk-frq", 15), CELL("com-offset", 0x40), BRIGHTNESS(0x32),
		     CELL("area-color-brightness", 0x80), P1(1), P2(15), CELL("vcomh", 0x40)) },
	{ "an SSD1305 with its converter on", CHIP_SSD1305, "ad 8f",
	  PROPERTIES(FLAG("dc-dc-enable")) },
	{ "ST SSD1315", CHIP_SSD1315, "(80),8d 14,(20 00),40,c8,a1,af", PROPERTIES(UPRIGHT) },
	{ "u8g2 SSD1316", CHIP_SSD1316,
	  "(ae),40,81 45,a6,a8 1f,a1,c0,d3 00,d5 80,d9 22,da 12,db 20,8d 15,(2e)",
	  PROPERTIES(BRIGHTNESS(0x45)) },
	{ "Adafruit SH1107", CHIP_SH1107,
	  "(ae),dc 00,81 4f,20,a0,c0,a8 7f,d3 60,d9 22,db 35,a4,a6,af",
	  PROPERTIES(CELL("width", 64), CELL("multiplex-ratio", 128), CELL("com-offset", 0x60),
		     FLAG("segment-no-remap"), BRIGHTNESS(0x4f)) },
	{ "sh1107g-rs", CHIP_SH1107,
	  "(ae),dc 00,81 2f,20,(02),a0,c0,a4,a6,a8 7f,d3 60,d5 51,d9 22,db 35,ad 8a,af",
	  PROPERTIES(CELL("com-offset", 0x60), FLAG("segment-no-remap"), BRIGHTNESS(0x2f),
		     CELL("dclk-div", 2), FLAG("external-vcc"), CELL("charge-pump-frq", 5)) },
	/* In these two, a0 51 is sent as a0 53: we pack two pixels in a byte the other way. */
	{ "micropython-ssd1327", CHIP_SSD1327,
	  "(fd 12),(ae),a1 00,a2 00,(a0 51),a0 53,a8 7f,ab 01,b1 51,b3 01,bc 08,be 07,b6 01,d5 62,b9,81 7f,a4,2e,af",
	  PROPERTIES(UPRIGHT, P1(1), P2(5), CELL("dclk-div", 2)) },
	{ "Waveshare SSD1327", CHIP_SSD1327,
	  "(ae),(15 00 7f),(75 00 7f),81 80,(a0 51),a0 53,a1 00,a2 00,a4,a8 7f,b1 f1,b3 00,ab 01,b6 0f,be 0f,bc 08,d5 62,(fd 12)",
	  PROPERTIES(UPRIGHT, BRIGHTNESS(0x80), P1(1), P2(15), CELL("second-precharge", 15),
		     CELL("vcomh", 0x0f)) },
	{ "the rest of an SSD1327's tuning", CHIP_SSD1327,
	  "ab 00,b8 01 02 03 04 05 06 07 08 10 18 20 2f 38 3e 3f,bc 05,d5 61,b5 02",
	  PROPERTIES(FLAG("external-vdd"), CELL("precharge-level", 5), CELL("gpio-state", 2),
		     CELL("function-selection-b", 0x61),
		     BYTES("grayscale-table", 1, 2, 3, 4, 5, 6, 7, 8, 16, 24, 32, 47, 56, 62,
			   63)) },
	{ "fb_ssd1322", CHIP_SSD1322,
	  "(fd +12),(ae),b3 +f3,ca +3f,a2 +00,a1 +00,a0 +14 +11,ab +01,b4 +a0 +fd,c1 +ff,c7 +0f,b1 +f0,d1 +82 +20,bb +0d,be +00,a6,af,b8 +07 +08 +09 +0a +0b +0d +0f +12 +15 +19 +1d +22 +27 +2d +33",
	  PROPERTIES(CELL("height", 64), UPRIGHT, FLAG("segment-no-remap"), FLAG("com-seq"),
		     CELL("dclk-div", 8), CELL("dclk-frq", 15), BRIGHTNESS(0xff), P1(0), P2(15),
		     BYTES("enhancement-b", 0x82, 0x20), CELL("precharge-level", 0x0d),
		     CELL("vcomh", 0), RESET_LINE,
		     BYTES("grayscale-table", 7, 8, 9, 10, 11, 13, 15, 18, 21, 25, 29, 34, 39, 45,
			   51)) },
	{ "the rest of an SSD1322's tuning", CHIP_SSD1322,
	  "ab +00,a0 +06 +01,b4 +a2 +b5,b5 +00,b6 +0f,c7 +09",
	  PROPERTIES(CELL("height", 64), FLAG("com-seq"), FLAG("single-com"), FLAG("external-vdd"),
		     BYTES("enhancement-a", 0xa2, 0xb5), CELL("gpio-state", 0), RESET_LINE,
		     CELL("second-precharge", 15), CELL("master-current", 9)) },
};

KUNIT_ARRAY_PARAM_DESC(listing, listings, source);

static void no_address(struct ssd1306_commands *out, const struct ssd1306_write *write)
{
}

/* What a power-on puts on the wire, with a space at each end, but for the picture's addresses. */
static char *power_on(struct kunit *test, struct fake_panel *fake)
{
	struct ssd1306_family *family = must_alloc(test, sizeof(*family));
	struct ssd1306_chip *chip = must_alloc(test, sizeof(*chip));
	char *sent = must_alloc(test, sizeof(fake->sent) + 2);

	*chip = *fake->panel.config.chip;
	*family = *chip->family;
	family->address = no_address;
	chip->family = family;
	fake->panel.config.chip = chip;
	KUNIT_ASSERT_EQ(test, fake_panel_sync(fake, true), 0);
	sprintf(sent, " %s ", fake->sent);
	return sent;
}

static void the_node_sends_the_vendors_commands(struct kunit *test)
{
	const struct listing *listing = test->param_value;
	char *sent = power_on(test, fake_panel_new(test, listing->model, listing->properties));
	const char *set_up = strstr(sent, " ae ");
	char command[80];
	int len;

	/* Up to "display off" and "pump off", the driver is only putting the chip to rest. */
	KUNIT_ASSERT_NOT_NULL(test, set_up);
	set_up += strlen(strstarts(set_up, " ae 8d ") || strstarts(set_up, " ae ad ") ?
			 " ae 8d 10" : " ae");
	for (const char *at = listing->commands; *at; at += len + !!at[len]) {
		len = strcspn(at, ",");
		snprintf(command, sizeof(command), " %.*s ", len, at);
		if (*at != '(' && !strstr(set_up, command))
			KUNIT_FAIL(test, "'%s' is not in '%s'", command, set_up);
	}
}

/* Take out the comments, the picture, the marks of data and extra spaces, and join the lines. */
static void keep_only_bytes(char *text)
{
	char *to = text;

	for (const char *from = text; *from; from++) {
		if (*from == '#')
			from = strchr(from, '\n');
		else if (*from == '[')
			from = strchr(from, ']');
		else if (*from != '+' && (*from != ' ' || (to > text && to[-1] != ' ')))
			*to++ = *from;
	}
	*to = '\0';
}

static char *list(struct kunit *test, const struct fake_panel *fake)
{
	struct seq_buf text;

	seq_buf_init(&text, must_alloc(test, PAGE_SIZE), PAGE_SIZE - 1);
	ssd1306_list_power_on(&text, &fake->panel.config, &fake->panel.sync.goal.controls);
	return text.buffer;
}

static void debugfs_lists_what_is_sent(struct kunit *test)
{
	const struct listing *listing = test->param_value;
	struct fake_panel *fake = fake_panel_new(test, listing->model, listing->properties);
	char *sent = power_on(test, fake), *listed = list(test, fake);

	keep_only_bytes(sent);
	keep_only_bytes(listed);
	KUNIT_EXPECT_STREQ(test, listed, sent);
}

static void debugfs_has_a_command_and_its_meaning_on_each_line(struct kunit *test)
{
	static const struct property_entry properties[] =
		PROPERTIES(CELL("charge-pump-microvolt", 9000000), UPRIGHT);

	KUNIT_EXPECT_STREQ(test, list(test, fake_panel_new(test, CHIP_SH1106, properties)),
			   "# The power-on of this SH1106\n"
			   "e3             # no operation\n"
			   "ee             # end read-modify-write\n"
			   "ae             # display off\n"
			   "ad 8a          # charge pump off\n"
			   "8d 10          # an SSD1306's charge pump off\n"
			   "a4             # show what RAM holds\n"
			   "a8 3f          # multiplex ratio\n"
			   "d3 00          # display offset\n"
			   "a1             # segment remap\n"
			   "c8             # COM scan direction\n"
			   "d5 50          # display clock\n"
			   "d9 22          # pre-charge period\n"
			   "db 40          # VCOMH level\n"
			   "da 12          # COM pins\n"
			   "33             # charge pump voltage\n"
			   "40             # start line\n"
			   "81 7f          # contrast\n"
			   "a6             # normal video\n"
			   "# The picture is written to RAM here\n"
			   "ad 8b          # charge pump on\n"
			   "8d 14          # an SSD1306's charge pump on\n"
			   "af             # display on\n");
}

static struct kunit_case listing_cases[] = {
	KUNIT_CASE_PARAM(the_node_sends_the_vendors_commands, listing_gen_params),
	KUNIT_CASE_PARAM(debugfs_lists_what_is_sent, listing_gen_params),
	KUNIT_CASE(debugfs_has_a_command_and_its_meaning_on_each_line),
	{ }
};

static struct kunit_suite listing_suite = {
	.name = "ssd1306-listing",
	.exit = fake_panel_exit,
	.test_cases = listing_cases,
};

kunit_test_suite(listing_suite);
