// SPDX-License-Identifier: GPL-2.0
/*
 * What the emulated chip would light, as a picture for the driver. The two meet at the
 * chip's pins, so a program looks as it did with no driver, however the overlay turns the panel.
 */

#include "emulator/glass.h"

#define NO_ROW	(-1)

static int setting(const struct panel *panel, char **words, const char *name)
{
	const char *value = g_environ_getenv(words, name);

	if (!value)
		fail("cannot read the %s of %s from sysfs", name, panel->name);
	return atoi(value);
}

void glass_read(struct glass *glass, const struct ssd1306_chip *facts, const struct panel *panel)
{
	char **words = g_strsplit(panel_read(panel, "wiring"), " ", 0);
	int left = setting(panel, words, "col_offset"), top = 8 * setting(panel, words, "offset");
	bool transposed = facts->family->packing.transposed;

	*glass = (struct glass){
		.lines = setting(panel, words, transposed ? "width" : "height"),
		.segments = setting(panel, words, transposed ? "height" : "width"),
		.first_line = transposed ? left : top,
		.first_segment = transposed ? top : left,
		.rotation = setting(panel, words, "rotation"),
		.scan = {
			.rows = setting(panel, words, "rows"),
			.offset = setting(panel, words, "com_offset"),
			.mirrored = !setting(panel, words, "normal"),
			.reversed = setting(panel, words, "inverted"),
			.sequential = setting(panel, words, "sequential"),
			.swapped = setting(panel, words, "remapped"),
		},
		.external_vcc = setting(panel, words, "external_vcc"),
	};
	g_strfreev(words);
}

/* The COM pin of the @line'th row that is scanned. */
static int pin_of(const struct chip *chip, const struct scan *scan, int line)
{
	int pins = chip->facts->commons;
	int com = scan->reversed ? scan->rows - 1 - line + scan->offset :
				   pins + line - scan->offset;

	com %= pins;
	/* These have no choice of the order of their COM pins. */
	if (chip_is_sh1107(chip) || ssd1306_chip_has(chip->facts, SSD1306_ORDERS_SEGMENTS))
		return com;
	if (!scan->sequential)
		com = com / 2 + com % 2 * pins / 2;
	return scan->swapped ? com ^ pins / 2 : com;
}

static int row_in_ram(const struct chip *chip, int line)
{
	const struct scroll *scroll = &chip->scroll;

	if (line >= scroll->fixed_rows && line < scroll->fixed_rows + scroll->moving_rows)
		line = scroll->fixed_rows +
		       (line - scroll->fixed_rows + scroll->risen) % scroll->moving_rows;
	return ((line >> chip->zoomed) + chip->start_line) % chip->facts->commons;
}

/* For each line of the glass, the row of RAM that it shows. */
static void find_rows(const struct glass *glass, const struct chip *chip, int *rows)
{
	int by_pin[CHIP_ROWS];

	memset(by_pin, NO_ROW, sizeof(by_pin));
	for (int line = 0; line < chip->scan.rows; line++)
		by_pin[pin_of(chip, &chip->scan, line)] = row_in_ram(chip, line);
	for (int i = 0, line = glass->first_line; i < glass->lines; i++, line++)
		rows[i] = line < glass->scan.rows ? by_pin[pin_of(chip, &glass->scan, line)] :
						    NO_ROW;
}

static int segment_at(const struct glass *glass, const struct chip *chip, int x)
{
	return chip_segment(chip, &glass->scan, glass->first_segment + x);
}

struct picture *glass_look(const struct glass *glass, const struct chip *chip)
{
	struct picture *picture = picture_new(glass->segments, glass->lines);
	bool lit = chip->on && !chip->all_dark && (chip->pump || glass->external_vcc);
	int top = (1 << chip_depth(chip)) - 1, grey = LIT / top, rows[CHIP_ROWS];

	find_rows(glass, chip, rows);
	for (int y = 0; lit && y < glass->lines; y++) {
		for (int x = 0; rows[y] != NO_ROW && x < glass->segments; x++) {
			int level = chip->ram[rows[y]][segment_at(glass, chip, x)];

			level = chip->all_lit ? top : chip->inverse ? top - level : level;
			picture->pixels[y * glass->segments + x] = level * grey;
		}
	}
	if (chip->facts->family->packing.transposed) {
		picture = picture_turn(picture, 90);
		picture_mirror(picture);
	}
	return picture_turn(picture, (360 - glass->rotation) % 360);
}

/* The part of RAM that is on the glass, by the addresses that the program writes to. */
void glass_extent(const struct glass *glass, const struct chip *chip, struct range *pages,
		  struct range *columns)
{
	int left = chip_segment(chip, &chip->scan, segment_at(glass, chip, 0));
	int right = chip_segment(chip, &chip->scan, segment_at(glass, chip, glass->segments - 1));
	struct range shown = { CHIP_ROWS, 0 };
	int rows[CHIP_ROWS];

	find_rows(glass, chip, rows);
	for (int y = 0; y < glass->lines; y++) {
		if (rows[y] == NO_ROW)
			continue;
		shown.first = MIN(shown.first, rows[y]);
		shown.last = MAX(shown.last, rows[y]);
	}
	chip_addresses(chip, shown, (struct range){ MIN(left, right), MAX(left, right) }, pages,
		       columns);
}
