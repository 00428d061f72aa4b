// SPDX-License-Identifier: GPL-2.0
/* The library that "oledctl run" loads into a program. This file sees that it is not passed by. */

#include "hooks.h"

#include <string.h>

REPLACES(dlopen);

static const char *own_path(void)
{
	Dl_info info;

	dladdr(own_path, &info);
	return info.dli_fname;
}

/*
 * ctypes and its like open libc by name, and would find its own functions. They get this library
 * instead, which has libc behind it. The loader picks a search path by the return address, so
 * this has to be a tail call: the Makefile sees to that.
 */
void *dlopen(const char *file, int flags)
{
	if (file && !strcmp(basename(file), "libc.so.6"))
		file = own_path();
	return NEXT(dlopen)(file, flags);
}
