// SPDX-License-Identifier: GPL-2.0
/*
 * The model's SH1107, SSD1327 and SSD1322, with no driver.
 *
 * A script is a list of words. Two hex digits are a byte with D/C low, or with D/C high after a
 * colon. "+N" waits N ms, and "look" looks at the glass.
 */

#include "harness.h"
#include "wire.h"

enum chip { SH1107, SH1107_64, SSD1327, SSD1322 };

/* The settings that libraries give each glass. The pointer ends at its first pixel. */
static const struct {
	const char *product, *set_up;
} chips[] = {
	[SH1107] = { "sh1107-128x128", "d3 00" },
	[SH1107_64] = { "sh1107-64x128", "a8 3f d3 60" },
	[SSD1327] = { "ssd1327-128x128", "a0 53" },
	[SSD1322] = { "ssd1322-256x64", "a0 :14 :11 ca :3f 15 :1c :5b 75 :00 :7f 5c" },
};

#define NONE OLED_REPORTS

static bool on_spi;

static void send_bytes(bool data, const uint8_t *bytes, size_t len)
{
	uint8_t message[129] = { data ? 0x40 : 0x00 };

	if (on_spi) {
		bench_spi(data, bytes, len);
	} else {
		memcpy(message + 1, bytes, len);
		wire_send(0x3c, message, len + 1);
	}
}

static void play(const char *script)
{
	char word[8];

	for (int len; sscanf(script, "%7s%n", word, &len) == 1; script += len) {
		bool data = *word == ':';

		if (*word == '+')
			sleep_ms(atoi(word));
		else if (!strcmp(word, "look"))
			bench_look(0);
		else
			send_bytes(data, &(uint8_t){ strtol(word + data, NULL, 16) }, 1);
	}
}

static void plug(enum chip chip, bool spi, unsigned int wires)
{
	on_spi = spi || chip == SSD1322;
	bench_ioctl(VBUS_PLUG, &(struct vbus_plug){
		.address = on_spi ? 0 : 0x3c,
		.wires = wires,
		.module = product_find(chips[chip].product)->module,
	});
}

static void plug_and_clear(enum chip chip, bool spi)
{
	static const uint8_t zeros[128];

	plug(chip, spi, 0);
	sleep_ms(300);
	play(chips[chip].set_up);
	if (chip >= SSD1327) {
		for (int i = 0; i < (chip == SSD1322 ? 128 : 64); i++)
			send_bytes(true, zeros, sizeof(zeros));
	} else {
		for (int page = 0; page < 16; page++) {
			play(text("b%x 00 10", page));
			send_bytes(true, zeros, sizeof(zeros));
		}
		play("b0 00 10");
	}
	check_reports(0, 0);
}

/* Of this kind and no other, and with these words. */
static void check_report(enum oled_report kind, const char *words)
{
	struct oled_reports reports = bench_reports(0);

	for (int other = 0; other < OLED_REPORTS; other++)
		if (other != kind && reports.count[other])
			fail("the model reports: %s", reports.first[other]);
	if (kind != NONE && (!reports.count[kind] || !strstr(reports.first[kind], words)))
		fail("the model reports '%s', not '%s'", reports.first[kind], words);
}

struct rule {
	enum chip chip;
	const char *script;
	enum oled_report kind;
	const char *words;
};

static void check_rules(const struct rule *rules, int count)
{
	for (const struct rule *rule = rules; rule < rules + count; rule++) {
		context("%s, %s", chips[rule->chip].product, rule->script);
		plug_and_clear(rule->chip, below(2));
		play(rule->script);
		check_report(rule->kind, rule->words ?: "");
	}
}

#define LIT		" af +200 look"
#define RISING_14	"01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e"
#define DATA_RISING_14	":00 :02 :03 :04 :05 :06 :07 :08 :09 :0a :0b :0c :0d :0e"

