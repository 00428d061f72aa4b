/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DISK_H
#define DISK_H

#include "status/reading.h"
#include "status/slow_file.h"

#define MAX_DISKS	8

struct disk {
	const char *label;
	struct slow_file file;
	bool is_named;		/* by the user, who must then be told if it has no figure */
	bool was_missing;
};

int disks_open(struct disk *disks, char **paths);
void disk_take(struct disk *disk, struct readings *readings);

#endif
