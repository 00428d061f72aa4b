/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ITEMS_H
#define ITEMS_H

#include "status/disk.h"
#include "status/history.h"
#include "status/own_item.h"

#define ITEM_NAMES \
	"host,uptime,clock,power,address,traffic,cpu,temperature,memory,disk,history"

struct items {
	/* The caller sets these. Each string may be NULL. */
	const char *names, *link;
	char **disk_paths;		/* ends with NULL; if it is empty, / is shown */
	bool fahrenheit;
	int interval;			/* seconds */
	struct own_item own[MAX_OWN_ITEMS];
	int own_count;

	struct readings readings;

	const struct item **chosen;
	char *thermometer, *alarm;	/* folders in sysfs; NULL if the machine has none */
	const char *lack;		/* why an item gives no reading; or NULL */
	bool has_told_of_lack;
	struct ticks ticks;
	int64_t alarm_until;
	bool watches_voltage;
	GArray *addresses;
	struct traffic traffic;
	struct disk disks[MAX_DISKS];
	int disk_count;
	struct history *history;
};

void items_open(struct items *items);
void items_take(struct items *items);
bool items_check_voltage(struct items *items);

#endif
