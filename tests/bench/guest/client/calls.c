// SPDX-License-Identifier: GPL-2.0
/*
 * Every function of the C library that can read or write /dev/i2c-N. Each writer draws its own
 * part of the picture. Each reader asks for the status of a display that the program has turned
 * off. Under "oledctl run" the real chip is still on, so a read that reaches it prints otherwise.
 */

/* So that a 32-bit build calls both the plain functions and those for large files. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <aio.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <sys/sendfile.h>
#include <sys/syscall.h>
#include <sys/uio.h>

#include "../../../../tools/preload/fortify.h"
#include "client.h"

/* glibc's second names for these. */
typeof(read) __read;
typeof(pread64) __pread64;
typeof(write) __write;
typeof(pwrite64) __pwrite64;

#define LEN	12

/* It has no NUL before its end, so that it can be printed too. */
static char message[LEN + 1];
static const struct iovec part = { message, LEN };
static struct aiocb request;
static struct aiocb64 request64;

static void prepare(int opcode)
{
	message[0] = DATA;
	for (int i = 1; i < LEN; i++)
		message[i] = 1 + below(255);
	request = (struct aiocb){
		.aio_fildes = bus, .aio_lio_opcode = opcode, .aio_buf = message, .aio_nbytes = LEN,
		.aio_sigevent = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1 },
	};
	memcpy(&request64, &request, offsetof(struct aiocb, aio_offset));
}

static void report(const char *call, long result)
{
	printf("%s: %s, %02x\n", call, result < 0 ? strerror(errno) : text("%ld", result),
	       message[LEN - 1]);
}

#define WRITE(call)	(prepare(LIO_WRITE), report(#call, call))
#define READ(call)	(prepare(LIO_READ), report(#call, call))

/* The result of a request, once its signal has come. */
static long awaited(int submitted, void *which)
{
	sigset_t set;

	MUST(submitted);
	sigemptyset(&set);
	sigaddset(&set, SIGUSR1);
	MUST(sigtimedwait(&set, NULL, &(struct timespec){ .tv_sec = 5 }));
	errno = aio_error(which);
	return aio_return(which);
}

static FILE *addressed(FILE *stream, int address, int buffering)
{
	if (!stream)
		fail("cannot open a stream: %m");
	if (buffering == _IONBF)
		setbuf(stream, NULL);
	MUST(ioctl(fileno(stream), I2C_SLAVE, address));
	return stream;
}

static long flushed(FILE *stream)
{
	return fputs(message, stream) < 0 ? -1 : fclose(stream);
}

static __printf(1, 2) int print_list(const char *format, ...)
{
	va_list arguments;
	int len;

	va_start(arguments, format);
	len = vdprintf(bus, format, arguments);
	va_end(arguments);
	return len;
}

static void write_every_way(FILE *unbuffered)
{
	WRITE(write(bus, message, LEN));
	WRITE(__write(bus, message, LEN));
	WRITE(writev(bus, (struct iovec[]){ part, part }, 2));
	WRITE(pwrite(bus, message, LEN, 0));
	WRITE(pwrite64(bus, message, LEN, 7));
	WRITE(__pwrite64(bus, message, LEN, 0));
	WRITE(pwritev(bus, &part, 1, 0));
	WRITE(pwritev64(bus, &part, 1, 0));
	WRITE(pwritev2(bus, &part, 1, -1, 0));
	WRITE(pwritev64v2(bus, &part, 1, 0, RWF_HIPRI));
	WRITE(syscall(SYS_write, bus, message, LEN));
	WRITE(syscall(SYS_writev, bus, &part, 1));
	WRITE(syscall(SYS_pwrite64, bus, message, LEN, 0L, 0L, 0L));
	WRITE(syscall(SYS_pwritev, bus, &part, 1, 0L, 0L));
	WRITE(syscall(SYS_pwritev2, bus, &part, 1, 0L, 0L, 0L));
	WRITE(awaited(aio_write(&request), &request));
	WRITE(awaited(aio_write64(&request64), &request64));
	WRITE(awaited(lio_listio(LIO_WAIT, &(struct aiocb *){ &request }, 1, NULL), &request));
	WRITE(dprintf(bus, "%s", message));
	WRITE(__dprintf_chk(bus, 1, "%s", message));
	WRITE(print_list("%s", message));
	WRITE(fwrite(message, 1, LEN, unbuffered));
	WRITE(flushed(addressed(fopen("/dev/i2c-1", "we"), ADDRESS, _IOFBF)));
	WRITE(flushed(addressed(fopen64("/dev/i2c-1", "rb+"), ADDRESS, _IOFBF)));
	WRITE(flushed(fdopen(dup(bus), "a")));
}

