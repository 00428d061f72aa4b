/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SLEEP_H
#define SLEEP_H

#include "util.h"

/* When the status screen sleeps. With all of this 0, it never does. */
struct sleep {
	int seconds;		/* after it was last woken */
	int dusk, dawn;		/* minutes of the day */
	int64_t awake_until;
};

void sleep_parse_night(struct sleep *sleep, const char *word);
void sleep_put_off(struct sleep *sleep);
bool sleep_is_due(const struct sleep *sleep);

#endif
