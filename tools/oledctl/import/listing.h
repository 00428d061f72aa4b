/* SPDX-License-Identifier: GPL-2.0 */
/* A vendor's init sequence, on its way from text to bytes, to commands, and to a node. */
#ifndef IMPORT_LISTING_H
#define IMPORT_LISTING_H

#include "driver/node.h"

/* What the text around a byte says that it is. */
enum role { ANY_ROLE, OPCODE_ROLE, DATA_ROLE };

struct listed_byte {
	uint8_t value;
	enum role role;
	int line;	/* 0 if a program sent it */
	int list;	/* the same for the bytes of one call or one table */
};

struct listing {
	const char *name;
	GArray *bytes;		/* of struct listed_byte */
	GPtrArray *unread;	/* the names of functions that are called with no byte */
};

struct listed_command {
	const struct ssd1306_row *row;	/* NULL if the chip has no such command */
	uint8_t bytes[1 + SSD1306_MAX_ARGUMENTS];
	int len;
	int line;
};

/* listing.c */
struct listing *listing_new(const char *name);
struct listing *listing_of_bytes(const char *name, const uint8_t *bytes, size_t len);
__printf(3, 4) _Noreturn void listing_fail(const struct listing *listing, int line,
					   const char *format, ...);
char *in_hex(const uint8_t *bytes, int len);

/* read.c */
struct listing *listing_read(const char *name, const char *text);

/* split.c */
GArray *listing_split(const struct listing *listing, const struct ssd1306_chip *chip);

#endif
