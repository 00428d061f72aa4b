// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: benchmark [ssd1306 | sh1107 | ssd1327 | ssd1322]
 * Every driver on every scene. Prints Markdown tables, and draws /out/speed.svg.
 * Fails if a grey chip misses its targets, which only luma.oled's own figures can tell.
 */

#include "console.h"
#include "measure.h"

#define MAX_SCENES 11

enum run { AT_100_KHZ, NO_WIRE_TIME, RUNS };

static const char *const names[PLAYERS] = {
	"ssd1306-drm", "ssd130x", "ssd130x, exact damage", "ssd1307fb", "luma.oled",
};

static struct result results[RUNS][MAX_SCENES][PLAYERS];

static void run_all(void)
{
	static const struct vbus_setup setups[RUNS] = {
		[AT_100_KHZ] = { .i2c_hz = 100000 },
		[NO_WIRE_TIME] = { .no_wire_time = true },
	};

	for (enum player player = 0; player < PLAYERS; player++) {
		printf("Measuring %s\n", names[player]);
		for (enum run run = 0; run < RUNS; run++)
			for (int i = 0; scenes[i].name; i++)
				results[run][i][player] = measure_scene(&usual_ssd1306, player,
									&scenes[i], setups[run]);
	}
}

static void header(const char *title, const char *extra)
{
	int columns = 1;

	printf("\n### %s\n\n| Scene |", title);
	for (enum player player = 0; player < PLAYERS; player++, columns++)
		printf(" %s |", names[player]);
	for (const char *c = extra; *c; c++)
		columns += *c == '|';
	printf("%s\n|---|", extra);
	while (--columns)
		printf("--:|");
	putchar('\n');
}

static void print_clocks(void)
{
	header("I2C clocks a frame", " Changed bytes | Our share | Target |");
	for (int i = 0; scenes[i].name; i++) {
		const struct result *row = results[AT_100_KHZ][i];

		printf("| %s |", scenes[i].name);
		for (enum player player = 0; player < PLAYERS; player++)
			printf(" %.0f |", row[player].clocks);
		printf(" %.0f | %.1f%% | %s |\n", 9 * row->changed_bytes,
		       100 * row[PLAY_OURS].clocks / row[PLAY_SSD130X].clocks,
		       scenes[i].target == NO_TARGET ? "-" : text("%g%%", scenes[i].target));
	}
	printf("| longest hold |");
	for (enum player player = 0; player < PLAYERS; player++) {
		double longest = 0;

		for (int i = 0; scenes[i].name; i++)
			longest = MAX(longest, results[AT_100_KHZ][i][player].longest);
		printf(" %.0f |", longest);
	}
	puts(" | | |");
}

static void print_time(void)
{
	header("Milliseconds a frame at 100 kHz", " Bus we leave free, at 10 frames a second |");
	for (int i = 0; scenes[i].name; i++) {
		const struct result *row = results[AT_100_KHZ][i];

		printf("| %s |", scenes[i].name);
		for (enum player player = 0; player < PLAYERS; player++)
			printf(" %.1f |", row[player].ns / 1e6);
		printf(" %.0f%% |\n", 100 - 100 * 10 * row[PLAY_OURS].clocks / 100000);
	}
}

static void print_instructions(void)
{
	header("Thousands of instructions a frame", "");
	for (int i = 0; scenes[i].name; i++) {
		printf("| %s |", scenes[i].name);
		for (enum player player = 0; player < PLAYERS; player++)
			printf(" %.0f |", results[NO_WIRE_TIME][i][player].own_ns / 1000);
		putchar('\n');
	}
}

static void print_console(void)
{
	static const enum player players[] = { PLAY_OURS, PLAY_SSD130X, PLAY_SSD1307FB };

	puts("\n### The console, in I2C clocks\n\n"
	     "| Driver | A scrolled line | A typed key | The cursor, a second |\n|---|--:|--:|--:|");
	for (int i = 0; i < ARRAY_SIZE(players); i++) {
		struct console_result result = measure_console(players[i]);

		printf("| %s | %.0f | %.0f | %.0f |\n", names[players[i]], result.line, result.key,
		       result.blink);
	}
}

static void print_fbdev(void)
{
	static const int depths[] = { 1, 16, 32 };

	puts("\n### From /dev/fbN to the glass at 100 kHz, longest, in milliseconds\n\n"
	     "| Bits a pixel | write() | Mapped memory |\n|---|--:|--:|");
	for (int i = 0; i < ARRAY_SIZE(depths); i++)
		printf("| %d | %.1f | %.1f |\n", depths[i], measure_fbdev_ms(depths[i], false),
		       measure_fbdev_ms(depths[i], true));
}

