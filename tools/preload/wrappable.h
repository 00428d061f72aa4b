/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WRAPPABLE_H
#define WRAPPABLE_H

#include <link.h>
#include <stdbool.h>

/* The linker's name for our own ELF header. */
extern const ElfW(Ehdr) __ehdr_start;

/* What is known of a program that our library cannot get into. */
struct unwrappable {
	char why[512];		/* a sentence for the user */
	bool names_bus;		/* "/dev/i2c" is in its file or its arguments */
	bool is_shell;		/* it is /bin/sh; with BusyBox, most commands are */
	bool is_setuid;
};

bool cannot_wrap(const char *name, bool search, char *const *arguments, char *const *environment,
		 struct unwrappable *found);

#endif