TEST(sh1107_rules)
{
	static const struct rule rules[] = {
		{ SH1107, "e3 20 21 c7 cf bf 17 dc 7f a8 00 d9 20 db ff ad 8f", NONE },
		{ SH1107, "40", OLED_BAD_OPCODE },
		{ SH1107, "18", OLED_BAD_OPCODE },
		{ SH1107, "da", OLED_BAD_OPCODE },
		{ SH1107, "8d", OLED_BAD_OPCODE },
		{ SH1107, "2e", OLED_BAD_OPCODE },
		{ SH1107, "dc 80", OLED_BAD_ARGUMENT },
		{ SH1107, "d9 02", OLED_BAD_ARGUMENT },
		{ SH1107, "ad 30", OLED_BAD_ARGUMENT },
		{ SH1107, "ad 8a af", OLED_BAD_POWER, "pump set wrongly" },
		{ SH1107, "af ad 81", OLED_BAD_POWER, "AD while" },
		{ SH1107, "0f 17 :00", NONE },
		{ SH1107, "0f 17 :00 :00", OLED_UNDEFINED, "column pointer" },
		{ SH1107, ":00 05 :00", OLED_UNDEFINED, "column pointer" },
		{ SH1107, "21 :00", OLED_UNDEFINED, "page pointer" },
		{ SH1107, "21 bf 00 10 :00 :00", OLED_UNDEFINED, "page pointer" },
		{ SH1107, "81 :00", OLED_UNDEFINED, "waits for arguments" },
		{ SH1107, "a1" LIT, OLED_UNDEFINED, "remap" },
		{ SH1107, "d3 60" LIT, OLED_UNDEFINED, "offset" },
		{ SH1107_64, "d3 20 c8" LIT, OLED_UNDEFINED, "offset" },
		{ SH1107_64, "c8" LIT, OLED_UNDEFINED, "reversed scan" },
		{ SH1107_64, "a8 7f c8" LIT, NONE },
	};

	check_rules(rules, ARRAY_SIZE(rules));
}

TEST(ssd1327_rules)
{
	static const struct rule rules[] = {
		{ SSD1327, "84 85 86 b2 bb b5 03 b6 0f bc 08 be 07 d5 62 b1 f1 b3 00" LIT, NONE },
		{ SSD1327, "e3", OLED_BAD_OPCODE },
		{ SSD1327, "00", OLED_BAD_OPCODE },
		{ SSD1327, "5c", OLED_BAD_OPCODE },
		{ SSD1327, "15 00 7f", OLED_BAD_ARGUMENT, "columns" },
		{ SSD1327, "75 09 08", OLED_BAD_ARGUMENT, "rows" },
		{ SSD1327, "75 00 ff", OLED_BAD_ARGUMENT, "rows" },
		{ SSD1327, "a0 5b", OLED_BAD_ARGUMENT },
		{ SSD1327, "a1 80", OLED_BAD_ARGUMENT },
		{ SSD1327, "a8 0e", OLED_BAD_ARGUMENT },
		{ SSD1327, "ab 03", OLED_BAD_ARGUMENT },
		{ SSD1327, "b1 f0", OLED_BAD_ARGUMENT },
		{ SSD1327, "b5 04", OLED_BAD_ARGUMENT },
		{ SSD1327, "b6 00", OLED_BAD_ARGUMENT },
		{ SSD1327, "bc 10", OLED_BAD_ARGUMENT },
		{ SSD1327, "be 0f", OLED_BAD_ARGUMENT },
		{ SSD1327, "d5 02", OLED_BAD_ARGUMENT },
		{ SSD1327, "b1 ff b8 " RISING_14 " 3f" LIT, NONE },
		{ SSD1327, "b8 " RISING_14 " 0e", OLED_BAD_ARGUMENT },
		{ SSD1327, "b8 " RISING_14 " 40", OLED_BAD_ARGUMENT },
		{ SSD1327, "b8 " RISING_14 " :00", OLED_UNDEFINED, "waits for arguments" },
		{ SSD1327, "b1 ee af", OLED_BAD_ARGUMENT, "widest grey" },
		{ SSD1327, "ab 00 ab 01 :00" LIT, NONE },
		{ SSD1327, "ab 00 :00", OLED_BAD_POWER, "RAM written" },
		{ SSD1327, "ab 00 af", OLED_BAD_POWER, "display on with" },
		{ SSD1327, "af ab 00", OLED_BAD_POWER, "core supply off" },
		{ SSD1327, "fd 16 e3 a8 00 fd 12", NONE },
		{ SSD1327, "fd 10", OLED_BAD_ARGUMENT },
		{ SSD1327, ":00 75 04 05 :00", OLED_UNDEFINED, "column pointer" },
		{ SSD1327, "a0 57 :00", OLED_UNDEFINED, "row pointer" },
		{ SSD1327, "a0 51" LIT, OLED_UNDEFINED, "remap" },
		{ SSD1327, "a0 52" LIT, OLED_UNDEFINED, "remap" },
		{ SSD1327, "a8 5f" LIT, OLED_UNDEFINED, "reversed scan" },
		{ SSD1327, "26 00 00 07 7f 00 3f 00 2f" LIT, NONE },
		{ SSD1327, "26 00 00 07 7f 00 40 00", OLED_BAD_ARGUMENT },
		{ SSD1327, "27 00 09 07 08 00 3f 00", OLED_BAD_ARGUMENT },
		{ SSD1327, "2f", OLED_BAD_SCROLL, "no valid set-up" },
		{ SSD1327, "26 00 00 07 7f 00 3f 00 2f :00", OLED_BAD_SCROLL, "while scrolling" },
		{ SSD1327, "26 00 00 07 7f 00 3f 00 2f 2e" LIT, OLED_BAD_SCROLL, "not rewritten" },
	};

	check_rules(rules, ARRAY_SIZE(rules));
}

