// SPDX-License-Identifier: GPL-2.0
/*
 * C's streams. They call the C library's own read() and write(), which cannot be replaced. So a
 * program that opens a bus as a FILE gets one from fopencookie(), which calls ours.
 */

#include "hooks.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <unistd.h>

#include "bus.h"
#include "fortify.h"
#include "simulated.h"

/* The header makes a macro of it. */
#undef fread_unlocked

REPLACES(fopen);
REPLACES(fopen64);
REPLACES(fdopen);
REPLACES(fread);
REPLACES(fread_unlocked);
REPLACES(__fread_chk);
REPLACES(__fread_unlocked_chk);
REPLACES(vdprintf);
REPLACES(__vdprintf_chk);

struct cookie {
	FILE *plain;
	/* As large as a plain stream's, since that decides where a long message is cut. */
	char buffer[4096];
};

static int fd_of(const struct cookie *cookie)
{
	return fileno(cookie->plain);
}

/* Returns how many bytes were written. If that is not all, errno says why. */
static size_t write_all(int fd, const char *bytes, size_t len)
{
	size_t total = 0;
	ssize_t done;

	while (total < len && (done = write(fd, bytes + total, len - total)) > 0)
		total += done;
	return total;
}

static ssize_t read_cookie(void *cookie, char *bytes, size_t len)
{
	return read(fd_of(cookie), bytes, len);
}

static ssize_t write_cookie(void *cookie, const char *bytes, size_t len)
{
	return write_all(fd_of(cookie), bytes, len);
}

static int seek_cookie(void *cookie, off64_t *offset, int whence)
{
	*offset = lseek64(fd_of(cookie), *offset, whence);
	return *offset < 0 ? -1 : 0;
}

static int close_cookie(void *cookie)
{
	FILE *plain = ((struct cookie *)cookie)->plain;

	free(cookie);
	return fclose(plain);
}

/* The stream to give the program in place of @plain, which may be NULL. */
static FILE *through_us(FILE *plain)
{
	static const cookie_io_functions_t functions = {
		read_cookie, write_cookie, seek_cookie, close_cookie
	};
	struct cookie *cookie;
	const char *mode;
	FILE *stream;

	if (!plain || bus_of(fileno(plain)) < 0)
		return plain;
	/* Of the many ways to spell a mode, fopencookie() knows only the simplest. */
	mode = !__fwritable(plain) ? "r" : __freadable(plain) ? "r+" : "w";
	cookie = malloc(sizeof(*cookie));
	stream = cookie ? fopencookie(cookie, mode, functions) : NULL;
	if (!stream) {
		free(cookie);
		fclose(plain);
		errno = ENOMEM;
		return NULL;
	}
	cookie->plain = plain;
	setvbuf(stream, cookie->buffer, _IOFBF, sizeof(cookie->buffer));
	/* The program needs fileno() to choose an address. */
	stream->_fileno = fileno(plain);
	/* fopencookie() leaves a bad pointer here, which freopen() would follow. */
	stream->_wide_data = NULL;
	return stream;
}

static FILE *open_plain(typeof(fopen) *opener, const char *path, const char *mode)
{
	bool simulated = prepare_open(AT_FDCWD, path);
	FILE *plain = opener(simulated ? STAND_IN : path, mode);

	if (plain && simulated)
		bus_simulate(fileno(plain));
	return plain;
}

FILE *fopen(const char *path, const char *mode)
{
	return through_us(open_plain(NEXT(fopen), path, mode));
}

FILE *fopen64(const char *path, const char *mode)
{
	return through_us(open_plain(NEXT(fopen64), path, mode));
}

FILE *fdopen(int fd, const char *mode)
{
	return through_us(NEXT(fdopen)(fd, mode));
}

/*
 * Without a buffer, a plain stream reads all that fread() asks for in one message, but ours
 * would read a byte at a time. A sensor would then give its first byte over and over.
 */
static bool is_unbuffered_bus(FILE *stream)
{
	return __fbufsize(stream) == 1 && stream->_fileno >= 0 && bus_of(stream->_fileno) >= 0;
}

static size_t read_items(void *bytes, size_t size, size_t count, FILE *stream)
{
	size_t total = 0;

	while (total < size * count) {
		ssize_t done = read(fileno(stream), bytes + total, size * count - total);

		if (done <= 0) {
			stream->_flags |= _IO_ERR_SEEN;
			return total / size;
		}
		total += done;
	}
	return size ? count : 0;
}

size_t fread(void *bytes, size_t size, size_t count, FILE *stream)
{
	return (is_unbuffered_bus(stream) ? read_items : NEXT(fread))(bytes, size, count, stream);
}

size_t fread_unlocked(void *bytes, size_t size, size_t count, FILE *stream)
{
	return is_unbuffered_bus(stream) ? read_items(bytes, size, count, stream) :
					   NEXT(fread_unlocked)(bytes, size, count, stream);
}

/* What would overflow the program's buffer is left to the C library, which ends the program. */
size_t __fread_chk(void *bytes, size_t room, size_t size, size_t count, FILE *stream)
{
	if (size && count <= room / size && is_unbuffered_bus(stream))
		return read_items(bytes, size, count, stream);
	return NEXT(__fread_chk)(bytes, room, size, count, stream);
}

size_t __fread_unlocked_chk(void *bytes, size_t room, size_t size, size_t count, FILE *stream)
{
	if (size && count <= room / size && is_unbuffered_bus(stream))
		return read_items(bytes, size, count, stream);
	return NEXT(__fread_unlocked_chk)(bytes, room, size, count, stream);
}

static int print_message(int fd, const char *format, va_list arguments)
{
	char *message;
	int len = vasprintf(&message, format, arguments);

	if (len < 0)
		return -1;
	if (write_all(fd, message, len) < (size_t)len)
		len = -1;
	free(message);
	return len;
}

int vdprintf(int fd, const char *format, va_list arguments)
{
	return (is_diverted(fd) ? print_message : NEXT(vdprintf))(fd, format, arguments);
}

int __vdprintf_chk(int fd, int level, const char *format, va_list arguments)
{
	return is_diverted(fd) ? print_message(fd, format, arguments) :
				 NEXT(__vdprintf_chk)(fd, level, format, arguments);
}

EXPORTED int dprintf(int fd, const char *format, ...)
{
	va_list arguments;
	int len;

	va_start(arguments, format);
	len = vdprintf(fd, format, arguments);
	va_end(arguments);
	return len;
}

EXPORTED int __dprintf_chk(int fd, int level, const char *format, ...)
{
	va_list arguments;
	int len;

	va_start(arguments, format);
	len = __vdprintf_chk(fd, level, format, arguments);
	va_end(arguments);
	return len;
}
