// SPDX-License-Identifier: GPL-2.0
/*
 * "oledctl run" loads this library into a program, where it replaces each function of the C
 * library that can reach /dev/i2c-N. This file replaces dlopen() and syscall(), since a program
 * could use either of them to get at the real functions and bypass ours.
 *
 * sendfile(), splice() and copy_file_range() are left alone, since i2c-dev refuses them.
 */

#include "hooks.h"

#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include "bus.h"
#include "simulated.h"

/* The most that any architecture's system calls take. */
#define SYSCALL_ARGUMENTS	7

REPLACES(dlopen);
REPLACES(syscall);

static const char *own_path(void)
{
	Dl_info info;

	dladdr(own_path, &info);
	return info.dli_fname;
}

/*
 * ctypes and its like open libc by name, and would find its own functions. They get this library
 * instead, which has libc behind it. The loader picks a search path by the return address, so
 * this has to be a tail call. The Makefile asks for that, and the test run_file/dlopen_* checks it.
 */
void *dlopen(const char *file, int flags)
{
	if (file && !strcmp(basename(file), "libc.so.6"))
		file = own_path();
	return NEXT(dlopen)(file, flags);
}

/* Some runtimes make system calls by number. Offsets are dropped, since i2c-dev ignores them. */
long syscall(long number, ...)
{
	long word[SYSCALL_ARGUMENTS];
	va_list arguments;

	va_start(arguments, number);
	for (int i = 0; i < SYSCALL_ARGUMENTS; i++)
		word[i] = va_arg(arguments, long);
	va_end(arguments);

	switch (number) {
#ifdef SYS_open
	case SYS_open:
		if (prepare_open(AT_FDCWD, (char *)word[0]))
			return open((char *)word[0], word[1], 0);
		break;
#endif
	case SYS_openat:
		if (prepare_open(word[0], (char *)word[1]))
			return openat(word[0], (char *)word[1], word[2], 0);
		break;
	/* Node asks about files in this way. */
	case SYS_statx:
	case SYS_faccessat:
#ifdef SYS_newfstatat
	case SYS_newfstatat:
#endif
		word[1] = (long)to_look_at((char *)word[1]);
		break;
	case SYS_ioctl:
		if (bus_of(word[0]) >= 0)
			return ioctl(word[0], word[1], word[2]);
		break;
	case SYS_read:
	case SYS_pread64:
		if (is_diverted(word[0]))
			return read(word[0], (void *)word[1], word[2]);
		break;
	case SYS_readv:
	case SYS_preadv:
	case SYS_preadv2:
		if (is_diverted(word[0]))
			return readv(word[0], (void *)word[1], word[2]);
		break;
	case SYS_write:
	case SYS_pwrite64:
		if (is_diverted(word[0]))
			return write(word[0], (void *)word[1], word[2]);
		break;
	case SYS_writev:
	case SYS_pwritev:
	case SYS_pwritev2:
		if (is_diverted(word[0]))
			return writev(word[0], (void *)word[1], word[2]);
		break;
	}
	return NEXT(syscall)(number, word[0], word[1], word[2], word[3], word[4], word[5], word[6]);
}