TEST(ssd1322_rules)
{
	static const struct rule rules[] = {
		{ SSD1322, "b3 :91 b4 :a0 :fd c7 :0f b1 :e2 bb :1f b6 :08 d1 :a2 :20" LIT, NONE },
		{ SSD1322, "e3", OLED_BAD_OPCODE },
		{ SSD1322, "81", OLED_BAD_OPCODE },
		{ SSD1322, "5d", OLED_BAD_OPCODE },
		{ SSD1322, "15 :00 :78", OLED_BAD_ARGUMENT, "columns" },
		{ SSD1322, "a0 :1c :11", OLED_BAD_ARGUMENT },
		{ SSD1322, "a0 :14 :10", OLED_BAD_ARGUMENT },
		{ SSD1322, "a0 :34 :11", OLED_BAD_ARGUMENT },
		{ SSD1322, "a8 :09 :08", OLED_BAD_ARGUMENT },
		{ SSD1322, "b1 :f0", OLED_BAD_ARGUMENT },
		{ SSD1322, "b3 :0b", OLED_BAD_ARGUMENT },
		{ SSD1322, "b4 :a0 :00", OLED_BAD_ARGUMENT },
		{ SSD1322, "bb :20", OLED_BAD_ARGUMENT },
		{ SSD1322, "c7 :10", OLED_BAD_ARGUMENT },
		{ SSD1322, "ca :0e", OLED_BAD_ARGUMENT },
		{ SSD1322, "ca :40 af", OLED_BAD_ARGUMENT, "dual COM" },
		{ SSD1322, "d1 :82 :20", OLED_UNDEFINED, "D1 82" },
		{ SSD1322, "c1 a6", OLED_UNDEFINED, "waits for arguments" },
		{ SSD1322, "15 :1c a6", OLED_UNDEFINED, "waits for arguments" },
		{ SSD1322, ":00 a6", OLED_UNDEFINED, "two bytes" },
		{ SSD1322, "15 :1c :5b :00", OLED_UNDEFINED, "no 5C" },
		{ SSD1322, "b8 " DATA_RISING_14 " :b4 00 a6", NONE },
		{ SSD1322, "b8 " DATA_RISING_14 " :b5 00", OLED_BAD_ARGUMENT },
		{ SSD1322, "b8 " DATA_RISING_14 " :b4 a6", OLED_UNDEFINED, "not 00" },
		{ SSD1322, "00", OLED_UNDEFINED, "no grey table" },
		{ SSD1322, "fd :16 e3 ca :00 fd :12", NONE },
		{ SSD1322, "ab :00 5c :00 :00", OLED_BAD_POWER, "RAM written" },
		{ SSD1322, "a0 :10 :11" LIT, OLED_UNDEFINED, "remap" },
		{ SSD1322, "a0 :14 :01" LIT, OLED_UNDEFINED, "dual COM" },
		{ SSD1322, "a2 :01" LIT, OLED_UNDEFINED, "reversed scan" },
		{ SSD1322, "a0 :04 :11 a2 :01" LIT, OLED_UNDEFINED, "offset" },
		{ SSD1322, "a8 :00 :08 a1 :01" LIT, OLED_UNDEFINED, "partial" },
	};

	check_rules(rules, ARRAY_SIZE(rules));
}

