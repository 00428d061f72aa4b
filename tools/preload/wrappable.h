/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WRAPPABLE_H
#define WRAPPABLE_H

#include <stdbool.h>

/* What is known of a program that our library cannot get into. */
struct unwrappable {
	char why[512];		/* a sentence for the user */
	bool names_bus;		/* "/dev/i2c" is in its file or its arguments */
	bool is_shell;		/* it is /bin/sh, which if static is BusyBox, and so most commands */
	bool is_setuid;
};

bool cannot_wrap(const char *name, bool search, char *const *arguments, char *const *environment,
		 struct unwrappable *found);

#endif
