/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SLEEP_H
#define SLEEP_H

#include "util.h"

enum rest { REST_AWAKE, REST_DIM, REST_ASLEEP };

/* When the status screen dims, and when it sleeps. With all of this 0, it does neither. */
struct sleep {
	int dim_seconds, seconds;	/* after it was last woken */
	int dusk, dawn;			/* minutes of the day */
	int64_t bright_until, awake_until;
	bool was_asleep;
};

void sleep_parse_dim(struct sleep *sleep, const char *word);
void sleep_parse_night(struct sleep *sleep, const char *word);
void sleep_put_off(struct sleep *sleep);
enum rest sleep_update(struct sleep *sleep);
int sleep_ms_to_change(const struct sleep *sleep);

#endif
