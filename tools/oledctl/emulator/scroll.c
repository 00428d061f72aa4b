// SPDX-License-Identifier: GPL-2.0
/* The chip's own scrolling. Sideways it moves what RAM holds; upwards, only what is scanned. */

#include "emulator/chip.h"

/* What leaves at one edge comes in at the other. */
static void move_sideways(struct chip *chip, const struct scroll *scroll, int64_t steps)
{
	int first = scroll->across.first, width = scroll->across.last - first + 1;
	int right = width > 0 ? steps * scroll->right % width + width : 0;

	for (int y = scroll->rows.first; y <= scroll->rows.last; y++) {
		uint8_t *row = chip->ram[y], before[CHIP_SEGMENTS];

		memcpy(before, row, sizeof(before));
		for (int i = 0; i < width; i++)
			row[chip_segment(chip, &chip->scan, first + (i + right) % width)] =
				before[chip_segment(chip, &chip->scan, first + i)];
	}
}

/* The pixels in addresses @first to @last, if each holds @size of them. */
static struct range in_pixels(int first, int last, int size)
{
	return (struct range){ first * size, (last + 1) * size - 1 };
}

/* Only the longer commands give columns. The SSD1306's sheet has 00 and FF there. */
static struct range scrolled_across(const struct chip *chip, const uint8_t *command, int len)
{
	int last = chip->all_columns.last, size = chip->facts->family->packing.cell_segments;

	if (len <= 6)
		return in_pixels(0, last, size);
	/* Its command ends with a dummy byte. */
	len -= chip_is_ssd1327(chip);
	return in_pixels(command[len - 2], MIN(command[len - 1], last), size);
}

/* 26 and 27 scroll right and left, 29 and 2A upwards as well, and 2C and 2D by one column, once. */
void scroll_set_up(struct chip *chip, const uint8_t *command, int len)
{
	bool rises = command[0] == 0x29 || command[0] == 0x2a, once = command[0] >= 0x2c;
	bool left = command[0] == 0x27 || command[0] == 0x2a || command[0] == 0x2d;
	int pages = chip->all_pages.last + 1;
	struct scroll scroll = chip->scroll;

	scroll.rows = in_pixels(command[2] % pages, command[4] % pages,
				chip->facts->family->packing.cell_lines);
	scroll.across = scrolled_across(chip, command, len);
	scroll.frames = chip->facts->scroll_frames[command[3] % 8];
	scroll.up = rises ? command[5] % chip->facts->commons : 0;
	/* The SSD1305 has the shortest command, and its first argument is the size of a step. */
	if (chip_command(chip->facts, 0x26)->len == 5)
		scroll.right = command[1] % 8;
	else
		scroll.right = rises && len > 6 ? command[1] & 1 : 1;
	scroll.right *= left ? -1 : 1;

	if (once)
		move_sideways(chip, &scroll, 1);
	else
		chip->scroll = scroll;
	chip->scroll.running &= chip->scroll.frames > 0;
}

static int64_t step_us(const struct chip *chip)
{
	return (int64_t)chip->scroll.frames * chip->scan.rows * chip->facts->line_us *
	       chip->divider;
}

void scroll_start(struct chip *chip)
{
	chip->scroll.running = chip->scroll.frames > 0;
	chip->scroll.due = g_get_monotonic_time() + step_us(chip);
}

/* Take the steps that have fallen due. A bus that cannot show each of them skips some. */
void scroll_catch_up(struct chip *chip)
{
	struct scroll *scroll = &chip->scroll;
	int64_t late = g_get_monotonic_time() - scroll->due, steps;

	if (!scroll->running || late < 0)
		return;
	steps = 1 + late / step_us(chip);
	scroll->due += steps * step_us(chip);
	if (!chip->on)
		return;
	move_sideways(chip, scroll, steps);
	scroll->risen = (scroll->risen + steps * scroll->up) % MAX(scroll->moving_rows, 1);
}