/* Worked by hand from the sheets. Each script leaves the glass dark but for these two dots. */
TEST(ram_reaches_the_glass_as_the_sheets_say)
{
	static const struct {
		enum chip chip;
		const char *script;
		struct {
			int x, y, level;
		} dots[2];
	} trials[] = {
		{ SH1107, "b9 03 12 :02 :80", { { 35, 73, 15 }, { 36, 79, 15 } } },
		{ SH1107, "21 b9 03 12 :02 :80", { { 35, 73, 15 }, { 35, 87, 15 } } },
		{ SH1107, "b9 03 12 :03 dc 28", { { 123, 72, 15 }, { 123, 73, 15 } } },
		{ SH1107, "b9 03 12 :03 c8", { { 92, 72, 15 }, { 92, 73, 15 } } },
		{ SH1107, "a1 b9 03 12 :02 :80", { { 35, 54, 15 }, { 36, 48, 15 } } },
		{ SH1107, "03 12 e0 :01 :01 ee :02", { { 35, 1, 15 }, { 36, 0, 15 } } },
		{ SH1107_64, ":01 0f 13 :01 :01", { { 0, 0, 15 }, { 63, 0, 15 } } },
		{ SH1107_64, "a8 7f c8 :01 0e 13 :02", { { 63, 0, 15 }, { 1, 1, 15 } } },
		{ SSD1327, "15 05 06 75 09 0a :c3", { { 10, 9, 3 }, { 11, 9, 12 } } },
		{ SSD1327, "15 05 05 75 09 0a :01 :02 :03", { { 10, 9, 3 }, { 10, 10, 2 } } },
		{ SSD1327, "a0 57 15 05 06 75 09 0a :00 :02 :03", { { 10, 10, 2 }, { 12, 9, 3 } } },
		{ SSD1327, "a0 51 :c3", { { 0, 0, 12 }, { 1, 0, 3 } } },
		{ SSD1327, "a0 42 :c3", { { 127, 127, 12 }, { 126, 127, 3 } } },
		{ SSD1327, ":c3 a0 13", { { 0, 0, 3 }, { 1, 0, 12 } } },
		{ SSD1327, "75 01 01 :c3 a0 13", { { 0, 2, 3 }, { 1, 2, 12 } } },
		{ SSD1327, ":c3 a1 08", { { 0, 120, 3 }, { 1, 120, 12 } } },
		{ SSD1327, ":c3 a2 08", { { 0, 120, 3 }, { 1, 120, 12 } } },
		{ SSD1327, ":c3 fd 16 :ff a7 fd 12", { { 0, 0, 3 }, { 1, 0, 12 } } },
		{ SSD1322, "15 :1d :1e 75 :09 :0a 5c :50 :0a", { { 4, 9, 5 }, { 7, 9, 10 } } },
		{ SSD1322, "a0 :10 :11 5c :50 :0a", { { 3, 0, 5 }, { 0, 0, 10 } } },
		{ SSD1322, "a0 :06 :11 5c :50 :0a", { { 255, 63, 5 }, { 252, 63, 10 } } },
		{ SSD1322, "75 :40 :40 5c :50 :0a a1 :08", { { 0, 56, 5 }, { 3, 56, 10 } } },
		{ SSD1322, ":50 :0a a1 :7f", { { 0, 1, 5 }, { 3, 1, 10 } } },
		{ SSD1322, "15 :1c :1c 5c :ff :ff :50 :0a a8 :01 :3f",
		  { { 0, 1, 5 }, { 3, 1, 10 } } },
	};

	for (int i = 0; i < ARRAY_SIZE(trials); i++) {
		struct panel *panel = panel_at("", 0);
		const struct oled_view *view;

		context("%s, %s", chips[trials[i].chip].product, trials[i].script);
		plug_and_clear(trials[i].chip, i % 2);
		play(trials[i].script);
		play("af +200");
		view = &bench_look(0)->view;
		image_clear(&panel->image, view->width, view->height);
		for (int j = 0; j < 2; j++)
			image_fill(&panel->image, trials[i].dots[j].x, trials[i].dots[j].y, 1, 1,
				   GREY(trials[i].dots[j].level));
		CHECK_GLASS(panel);
		free(panel);
	}
}

