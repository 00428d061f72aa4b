/* SPDX-License-Identifier: GPL-2.0 */
#ifndef UTIL_H
#define UTIL_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(a, b)		__attribute__((format(printf, a, b)))

/* Print the message, and what context() was last told, and exit. */
__printf(1, 2) _Noreturn void fail(const char *format, ...);
__printf(1, 2) void context(const char *format, ...);

long must_succeed(long result, const char *call);
#define MUST(call) must_succeed(call, #call)

/* Strings from these last for the next 31 calls in the same thread. */
__printf(1, 2) const char *text(const char *format, ...);
const char *read_file(const char *path);
const char *find_path(const char *pattern);

int try_write_file(const char *path, const char *value);
void write_file(const char *path, const char *value);
__printf(1, 2) void shell(const char *format, ...);

int64_t now_ns(void);
int64_t now_ms(void);
void sleep_ms(int ms);

/* Repeatable: each thread starts from the same seed. */
void seed(uint64_t value);
uint32_t below(uint32_t limit);

#endif
