/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EMULATOR_SERVER_H
#define EMULATOR_SERVER_H

#include "device/panel.h"
#include "emulator/file.h"

/* What the servers of one "oledctl run" share. */
struct session {
	char *key, *name;
	bool debug;
	bool unwrappable;	/* the command itself may reach the real chip */
	/* The program has ended when both are readable. */
	int pidfd;	/* of the command */
	int lifeline;	/* a pipe whose other end its children inherit */
};

bool server_start(const struct session *session, int number, const struct panel *panel);
bool server_start_on_file(const struct session *session, struct frame_file *file);

#endif