TEST(display_modes)
{
	static const struct {
		enum chip chip;
		const char *script;
		int first, second;	/* the levels of those pixels of the top row */
	} trials[] = {
		{ SH1107, ":01 a7", 0, 1 }, { SH1107, ":01 a7 a5", 1, 1 },
		{ SSD1327, ":c3 a7", 12, 3 }, { SSD1327, ":c3 a7 a4", 3, 12 },
		{ SSD1327, ":c3 a5", 15, 15 }, { SSD1327, ":c3 a6", 0, 0 },
		{ SSD1322, ":3c :00 a7", 12, 3 }, { SSD1322, ":3c :00 a7 a6", 3, 12 },
		{ SSD1322, ":3c :00 a5", 15, 15 }, { SSD1322, ":3c :00 a4", 0, 0 },
	};

	for (int i = 0; i < ARRAY_SIZE(trials); i++) {
		const struct oled_view *view;

		context("%s, %s", chips[trials[i].chip].product, trials[i].script);
		plug_and_clear(trials[i].chip, true);
		play(trials[i].script);
		play(trials[i].chip == SH1107 ? "af +99" : "af +199");
		view = &bench_look(0)->view;
		CHECK_EQ(view->glass[0][0] + view->glass[0][1], 0);
		play("+1 look");
		CHECK_EQ(view->levels, trials[i].chip == SH1107 ? 2 : 16);
		CHECK_EQ(view->glass[0][0], trials[i].first);
		CHECK_EQ(view->glass[0][1], trials[i].second);
	}
}

TEST(every_level_is_random_at_power_up)
{
	for (enum chip chip = SH1107; chip <= SSD1322; chip++) {
		const struct oled_view *view;
		int counts[16] = {}, share;

		context("%s", chips[chip].product);
		plug(chip, false, 0);
		play(text("+300 %s af +200", chips[chip].set_up));
		view = &bench_look(0)->view;
		for (int y = 0; y < view->height; y++)
			for (int x = 0; x < view->width; x++)
				counts[view->glass[y][x]]++;
		share = view->width * view->height / view->levels;
		for (int level = 0; level < view->levels; level++)
			CHECK_RANGE(counts[level], share * 0.8, share * 1.2);
		check_report(OLED_RANDOM_RAM, "");
	}
}

TEST(an_sh1107_needs_its_offset_sent)
{
	plug(SH1107, false, 0);
	play(LIT);
	CHECK(strstr(bench_reports(0).first[OLED_UNDEFINED], "no D3"));
}

