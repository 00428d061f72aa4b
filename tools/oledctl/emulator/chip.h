/* SPDX-License-Identifier: GPL-2.0 */
/* A controller, as a program that drives it over I2C believes it to be. */
#ifndef CHIP_H
#define CHIP_H

#include "driver/chips.h"

/* The most that any chip has. */
#define CHIP_ROWS	128
#define CHIP_SEGMENTS	132

/* Inclusive. */
struct range {
	int first, last;
};

struct scroll {
	bool running;
	struct range rows, across;	/* in pixels, before the remap */
	int right, up;		/* in one step */
	int frames;		/* for one step */
	int fixed_rows, moving_rows, risen;
	int64_t due;		/* the next step, in monotonic microseconds */
};

/* The pins that a row or a column of RAM drives. */
struct scan {
	int rows, offset;
	bool mirrored, reversed, sequential, swapped;
};

enum addressing { HORIZONTAL, VERTICAL, PAGED };

/*
 * RAM has a row for each COM pin, and in that a pixel for each segment pin. A program addresses
 * its bytes by page and column. The SSD1327's pages are one row high.
 */
struct chip {
	const struct ssd1306_chip *facts;
	uint8_t command[16];
	int received;
	bool data;		/* what the last control byte announced */
	bool locked;
	uint8_t identity;	/* the low bits of the status byte */

	enum addressing addressing;
	struct range all_pages, all_columns;
	struct range pages, columns;	/* the window */
	int page, column;
	bool modifying;		/* read-modify-write mode */
	int return_page, return_column;
	bool dummy_read;
	bool high_nibble_first;
	uint8_t ram[CHIP_ROWS][CHIP_SEGMENTS];	/* a level for each pixel */

	struct scan scan;
	struct scroll scroll;
	int start_line, divider;
	int contrast;		/* -1 until the program sets it */
	bool on, pump, inverse, all_lit, all_dark, zoomed;

	unsigned int written;	/* bytes of RAM, so far */
	/* Called for each byte of RAM that is written. */
	void (*on_write)(void *listener, int page, int column);
	/* Optional: called after each byte of a command has been taken. */
	void (*on_command)(void *listener, uint8_t byte);
	void *listener;
};

/* chip.c */
void chip_reset(struct chip *chip, const struct ssd1306_chip *facts, int lines);
void chip_addresses(const struct chip *chip, struct range rows, struct range across,
		    struct range *pages, struct range *columns);
void chip_write(struct chip *chip, const uint8_t *message, size_t len);
void chip_read(struct chip *chip, uint8_t *message, size_t len);

/* command.c */
void chip_take_command_byte(struct chip *chip, uint8_t byte);

/* scroll.c */
void scroll_set_up(struct chip *chip, const uint8_t *command, int len);
void scroll_start(struct chip *chip);
void scroll_catch_up(struct chip *chip);

/* The segment pin of the @x'th pixel of a row. It is its own inverse. */
static inline int chip_segment(const struct chip *chip, const struct scan *scan, int x)
{
	return scan->mirrored ? chip->facts->segments - 1 - x : x;
}

/* Bits a pixel. */
static inline int chip_depth(const struct chip *chip)
{
	return chip->facts->family->packing.depth;
}

static inline bool chip_is_like_sh1106(const struct chip *chip)
{
	return chip->facts->family == &ssd1306_family_sh1106;
}

static inline bool chip_is_sh1107(const struct chip *chip)
{
	return chip->facts->family == &ssd1306_family_sh1107;
}

static inline bool chip_is_ssd1327(const struct chip *chip)
{
	return chip->facts->family == &ssd1306_family_ssd1327;
}

#endif
