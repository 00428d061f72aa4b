// SPDX-License-Identifier: GPL-2.0
/*
 * Command encoding. The expected bytes are from the vendors' listings and the command tables.
 * A byte that is sent as data has a + before it.
 */

#include "describe.h"

#define SEVEN_NOPS	"e3 e3 e3 e3 e3 e3 e3 "
#define LOOKUP_TABLE	"91 31 3f 3f 3f "
#define ROWS_32		"a3 00 20 "
#define NO_EFFECTS	"23 00 d6 00 a4 "
#define OPEN_RAM	"a3 00 40 20 00 21 00 7f 20 02 "
#define SSD1327_DRIVE	"bc 08 d5 62 b6 01 be 07 b5 03 "
#define SSD1322_DRIVE \
	"bb +1f b6 +08 be +07 c7 +0f b4 +a0 +fd d1 +a2 +20 a1 +00 c1 +7f a6"

static const struct sequence {
	const char *name;
	enum ssd1306_model model;
	struct property_entry properties[10];
	const char *bytes;	/* the set-up, pump on, pump off */
} sequences[] = {
	{ "GOM09101", CHIP_SSD1306,
	  PROPERTIES(CELL("height", 32), FLAG("com-seq"), FLAG("com-invdir"),
		     CELL("prechargep1", 1), CELL("prechargep2", 15), CELL("vcomh", 0x30),
		     BRIGHTNESS(143)),
	  NO_EFFECTS "a8 1f d3 00 a1 c8 da 02 d5 80 d9 f1 db 30 "
	  OPEN_RAM "40 81 8f a6 8d 14 8d 10" },
	{ "HS91L02W2C01", CHIP_SSD1306,
	  PROPERTIES(CELL("height", 32), FLAG("com-seq"), FLAG("com-invdir"),
		     CELL("prechargep1", 15), CELL("prechargep2", 1), CELL("vcomh", 0x40),
		     BRIGHTNESS(255)),
	  NO_EFFECTS "a8 1f d3 00 a1 c8 da 02 d5 80 d9 1f db 40 "
	  OPEN_RAM "40 81 ff a6 8d 14 8d 10" },
	{ "SOG12832B3", CHIP_SSD1306,
	  PROPERTIES(CELL("height", 32), FLAG("com-seq"), FLAG("segment-no-remap"),
		     CELL("prechargep1", 15), CELL("prechargep2", 1), CELL("vcomh", 0x30),
		     FLAG("external-vcc"), BRIGHTNESS(143)),
	  NO_EFFECTS "a8 1f d3 00 a0 c0 da 02 d5 80 d9 1f db 30 "
	  OPEN_RAM "40 81 8f a6 8d 10 8d 10" },
	{ "0.96-4PIN", CHIP_SSD1315,
	  PROPERTIES(FLAG("com-invdir"), CELL("dclk-frq", 9), CELL("vcomh", 0x30)),
	  NO_EFFECTS "a8 3f d3 00 a1 c8 da 12 d5 90 d9 22 db 30 ad 00 "
	  OPEN_RAM "40 81 7f a6 8d 14 8d 10" },
	{ "SSD1315 at 9 V", CHIP_SSD1315,
	  PROPERTIES(CELL("charge-pump-microvolt", 9000000), CELL("internal-iref-microamp", 19),
		     BRIGHTNESS(0)),
	  NO_EFFECTS "a8 3f d3 00 a1 c0 da 12 d5 80 d9 22 db 20 ad 10 "
	  OPEN_RAM "40 81 01 a6 8d 95 8d 10" },
	{ "SSD1309", CHIP_SSD1309,
	  PROPERTIES(FLAG("com-lrremap"), CELL("com-offset", 9), CELL("dclk-div", 16)),
	  "a4 a8 3f d3 09 a1 c0 da 32 d5 af d9 22 db 34 " OPEN_RAM "40 81 7f a6" },
	{ "SSD1305", CHIP_SSD1305, PROPERTIES(FLAG("low-power")),
	  "a4 a8 3f d3 00 a1 c0 da 12 d5 70 d9 22 db 34 ad 8e d8 05 "
	  LOOKUP_TABLE "a3 00 40 20 00 21 00 83 20 02 40 81 7f a6" },
	{ "SH1106", CHIP_SH1106, PROPERTIES(FLAG("com-invdir")),
	  "a4 a8 3f d3 00 a1 c8 d5 50 d9 22 db 40 da 12 32 40 81 7f a6 ad 8b 8d 14 ad 8a 8d 10" },
	{ "SSD1316", CHIP_SSD1316, PROPERTIES(CELL("height", 32)),
	  NO_EFFECTS "a8 1f d3 00 a1 c0 da 12 d5 80 d9 22 db 20 "
	  ROWS_32 "20 00 21 00 7f 20 02 40 81 7f a6 8d 15 8d 10" },
	{ "CH1115", CHIP_CH1115, PROPERTIES(FLAG("com-invdir")),
	  "a4 a8 3f d3 00 a1 c8 d5 80 d9 22 db 20 da 12 32 40 81 7f a6 ad 8b ad 8a" },
	{ "SH1107 64x128", CHIP_SH1107,
	  PROPERTIES(CELL("width", 64), CELL("com-offset", 96), FLAG("segment-no-remap")),
	  "a4 a8 3f d3 60 a0 c0 d5 50 d9 22 db 35 20 dc 00 81 7f a6 ad 81 ad 80" },
	{ "SSD1327", CHIP_SSD1327, PROPERTIES(FLAG("com-invdir")),
	  "2e ab 01 a8 7f a2 00 a0 53 b9 b3 00 b1 55 " SSD1327_DRIVE "a1 00 81 7f a4" },
	{ "SSD1322 256x64", CHIP_SSD1322,
	  PROPERTIES(CELL("width", 256), CELL("height", 64), CELL("col-offset", 112), RESET_LINE,
		     FLAG("segment-no-remap"), FLAG("com-seq"), FLAG("com-invdir")),
	  "ab +01 ca +3f a2 +00 a0 +14 +11 a9 b9 b3 +91 b1 +e2 " SSD1322_DRIVE },
	{ "SSD1322 with all its rows", CHIP_SSD1322, PROPERTIES(CELL("dclk-div", 16), RESET_LINE),
	  "ab +01 ca +7f a2 +00 a0 +26 +01 a9 b9 b3 +94 b1 +e2 " SSD1322_DRIVE },
};