TEST(only_the_sh1107_can_be_read)
{
	plug_and_clear(SH1107, false);
	CHECK_EQ(wire_receive(0x3c), 0x47);
	play("b9 03 12 :5a :c3 af");
	CHECK_EQ(wire_receive(0x3c), 0x07);
	play("03 12");
	WIRE(0x40);
	wire_receive(0x3c);
	CHECK_EQ(wire_receive(0x3c), 0x5a);
	CHECK_EQ(wire_receive(0x3c), 0xc3);
	check_report(NONE, "");

	plug_and_clear(SSD1327, false);
	wire_receive(0x3c);
	check_report(OLED_UNDEFINED, "a read");
}

TEST(a_lone_control_byte_is_no_command)
{
	plug(SSD1327, false, 0);
	WIRE(0x00);
	check_report(NONE, "");
	play("+300 81");
	WIRE(0x00);
	play("21");
	CHECK_EQ(bench_look(0)->view.reg.contrast, 0x21);
	check_report(NONE, "");
}

TEST(spi_clock_limits)
{
	static const int limits[] = { 4000000, 4000000, 6250000, 10000000 };

	for (enum chip chip = SH1107; chip <= SSD1322; chip++) {
		for (int over = 0; over < 2; over++) {
			context("%s", chips[chip].product);
			bench_setup((struct vbus_setup){ .spi_hz = limits[chip] + over });
			plug(chip, true, 0);
			play("+300 ae");
			check_report(over ? OLED_BAD_BUS : NONE, "clock");
		}
	}
}

/*
 * D, P and R raise VDD, the panel's supply and the reset line, and a small letter lowers one.
 * The waits are ' for 15 us, . for 1 ms and - for 100 ms. 1 sends AF, and 0 sends AE.
 */
static void work_lines(const char *steps)
{
	for (; *steps; steps++) {
		if (strchr("Dd", *steps))
			bench_line(VBUS_LINE_VDD, *steps == 'D');
		else if (strchr("Pp", *steps))
			bench_line(VBUS_LINE_VBAT, *steps == 'P');
		else if (strchr("Rr", *steps))
			bench_line(VBUS_LINE_RESET, *steps == 'R');
		else if (*steps == '\'')
			usleep(15);
		else if (strchr(".-", *steps))
			sleep_ms(*steps == '.' ? 1 : 100);
		else
			play(*steps == '1' ? "af" : "ae");
	}
}

TEST(power_order)
{
	static const struct {
		enum chip chip;
		const char *steps, *words;
	} trials[] = {
		{ SH1107, "rDP'R10p-d" },
		{ SH1107, "rDPR", "too short" },
		{ SH1107, "DP1", "before the reset" },
		{ SH1107, "rD'R1", "before VBAT" },
		{ SH1107, "rDP'R1p", "while the display is on" },
		{ SH1107, "rDP'R10p.d", "100 ms" },
		{ SSD1327, "D.r.RP---10p-d" },
		{ SSD1327, "rD..PR---10p-d" },
		{ SSD1327, "Dr'R", "too soon" },
		{ SSD1327, "D.r'R", "too short" },
		{ SSD1327, "P", "before VDD" },
		{ SSD1327, "D.P", "before the reset" },
		{ SSD1327, "D.r.RP--0", "300 ms" },
		{ SSD1327, "D.r.R---1", "before VBAT" },
		{ SSD1327, "D.r.RP---10d", "before VBAT was off" },
		{ SSD1322, "D.r.RP---10p-d" },
		{ SSD1322, "D.r'R", "too short" },
		{ SSD1322, "D.rP", "before the reset" },
		{ SSD1322, "D.r.RP--0", "300 ms" },
		{ SSD1322, "D.r.RP---1p", "while the display is on" },
	};

	for (int i = 0; i < ARRAY_SIZE(trials); i++) {
		const char *words = trials[i].words;
		struct oled_reports reports;

		context("%s, %s", chips[trials[i].chip].product, trials[i].steps);
		plug(trials[i].chip, true, VBUS_WIRE_RESET | VBUS_WIRE_VDD | VBUS_WIRE_VBAT);
		work_lines(trials[i].steps);
		reports = bench_reports(0);
		work_lines("pdR");
		CHECK_EQ(!!reports.count[OLED_BAD_POWER], !!words);
		if (words && !strstr(reports.first[OLED_BAD_POWER], words))
			fail("the model reports: %s", reports.first[OLED_BAD_POWER]);
	}
}

