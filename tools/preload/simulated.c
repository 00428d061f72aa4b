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
REPLACES(eaccess);
REPLACES(euidaccess);
REPLACES(lstat);
REPLACES(lstat64);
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

/*
 * Call this before each open. It returns true if the file is a bus that is simulated. If it is a
 * real bus, the servers hear of it, so that they can tell our opens from other programs'.
 */
bool prepare_open(int directory, const char *path)
{
	bool simulates = server_simulates_buses();
	int error = errno;
	struct statx file;
	/* A link may lead to a real bus under any name. */
	bool is_bus = (simulates && has_name_of_bus(path)) ||
		      (!NEXT(statx)(directory, path, 0, STATX_TYPE, &file) && is_i2c_dev(&file));

	if (is_bus && !simulates)
		server_tell_all(RUN_OPEN, "");
	errno = error;
	return is_bus && simulates;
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
	return prepare_open(AT_FDCWD, path) ? open_simulated(flags) :
					      NEXT(open)(path, flags, MODE_AFTER(flags));
}

int open64(const char *path, int flags, ...)
{
	return prepare_open(AT_FDCWD, path) ? open_simulated(flags) :
					      NEXT(open64)(path, flags, MODE_AFTER(flags));
}

int openat(int directory, const char *path, int flags, ...)
{
	if (prepare_open(directory, path))
		return open_simulated(flags);
	return NEXT(openat)(directory, path, flags, MODE_AFTER(flags));
}

int openat64(int directory, const char *path, int flags, ...)
{
	if (prepare_open(directory, path))
		return open_simulated(flags);
	return NEXT(openat64)(directory, path, flags, MODE_AFTER(flags));
}

int __open_2(const char *path, int flags)
{
	return prepare_open(AT_FDCWD, path) ? open_simulated(flags) : NEXT(__open_2)(path, flags);
}

int __open64_2(const char *path, int flags)
{
	return prepare_open(AT_FDCWD, path) ? open_simulated(flags) : NEXT(__open64_2)(path, flags);
}

int __openat_2(int directory, const char *path, int flags)
{
	return prepare_open(directory, path) ? open_simulated(flags) :
					       NEXT(__openat_2)(directory, path, flags);
}

int __openat64_2(int directory, const char *path, int flags)
{
	return prepare_open(directory, path) ? open_simulated(flags) :
					       NEXT(__openat64_2)(directory, path, flags);
}

/* glibc's second names for them. */
EXPORTED typeof(open) __open __THROW __attribute__((alias("open")));
EXPORTED typeof(open64) __open64 __THROW __attribute__((alias("open64")));

/* Many scripts give up unless they first see that the bus is there. */
const char *to_look_at(const char *path)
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

int eaccess(const char *path, int how)
{
	return NEXT(eaccess)(to_look_at(path), how);
}

int euidaccess(const char *path, int how)
{
	return NEXT(euidaccess)(to_look_at(path), how);
}

int lstat(const char *path, struct stat *file)
{
	return NEXT(lstat)(to_look_at(path), file);
}

int lstat64(const char *path, struct stat64 *file)
{
	return NEXT(lstat64)(to_look_at(path), file);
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