static void read_every_way(FILE *unbuffered)
{
	struct aiocb64 *list[] = { NULL, &request64 };

	READ(read(bus, message, LEN));
	READ(__read(bus, message, LEN));
	READ(__read_chk(bus, message, LEN, LEN));
	READ(readv(bus, &part, 1));
	READ(pread(bus, message, LEN, 0));
	READ(pread64(bus, message, LEN, 7));
	READ(__pread64(bus, message, LEN, 0));
	READ(__pread_chk(bus, message, LEN, 0, LEN));
	READ(__pread64_chk(bus, message, LEN, 0, LEN));
	READ(preadv(bus, &part, 1, 0));
	READ(preadv64(bus, &part, 1, 0));
	READ(preadv2(bus, &part, 1, -1, 0));
	READ(preadv64v2(bus, &part, 1, 0, 0));
	READ(syscall(SYS_read, bus, message, LEN));
	READ(syscall(SYS_readv, bus, &part, 1));
	READ(syscall(SYS_pread64, bus, message, LEN, 0L, 0L, 0L));
	READ(syscall(SYS_preadv, bus, &part, 1, 0L, 0L));
	READ(syscall(SYS_preadv2, bus, &part, 1, 0L, 0L, 0L));
	READ(awaited(aio_read(&request), &request));
	READ(awaited(aio_read64(&request64), &request64));
	READ(awaited(lio_listio64(LIO_NOWAIT, list, 2, NULL), &request64));
	READ(fread(message, 1, LEN, unbuffered));
	READ(fgets(message, LEN + 1, unbuffered) == message);
}

/* None of these may draw. */
static void be_refused(void)
{
	int file = MUST(open("/proc/self/exe", O_RDONLY)), ends[2];

	MUST(pipe(ends));
	MUST(write(ends[1], "@@@@", 4));
	WRITE(pwrite(bus, message, LEN, -1));
	WRITE(pwritev2(bus, &part, 1, -2, 0));
	WRITE(pwritev2(bus, &part, 1, 0, RWF_SYNC));
	WRITE(sendfile(bus, file, NULL, LEN));
	WRITE(splice(ends[0], NULL, bus, NULL, 4, 0));
	WRITE(copy_file_range(file, NULL, bus, NULL, LEN, 0));
}

/* A stream for another device puts as many messages on the bus as it would without us. */
static void read_a_sensor(void)
{
	FILE *sensor = addressed(fopen("/dev/i2c-1", "r+"), VBUS_SENSOR_ADDRESS, _IONBF);

	bench_meter();
	READ(fread(message, 2, LEN / 2, sensor));
	READ(fread_unlocked(message, 1, LEN, sensor));
	READ(__fread_chk(message, LEN, 1, LEN, sensor));
	READ(__fread_unlocked_chk(message, LEN, 1, LEN, sensor));
	printf("%llu clocks\n", bench_meter().clocks);
	MUST(ioctl(fileno(sensor), I2C_SLAVE, 0x3d));
	READ(fread(message, 1, LEN, sensor) || !ferror(sensor));
	READ(fread(message, 1, LEN, freopen("/dev/zero", "r", sensor)));
}

void call_every_way(const struct oled_module *module)
{
	FILE *unbuffered = addressed(fopen("/dev/i2c-1", "r+"), ADDRESS, _IONBF);
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGUSR1);
	sigprocmask(SIG_BLOCK, &set, NULL);
	read_a_sensor();
	MUST(syscall(SYS_ioctl, bus, I2C_SLAVE, ADDRESS));
	light_up(module);
	COMMAND(0x20, 0x00, 0x21, 0, 127, 0x22, 0, 7);
	write_every_way(unbuffered);
	be_refused();
	COMMAND(0xae);
	read_every_way(unbuffered);
	COMMAND(0xaf);
}
