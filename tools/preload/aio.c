// SPDX-License-Identifier: GPL-2.0
/*
 * POSIX asynchronous I/O. The C library's threads would call its own pread() and pwrite(), so
 * a request for a panel is carried out here, and is already complete when the call returns.
 */

#include "hooks.h"

#include <aio.h>
#include <unistd.h>

#include "bus.h"

REPLACES(aio_read);
REPLACES(aio_read64);
REPLACES(aio_write);
REPLACES(aio_write64);
REPLACES(lio_listio);
REPLACES(lio_listio64);

/* A struct aiocb64 is passed as a struct aiocb. They differ only from the offset on. */
static int carry_out(struct aiocb *request, int opcode)
{
	struct aiocb *nothing = NULL;
	void *bytes = (void *)request->aio_buf;
	int fd = request->aio_fildes;
	ssize_t done = opcode == LIO_READ ? read(fd, bytes, request->aio_nbytes) :
					    write(fd, bytes, request->aio_nbytes);

	request->__return_value = done;
	request->__error_code = done < 0 ? errno : 0;
	/* A list with nothing to do sends its signal, or starts its thread, at once. */
	return NEXT(lio_listio)(LIO_NOWAIT, &nothing, 1, &request->aio_sigevent);
}

int aio_read(struct aiocb *request)
{
	return is_diverted(request->aio_fildes) ? carry_out(request, LIO_READ) :
						  NEXT(aio_read)(request);
}

int aio_read64(struct aiocb64 *request)
{
	return is_diverted(request->aio_fildes) ? carry_out((void *)request, LIO_READ) :
						  NEXT(aio_read64)(request);
}

int aio_write(struct aiocb *request)
{
	return is_diverted(request->aio_fildes) ? carry_out(request, LIO_WRITE) :
						  NEXT(aio_write)(request);
}

int aio_write64(struct aiocb64 *request)
{
	return is_diverted(request->aio_fildes) ? carry_out((void *)request, LIO_WRITE) :
						  NEXT(aio_write64)(request);
}

/* Carries out the requests that are for a panel, and has the C library @submit the others. */
static int share_out(typeof(lio_listio) *submit, int mode, struct aiocb *const list[], int count,
		     struct sigevent *event)
{
	struct aiocb *others[count > 0 ? count : 1];
	bool failed = false;

	for (int i = 0; i < count; i++) {
		struct aiocb *request = list[i];

		others[i] = request;
		if (!request || request->aio_lio_opcode == LIO_NOP ||
		    !is_diverted(request->aio_fildes))
			continue;
		carry_out(request, request->aio_lio_opcode);
		failed |= request->__error_code;
		others[i] = NULL;
	}
	return submit(mode, others, count, event) ?: failed && mode == LIO_WAIT ? refuse(EIO) : 0;
}

int lio_listio(int mode, struct aiocb *const list[restrict], int count, struct sigevent *event)
{
	return share_out(NEXT(lio_listio), mode, list, count, event);
}

int lio_listio64(int mode, struct aiocb64 *const list[restrict], int count, struct sigevent *event)
{
	return share_out((void *)NEXT(lio_listio64), mode, (void *)list, count, event);
}
