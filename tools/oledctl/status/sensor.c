// SPDX-License-Identifier: GPL-2.0
/* The units of the kernel's hwmon and thermal files, which their names give away. */

#include <fnmatch.h>

#include "status/sensor.h"

/* A channel's number, and those of its files that hold a measurement and not a flag or a label. */
#define MEASURED "+([0-9])_@(input|average|lowest|highest|min|max|crit|lcrit|target)"

/* As in the kernel's Documentation/ABI/testing/sysfs-class-hwmon and sysfs-class-thermal. */
static const struct sensor sensors[] = {
	{ "thermal_zone+([0-9])/?(trip_point_+([0-9])_)temp", 1e3, .is_thermometer = true },
	{ "temp" MEASURED, 1e3, .is_thermometer = true },
	{ "fan" MEASURED, 1, .unit = " rpm" },
	{ "in" MEASURED, 1e3, .unit = " V", .decimals = 2 },
	{ "curr" MEASURED, 1e3, .unit = " A", .decimals = 2 },
	{ "power" MEASURED, 1e6, .unit = " W", .decimals = 1 },
	{ "energy" MEASURED, 1e6, .unit = " J" },
	{ "freq" MEASURED, 1e6, .unit = " MHz" },
	{ "humidity" MEASURED, 1e3, .unit = "%" },
	{ "hwmon+([0-9])/pwm+([0-9])", 255 / 100.0, .unit = "%" },
};

/* NULL for any other file. A link is followed, since hwmon's numbers change between boots. */
const struct sensor *sensor_of(const char *path)
{
	g_autofree char *real = realpath(path, NULL);

	for (size_t i = 0; real && i < G_N_ELEMENTS(sensors); i++) {
		g_autofree char *pattern = g_strconcat("*/", sensors[i].pattern, NULL);

		if (!fnmatch(pattern, real, FNM_EXTMATCH))
			return &sensors[i];
	}
	return NULL;
}