KUNIT_ARRAY_PARAM_DESC(sequence, sequences, name);

static void expect_bytes(struct kunit *test, const struct ssd1306_commands *out, const char *bytes)
{
	char text[4 * sizeof(out->byte)] = "";
	int len = 0;

	for (int i = 0; i < out->len; i++)
		len += scnprintf(text + len, sizeof(text) - len, "%s%s%02x", i ? " " : "",
				 test_bit(i, out->is_data) ? "+" : "", out->byte[i]);
	KUNIT_EXPECT_STREQ(test, text, bytes);
}

static void init_sequence(struct kunit *test)
{
	const struct sequence *sequence = test->param_value;
	struct ssd1306_controls controls = {};
	struct ssd1306_commands out = {};
	struct ssd1306_config config;
	char why[WHY_SIZE];

	KUNIT_ASSERT_EQ(test, describe(test, &config, sequence->model, sequence->properties, why),
			0);
	controls.contrast = config.contrast;
	ssd1306_put_stage(&out, &config, &controls, SSD1306_SET_UP);
	ssd1306_put_stage(&out, &config, &controls, SSD1306_START_PUMP);
	ssd1306_put_step(&out, &config, SSD1306_PUMP_OFF, 0);
	expect_bytes(test, &out, sequence->bytes);
}

/* A row for every chip in the table. A chip that is added without its row fails each case. */
static const struct chip_bytes {
	const char *reset_parser;
	const char *settings;		/* inverse off, inverse on, start line 0x29, display on */
	const char *ticker[2];		/* to the left, and up and to the right; or none */
} chip_bytes[SSD1306_MODELS] = {
	[CHIP_SSD1306] = { SEVEN_NOPS "2e 20 02", "a6 a7 69 af",
			   { "27 00 01 05 02 00 ff 2f", "a3 00 20 29 00 01 05 02 01 00 40 2f" } },
	[CHIP_SSD1315] = { SEVEN_NOPS "fd 12 2e 20 02", "a6 a7 69 af",
			   { "27 00 01 05 02 08 47 2f", "a3 00 20 29 01 01 05 02 01 08 47 2f" } },
	[CHIP_SSD1309] = { SEVEN_NOPS "fd 12 2e 20 02", "a6 a7 69 af",
			   { "27 00 01 05 02 00 08 47 2f",
			     "a3 00 20 29 01 01 05 02 01 08 47 2f" } },
	[CHIP_SSD1305] = { SEVEN_NOPS "ee 2e 20 02", "a6 a7 69 af",
			   { "27 01 01 05 02 2f", "a3 00 20 29 01 01 05 02 01 2f" } },
	[CHIP_SSD1316] = { SEVEN_NOPS "2e 20 02", "a6 a7 69 af",
			   { "27 00 01 05 02 00 08 47 2f",
			     "a3 00 20 29 01 01 05 02 01 08 47 2f" } },
	[CHIP_SH1106] = { "e3 ee", "a6 a7 69 af" },
	[CHIP_CH1115] = { "e3 ee", "a6 a7 69 af" },
	[CHIP_SH1107] = { "e3 ee", "a6 a7 dc 29 af" },
	[CHIP_SSD1327] = { "bb bb bb bb bb bb bb bb bb bb bb bb bb bb bb fd 12", "a4 a7 a1 29 af" },
	[CHIP_SSD1322] = { "fd +12", "a6 a7 a1 +29 af" },
};

