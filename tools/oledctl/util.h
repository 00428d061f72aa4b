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
#include <unistd.h>

#include <glib.h>

#define EXIT_USAGE		2
#define EXIT_NEEDS_REBOOT	3

#define __printf(a, b)	__attribute__((format(printf, a, b)))

__printf(1, 2) void notice(const char *format, ...);
__printf(2, 3) _Noreturn void quit(int status, const char *format, ...);
#define fail(...)	quit(EXIT_FAILURE, __VA_ARGS__)
#define misuse(...)	quit(EXIT_USAGE, __VA_ARGS__)
_Noreturn void fail_to_open(const char *path);
char *how_to_install(const char *packages);

int parse_number(const char *what, const char *word, int min, int max);
void parse_size(const char *what, const char *word, int max, int *width, int *height);
#define CHOICE(what, word, ...) parse_choice(what, word, (const char *[]){ __VA_ARGS__, NULL })
int parse_choice(const char *what, const char *word, const char *const *choices);

char *read_line(const char *directory, const char *name);
int write_line(const char *path, const char *value);
char **find_paths(const char *pattern);
bool is_readable(int fd, int timeout_ms);
int ms_until(int64_t monotonic_us);
int minute_of_day(void);
void close_files_except(const int *kept, int count);

#endif
