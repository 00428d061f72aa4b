/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PROCESSOR_H
#define PROCESSOR_H

#include "util.h"

/* The time that the processor has spent since boot. */
struct ticks {
	unsigned long long busy, all;
};

double processor_load(struct ticks *ticks);
double processor_celsius(const char *zone);

#endif
