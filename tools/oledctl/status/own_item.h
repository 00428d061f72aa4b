/* SPDX-License-Identifier: GPL-2.0 */
#ifndef OWN_ITEM_H
#define OWN_ITEM_H

#include "status/reading.h"
#include "status/slow_file.h"

#define MAX_OWN_ITEMS	16

struct own_item {
	const char *label;
	struct slow_file file;
};

struct own_item own_item_parse(const char *word);
void own_item_take(struct own_item *item, struct readings *readings, bool fahrenheit);

#endif
