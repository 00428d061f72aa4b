// SPDX-License-Identifier: GPL-2.0
/* How busy the processor is, and how hot. */

#include <math.h>

#include "status/processor.h"

/* In per cent, since the last call with these @ticks; or NAN. */
double processor_load(struct ticks *ticks)
{
	g_autofree char *line = read_line("/proc", "stat");
	unsigned long long user, nice, system, idle, waiting, hard, soft, stolen;
	struct ticks before = *ticks;

	if (sscanf(line, "cpu %llu %llu %llu %llu %llu %llu %llu %llu", &user, &nice, &system,
		   &idle, &waiting, &hard, &soft, &stolen) != 8)
		return NAN;
	ticks->busy = user + nice + system + hard + soft + stolen;
	ticks->all = ticks->busy + idle + waiting;
	if (ticks->all <= before.all || ticks->busy <= before.busy)
		return 0;
	return MIN(100.0 * (ticks->busy - before.busy) / (ticks->all - before.all), 100);
}

/* NAN if it cannot be read. @zone is a folder in sysfs, or NULL. */
double processor_celsius(const char *zone)
{
	g_autofree char *line = zone ? read_line(zone, "temp") : NULL;
	int thousandths;

	return line && sscanf(line, "%d", &thousandths) == 1 ? thousandths / 1000.0 : NAN;
}
