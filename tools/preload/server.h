/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SERVER_H
#define SERVER_H

#include <stdbool.h>
#include <stddef.h>

#include "protocol.h"

/* In place of a panel's number. */
#define NO_DEVICE	(-1)	/* on a simulated bus: nothing answers */
#define NO_PANEL	(-2)	/* on a real one: the kernel is to deal with it */

bool server_simulates_buses(void);
int server_find_panel(unsigned int bus, unsigned long address);
int server_ask(int panel, enum run_verb verb, void *bytes, size_t len);
void server_tell_all(enum run_verb verb, char *text);

#endif
