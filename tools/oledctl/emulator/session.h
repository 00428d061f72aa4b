/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SESSION_H
#define SESSION_H

#include "util.h"

/* What the servers of one "oledctl run" share. */
struct session {
	char *key, *name;
	bool debug;
	const char *unwrappable;	/* why the command cannot be wrapped, or NULL */
	bool drives_chip;		/* and it is likely to use the bus itself */
	/* When both are readable, only session_find_process() can find more of the program. */
	int pidfd;			/* of the command */
	int lifeline;			/* a pipe whose other end its children inherit */
};

void session_open(struct session *session);
int session_find_process(const struct session *session);

#endif
