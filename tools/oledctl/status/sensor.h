/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SENSOR_H
#define SENSOR_H

#include "util.h"

/* A kind of file in which the kernel reports a measurement, as a whole number. */
struct sensor {
	const char *pattern;	/* for the end of its path */
	double per_unit;	/* what the file says for one degree, one volt and so on */
	const char *unit;
	int decimals;
	bool is_thermometer;
};

const struct sensor *sensor_of(const char *path);

#endif
