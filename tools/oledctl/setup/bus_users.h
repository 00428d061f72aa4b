/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BUS_USERS_H
#define BUS_USERS_H

#include "util.h"

/* A process that has an I2C bus open. */
struct bus_user {
	int pid;
	char *command;
	char *unit;	/* the systemd unit that it runs in, or NULL */
	bool is_service;	/* the unit is its own, and can be stopped or wrapped */
};

GPtrArray *bus_users(int bus);

#endif
