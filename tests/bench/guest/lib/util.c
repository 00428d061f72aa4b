// SPDX-License-Identifier: GPL-2.0
/* Files, time and failure, for programs that stop at the first surprise. */

#include <glob.h>
#include <stdarg.h>
#include <time.h>

#include "util.h"

static char current_context[200];
static __thread unsigned short random_state[3] = { 1, 2, 3 };

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	printf("# %s%s", current_context, *current_context ? ": " : "");
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	exit(1);
}

void context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(current_context, sizeof(current_context), format, args);
	va_end(args);
}

long must_succeed(long result, const char *call)
{
	if (result < 0)
		fail("%s: %m", call);
	return result;
}

const char *text(const char *format, ...)
{
	static __thread char ring[32][2048];
	static __thread unsigned int next;
	char *string = ring[next++ % ARRAY_SIZE(ring)];
	va_list args;

	va_start(args, format);
	if (vsnprintf(string, sizeof(*ring), format, args) >= sizeof(*ring))
		fail("too long: %s", string);
	va_end(args);
	return string;
}

/* Without its last newline. */
const char *read_file(const char *path)
{
	int fd = must_succeed(open(path, O_RDONLY), path);
	char buffer[1000];
	int len = must_succeed(read(fd, buffer, sizeof(buffer)), path);

	close(fd);
	return text("%.*s", len - (len && buffer[len - 1] == '\n'), buffer);
}

/* The first match, or NULL. */
const char *find_path(const char *pattern)
{
	const char *path = NULL;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found))
		path = text("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

/* Returns 0 or an errno. */
int try_write_file(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY);
	int error = fd < 0 || write(fd, value, strlen(value)) < 0 ? errno : 0;

	close(fd);
	return error;
}

void write_file(const char *path, const char *value)
{
	int error = try_write_file(path, value);

	if (error)
		fail("writing '%s' to %s: %s", value, path, strerror(error));
}

void shell(const char *format, ...)
{
	va_list args;
	char *command;

	va_start(args, format);
	MUST(vasprintf(&command, format, args));
	va_end(args);
	if (system(command))
		fail("this failed: %s", command);
	free(command);
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int64_t now_ms(void)
{
	return now_ns() / 1000000;
}

void sleep_ms(int ms)
{
	nanosleep(&(struct timespec){ ms / 1000, ms % 1000 * 1000000 }, NULL);
}

void seed(uint64_t value)
{
	value *= 0x9e3779b97f4a7c15ULL;
	memcpy(random_state, &value, sizeof(random_state));
}

uint32_t below(uint32_t limit)
{
	return (uint64_t)nrand48(random_state) * limit >> 31;
}
