/* SPDX-License-Identifier: GPL-2.0 */
#ifndef IMPORT_DESCRIBE_H
#define IMPORT_DESCRIBE_H

#include "import/listing.h"

/* The node for a listing, and what is needed to explain it. */
struct description {
	const struct listing *listing;
	const struct ssd1306_chip *chip;
	const struct listed_command *commands;	/* the last has a length of 0 */
	int width, height;			/* as the user gave them, or 0 */

	struct node *node;
	struct ssd1306_config config;		/* what the driver makes of the node */
	const struct sent_command *sent;	/* its power-on; the last has no row */
	GPtrArray *used;			/* the commands that a property stands for */
};

/* describe.c */
void describe(struct description *description);
const struct sent_command *description_sends(const struct description *description,
					     const struct ssd1306_row *row);

/* size.c */
void describe_size(struct description *description, const struct ssd1306_value *values);

/* report.c */
void description_report(const struct description *description);

#endif
