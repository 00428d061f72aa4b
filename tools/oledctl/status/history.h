/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HISTORY_H
#define HISTORY_H

#include "status/network.h"
#include "status/processor.h"
#include "status/reading.h"

/* One for each column of the widest display. */
#define MAX_SAMPLES	256

enum quantity { QUANTITY_LOAD, QUANTITY_TEMPERATURE, QUANTITY_TRAFFIC, QUANTITIES };

struct series {
	enum quantity quantity;
	int seconds;			/* between two samples */
	int count;
	float samples[MAX_SAMPLES];	/* the newest first; NAN where it could not be read */
};

/* The values at the bottom and the top of a plot, and how they are written. */
struct scale {
	double low, high;
	char low_text[16], high_text[16];
};

struct history {
	const char *link, *thermometer;	/* either may be NULL */
	bool fahrenheit;
	struct series series[QUANTITIES];
	struct ticks ticks;
	struct traffic traffic;
	int64_t due;			/* the next sample, in monotonic microseconds */
};

struct history *history_new(int seconds, const char *link, const char *thermometer,
			    bool fahrenheit);
void history_take(struct history *history, struct readings *readings);
struct scale series_scale(const struct series *series, int count);

#endif