static void name_chip(const struct ssd1306_chip *chip, char *description)
{
	strscpy(description, chip->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(chip, ssd1306_chips, name_chip);

static const struct chip_bytes *bytes_of(struct kunit *test, const struct ssd1306_chip *chip)
{
	const struct chip_bytes *bytes = &chip_bytes[chip - ssd1306_chips];

	if (!bytes->reset_parser || !bytes->settings)
		KUNIT_FAIL_AND_ABORT(test, "chip_bytes has no row for the %s", chip->name);
	return bytes;
}

static void every_chip_has_an_init_sequence_here(struct kunit *test)
{
	const struct ssd1306_chip *chip = test->param_value;

	for (int i = 0; i < ARRAY_SIZE(sequences); i++)
		if (&ssd1306_chips[sequences[i].model] == chip)
			return;
	KUNIT_FAIL(test, "sequences has no row for the %s", chip->name);
}

static void reset_parser_outlasts_the_longest_command(struct kunit *test)
{
	const struct ssd1306_chip *chip = test->param_value;
	struct ssd1306_commands out = {};

	ssd1306_put_stage(&out, &(struct ssd1306_config){ chip }, NULL, SSD1306_RESET_PARSER);
	expect_bytes(test, &out, bytes_of(test, chip)->reset_parser);
}

static void settings_differ_by_family(struct kunit *test)
{
	const struct ssd1306_config config = { test->param_value };
	struct ssd1306_commands out = {};

	ssd1306_put_step(&out, &config, SSD1306_NORMAL, 0);
	ssd1306_put_step(&out, &config, SSD1306_INVERSE, 0);
	ssd1306_put_step(&out, &config, SSD1306_START_LINE, 0x29);
	ssd1306_put_step(&out, &config, SSD1306_DISPLAY_ON, 0);
	expect_bytes(test, &out, bytes_of(test, config.chip)->settings);
}

static void ticker_arguments_differ_by_chip(struct kunit *test)
{
	const struct ssd1306_config config = {
		test->param_value, .glass = { 64, 32, .col_offset = 8 }, .lines = 32,
	};
	const char *const *expected = bytes_of(test, config.chip)->ticker;

	KUNIT_ASSERT_EQ(test, !!config.chip->family->ticker, !!expected[0]);
	for (int rises = 0; rises < 2 && expected[0]; rises++) {
		struct ssd1306_ticker ticker = { rises ? SSD1306_UP_RIGHT : SSD1306_LEFT, 1, 2, 5 };
		struct ssd1306_commands out = {};

		config.chip->family->ticker(&out, &config, &ticker);
		expect_bytes(test, &out, expected[rises]);
	}
}

/* An SH1106 that was sold as an SSD1315 gets that chip's tuning, but its own pump's voltage. */
static void a_twin_keeps_the_named_chips_tuning(struct kunit *test)
{
	static const struct property_entry properties[] =
		PROPERTIES(CELL("charge-pump-microvolt", 9000000), CELL("prechargep2", 15));
	struct ssd1306_commands out = {};
	struct ssd1306_config config;
	char why[WHY_SIZE];

	KUNIT_ASSERT_EQ(test, describe(test, &config, CHIP_SSD1315, properties, why), 0);
	ssd1306_config_for_twin(&config, config.chip->readable_twin);
	ssd1306_put_step(&out, &config, SSD1306_INIT, 0);
	expect_bytes(test, &out, "a4 a8 3f d3 00 a1 c0 d5 80 d9 f2 db 20 da 12 32");
}

static struct kunit_case command_cases[] = {
	KUNIT_CASE_PARAM(init_sequence, sequence_gen_params),
	KUNIT_CASE_PARAM(every_chip_has_an_init_sequence_here, chip_gen_params),
	KUNIT_CASE_PARAM(reset_parser_outlasts_the_longest_command, chip_gen_params),
	KUNIT_CASE_PARAM(settings_differ_by_family, chip_gen_params),
	KUNIT_CASE_PARAM(ticker_arguments_differ_by_chip, chip_gen_params),
	KUNIT_CASE(a_twin_keeps_the_named_chips_tuning),
	{ }
};

static struct kunit_suite command_suite = {
	.name = "ssd1306-command",
	.test_cases = command_cases,
};

kunit_test_suite(command_suite);