TEST(an_ssd1327_scrolls_by_itself)
{
	const struct oled_view *view;

	plug_and_clear(SSD1327, false);
	play(":c3 26 00 00 07 00 00 3f 00 2f af +500");
	view = &bench_look(0)->view;
	/* A step is two frames, each of 128 rows of 41 clocks at 595 kHz. */
	CHECK_EQ(view->scroll_steps, 28);
	CHECK_EQ(view->glass[0][0], 0);
	CHECK_EQ(view->glass[0][28], 3);
}

TEST(garble)
{
	static const struct {
		enum chip chip;
		const char *before, *frame;
		bool garbled;
	} trials[] = {
		{ SSD1327, "15 04 04 75 20 20 :03", ":03 :09", false },
		{ SSD1327, "15 04 04 75 20 20 :03", ":07 :09", true },
		{ SSD1327, "15 04 04 75 20 20 :03", ":00 :03", true },
		{ SSD1322, "15 :20 :20 75 :20 :20 5c :03 :00", ":07 :00 :09 :00", true },
		/* Beside the glass, and below it. */
		{ SSD1322, "15 :00 :00 75 :20 :20 5c :03 :00", ":07 :00 :09 :00", false },
		{ SSD1322, "15 :20 :20 75 :50 :50 5c :03 :00", ":07 :00 :09 :00", false },
		{ SH1107_64, "a8 7f", "00 15 :01 00 15 :00", false },
		{ SH1107_64, "a8 7f", "00 11 :01 00 11 :00", true },
		/* A dot moves two lines. Its new neighbour comes in at the edge, or elsewhere. */
		{ SSD1327, "75 20 20 :03", "15 04 04 75 00 00 :05 a1 02", false },
		{ SSD1327, "75 20 20 :03", "15 04 04 75 7f 7f :05 a1 7e", false },
		{ SSD1327, "75 20 20 :03", "15 04 04 75 40 40 :05 a1 02", true },
		{ SH1107, "00 12 :01", "00 10 :10 dc 02", false },
		{ SH1107, "00 12 :01", "00 14 :10 dc 02", true },
	};

	for (int i = 0; i < ARRAY_SIZE(trials); i++) {
		context("%s, %s", chips[trials[i].chip].product, trials[i].frame);
		plug_and_clear(trials[i].chip, true);
		play("af");
		play(trials[i].before);
		bench_frame_begin(0);
		play(trials[i].frame);
		bench_frame_end(0);
		check_report(trials[i].garbled ? OLED_GARBLE : NONE, "");
	}
}

TEST(ssd130x_draws_every_grey_on_an_ssd1327)
{
	static const char *const trees[] = {
		ON_I2C("compatible = \"solomon,ssd1327\";"),
		ON_SPI("compatible = \"solomon,ssd1327\"; spi-max-frequency = <4500000>;"),
	};

	driver_use(SSD130X);
	for (int spi = 0; spi < 2; spi++) {
		struct panel *panel = panel_at(spi ? SPI_DEVICE : I2C_DEVICE, 0);

		plug(SSD1327, spi, spi ? VBUS_WIRE_RESET : 0);
		sleep_ms(300);
		overlay_apply(trees[spi]);
		panel_open(panel);
		panel->image.greys = true;
		/* It sends its first frame before it has set the chip up. */
		panel_show_noise(panel);
		panel_show_noise(panel);
		bench_reports(0);
		panel_show_noise(panel);
		CHECK_GLASS_WITHIN(panel, 200);
		check_reports(0, 0);
		card_close(&panel->card);
		bench_clear();
	}
	expect_log("supply vcc not found");
}
