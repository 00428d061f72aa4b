/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CONFIG_FILTER_H
#define CONFIG_FILTER_H

#include "util.h"

/* Whether the firmware obeys a line, on an ordinary boot of this Pi. */
enum applies { APPLIES_NO, APPLIES_MAYBE, APPLIES_YES };

/* The filters that are in force. One of a kind replaces another, and kinds add up. */
struct filters {
	enum applies model, serial, others;
	bool by_model;
	const char *headers;	/* the lines since the last [all]; empty if there is none */
};

#define FILTERS_NONE ((struct filters){ APPLIES_YES, APPLIES_YES, APPLIES_YES, false, "" })

/* Between them these filters have every Pi, and none has it twice. The list ends with NULL. */
extern const char *const filter_generations[];

void filters_add(struct filters *filters, const char *header, bool doubtful, bool foreign);
enum applies filters_apply(const struct filters *filters);
const char *filter_of_this_generation(void);

#endif
