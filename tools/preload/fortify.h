/* SPDX-License-Identifier: GPL-2.0 */
/* What a program calls if it was built with _FORTIFY_SOURCE. Only then does glibc declare them. */
#ifndef FORTIFY_H
#define FORTIFY_H

#include <stdarg.h>
#include <stdio.h>
#include <sys/types.h>

int __open_2(const char *path, int flags);
int __open64_2(const char *path, int flags);
int __openat_2(int directory, const char *path, int flags);
int __openat64_2(int directory, const char *path, int flags);

/* @room is the size of the buffer. */
ssize_t __read_chk(int fd, void *bytes, size_t len, size_t room);
ssize_t __pread_chk(int fd, void *bytes, size_t len, off_t offset, size_t room);
ssize_t __pread64_chk(int fd, void *bytes, size_t len, off64_t offset, size_t room);
size_t __fread_chk(void *bytes, size_t room, size_t size, size_t count, FILE *stream);
size_t __fread_unlocked_chk(void *bytes, size_t room, size_t size, size_t count, FILE *stream);

int __dprintf_chk(int fd, int level, const char *format, ...);
int __vdprintf_chk(int fd, int level, const char *format, va_list arguments);

#endif
