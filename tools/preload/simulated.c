// SPDX-License-Identifier: GPL-2.0
/*
 * When frames go to a file, every /dev/i2c-N exists and is simulated, whatever the machine has.
 * These are the functions that look for a bus or open it by name. Those for streams are in stdio.c.
 */

#include "hooks.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bus.h"
#include "fortify.h"
#include "server.h"
#include "simulated.h"

REPLACES(open);
REPLACES(open64);
REPLACES(openat);
REPLACES(openat64);
REPLACES(__open_2);
REPLACES(__open64_2);
REPLACES(__openat_2);
REPLACES(__openat64_2);
REPLACES(access);
REPLACES(faccessat);
REPLACES(stat);
REPLACES(stat64);
REPLACES(fstatat);
REPLACES(fstatat64);
REPLACES(statx);

static bool has_name_of_bus(const char *path)
{
	int end = 0;

	/* Keeps the compiler from believing the headers that it is never NULL. Rust passes NULL. */
	__asm__("" : "+r"(path));
	if (path)
		sscanf(path, "/dev/i2c%*1[-/]%*[0-9]%n", &end);
	return end && !path[end];
}

/* A link may lead to a real bus under any name. */
bool is_simulated(int directory, const char *path)
{
	struct statx file;

	return server_simulates_buses() &&
	       (has_name_of_bus(path) ||
		(!NEXT(statx)(directory, path, 0, STATX_TYPE, &file) && is_i2c_dev(&file)));
}

static int open_simulated(int flags)
{
	return bus_simulate(NEXT(open64)(STAND_IN, flags, 0));
}

/* The argument after @flags. It is junk unless the file is to be made, and then it is not used. */
#define MODE_AFTER(flags) ({ \
	va_list arguments; \
	mode_t mode; \
	va_start(arguments, flags); \
	mode = va_arg(arguments, mode_t); \
	va_end(arguments); \
	mode; \
})

int open(const char *path, int flags, ...)
{
	return is_simulated(AT_FDCWD, path) ? open_simulated(flags) :
					      NEXT(open)(path, flags, MODE_AFTER(flags));
}

int open64(const char *path, int flags, ...)
{
	return is_simulated(AT_FDCWD, path) ? open_simulated(flags) :
					      NEXT(open64)(path, flags, MODE_AFTER(flags));
}

int openat(int directory, const char *path, int flags, ...)
{
	if (is_simulated(directory, path))
		return open_simulated(flags);
	return NEXT(openat)(directory, path, flags, MODE_AFTER(flags));
}

int openat64(int directory, const char *path, int flags, ...)
{
	if (is_simulated(directory, path))
		return open_simulated(flags);
	return NEXT(openat64)(directory, path, flags, MODE_AFTER(flags));
}

int __open_2(const char *path, int flags)
{
	return is_simulated(AT_FDCWD, path) ? open_simulated(flags) : NEXT(__open_2)(path, flags);
}

int __open64_2(const char *path, int flags)
{
	return is_simulated(AT_FDCWD, path) ? open_simulated(flags) : NEXT(__open64_2)(path, flags);
}

int __openat_2(int directory, const char *path, int flags)
{
	return is_simulated(directory, path) ? open_simulated(flags) :
					       NEXT(__openat_2)(directory, path, flags);
}

int __openat64_2(int directory, const char *path, int flags)
{
	return is_simulated(directory, path) ? open_simulated(flags) :
					       NEXT(__openat64_2)(directory, path, flags);
}

/* glibc's second names for them. */
EXPORTED typeof(open) __open __THROW __attribute__((alias("open")));
EXPORTED typeof(open64) __open64 __THROW __attribute__((alias("open64")));

/* Many scripts give up unless they first see that the bus is there. */
static const char *to_look_at(const char *path)
{
	return server_simulates_buses() && has_name_of_bus(path) ? STAND_IN : path;
}

int access(const char *path, int how)
{
	return NEXT(access)(to_look_at(path), how);
}

int faccessat(int directory, const char *path, int how, int flags)
{
	return NEXT(faccessat)(directory, to_look_at(path), how, flags);
}

int stat(const char *path, struct stat *file)
{
	return NEXT(stat)(to_look_at(path), file);
}

int stat64(const char *path, struct stat64 *file)
{
	return NEXT(stat64)(to_look_at(path), file);
}

int fstatat(int directory, const char *path, struct stat *file, int flags)
{
	return NEXT(fstatat)(directory, to_look_at(path), file, flags);
}

int fstatat64(int directory, const char *path, struct stat64 *file, int flags)
{
	return NEXT(fstatat64)(directory, to_look_at(path), file, flags);
}

int statx(int directory, const char *path, int flags, unsigned int wanted, struct statx *file)
{
	return NEXT(statx)(directory, to_look_at(path), flags, wanted, file);
}

/* What stat64() was before glibc 2.33. The Pythons of conda and uv are built to call it. */
EXPORTED int __xstat64(int version __attribute__((unused)), const char *path, struct stat64 *file)
{
	return stat64(path, file);
}

#if __TIMESIZE == 32
/* What stat() is in a 32-bit program with 64-bit time, as on Debian 13. */
int __stat64_time64(const char *path, void *file);
REPLACES(__stat64_time64);

int __stat64_time64(const char *path, void *file)
{
	return NEXT(__stat64_time64)(to_look_at(path), file);
}
#endif