static void svg_box(FILE *svg, int x, int y, int width, int height, const char *colour)
{
	fprintf(svg, "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>\n",
		x, y, width, height, colour);
}

static void svg_text(FILE *svg, int x, int y, int size, const char *words)
{
	fprintf(svg, "<text x='%d' y='%d' font-family='sans-serif' font-size='%d'>%s</text>\n",
		x, y, size, words);
}

static void draw_chart(const char *path)
{
	static const char *const colours[PLAYERS] = {
		"#0072b2", "#555555", "#e69f00", "#999999", "#cccccc",
	};
	FILE *svg = fopen(path, "w");
	int y = 60;

	fputs("<svg xmlns='http://www.w3.org/2000/svg' width='680' height='850'>\n", svg);
	svg_box(svg, 0, 0, 680, 850, "white");
	svg_text(svg, 10, 20, 14, "I2C clocks a frame, 128x64 (fewer is better)");
	for (int player = 0, x = 90; player < PLAYERS; x += 30 + 7 * strlen(names[player++])) {
		svg_box(svg, x, 34, 10, 10, colours[player]);
		svg_text(svg, x + 14, 43, 11, names[player]);
	}
	for (int i = 0; scenes[i].name; i++, y += 11) {
		svg_text(svg, 10, y + 34, 13, scenes[i].name);
		for (enum player player = 0; player < PLAYERS; player++, y += 12) {
			double clocks = results[AT_100_KHZ][i][player].clocks;

			svg_box(svg, 90, y, clocks / 18, 11, colours[player]);
			svg_text(svg, 94 + clocks / 18, y + 10, 11, text("%.0f", clocks));
		}
	}
	fputs("</svg>\n", svg);
	fclose(svg);
}

static void benchmark_ssd1306(void)
{
	run_all();
	print_time();
	print_clocks();
	print_instructions();
	print_console();
	print_fbdev();
	draw_chart("/out/speed.svg");
}

static struct result count(const struct subject *subject, enum player player,
			   const struct scene *scene)
{
	return measure_scene(subject, player, scene, (struct vbus_setup){ .no_wire_time = true });
}

static void benchmark_sh1107(void)
{
	static const struct subject *const subjects[] = { &sh1107_square, &sh1107_turned };

	puts("\n### SH1107: I2C clocks a frame\n\n"
	     "| Scene | 128x128 | Of a whole frame | 64x128, turned | Of a whole frame |\n"
	     "|---|--:|--:|--:|--:|");
	for (const struct scene *scene = scenes; scene->name; scene++) {
		printf("| %s |", scene->name);
		for (int i = 0; i < ARRAY_SIZE(subjects); i++) {
			double clocks = count(subjects[i], PLAY_OURS, scene).clocks;

			printf(" %.0f | %.1f%% |", clocks,
			       100 * clocks / whole_frame_clocks(subjects[i]));
		}
		putchar('\n');
	}
}

/* Returns the number of scenes that miss their target. */
static int benchmark_greys(const char *title, const struct subject *subject)
{
	int missed = 0;

	printf("\n### %s clocks a frame\n\n"
	       "| Scene | ssd1306-drm | luma.oled | Of luma.oled's | Of a whole frame |\n"
	       "|---|--:|--:|--:|--:|\n", title);
	for (const struct scene *scene = scenes; scene->name; scene++) {
		double ours = count(subject, PLAY_OURS, scene).clocks;
		double luma = count(subject, PLAY_LUMA, scene).clocks;
		bool met = scene->sparse ? ours < luma : ours <= 1.03 * luma;

		printf("| %s | %.0f | %.0f | %s%s | %.1f%% |\n", scene->name, ours, luma,
		       luma ? text("%.1f%%", 100 * ours / luma) : "-", met ? "" : " (missed)",
		       100 * ours / whole_frame_clocks(subject));
		missed += !met;
	}
	return missed;
}

int main(int argc, char **argv)
{
	const char *chip = argv[1];
	int missed = 0;

	if (chip && !strstr(" ssd1306 sh1107 ssd1327 ssd1322 ", text(" %s ", chip)))
		fail("there is no benchmark for %s", chip);
	setlinebuf(stdout);
	measure_load_font();
	if (!chip || !strcmp(chip, "ssd1306"))
		benchmark_ssd1306();
	if (!chip || !strcmp(chip, "sh1107"))
		benchmark_sh1107();
	if (!chip || !strcmp(chip, "ssd1327"))
		missed += benchmark_greys("SSD1327: I2C", &ssd1327);
	if (!chip || !strcmp(chip, "ssd1322"))
		missed += benchmark_greys("SSD1322: SPI", &ssd1322);
	context("at the end");
	if (missed)
		fail("%d scenes missed their targets", missed);
	return 0;
}
