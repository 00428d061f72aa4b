/* SPDX-License-Identifier: GPL-2.0 */
/* How a function of the C library is replaced. Include this before any other header. */
#ifndef HOOKS_H
#define HOOKS_H

/* With these, the headers would define or rename the very functions that are replaced. */
#undef _FILE_OFFSET_BITS
#undef _FORTIFY_SOURCE
#undef _TIME_BITS

#include <dlfcn.h>
#include <errno.h>

#define EXPORTED	__attribute__((visibility("default")))

/*
 * After REPLACES(write), NEXT(write) is the function that the program would have called without
 * us. It is looked up at start, because dlsym() is not safe in a signal handler, or at its first
 * use if another library's constructor runs before ours.
 */
#define REPLACES(name) \
	static void *next_##name; \
	static __attribute__((constructor)) void find_##name(void) \
	{ \
		next_##name = dlsym(RTLD_NEXT, #name); \
	} \
	EXPORTED typeof(name) name

#define NEXT(name)	((typeof(name) *)(next_##name ?: (find_##name(), next_##name)))

static inline int refuse(int error)
{
	errno = error;
	return -1;
}

#endif
