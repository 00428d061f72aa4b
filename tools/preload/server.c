// SPDX-License-Identifier: GPL-2.0
/* Which panels "oledctl run" stands in for, and passing a message to one. */

#include "hooks.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "server.h"

static char key[RUN_ID_SIZE];
static struct {
	unsigned int bus, address;
	struct sockaddr_un socket;
	bool written;
} panels[RUN_MAX_PANELS];
static int panel_count;
static bool debug, simulated;

/* This is read at the start, since a program may clear its environment later. */
static __attribute__((constructor)) void read_environment(void)
{
	const char *words = getenv(RUN_VARIABLE);
	char session[RUN_ID_SIZE];
	int used;

	debug = getenv(RUN_DEBUG);
	if (!words || sscanf(words, "%36s %36s%n", key, session, &used) != 2)
		return;
	simulated = !strcmp(words + used, " " RUN_SIMULATED);
	if (simulated) {
		panels[panel_count++].socket = run_address(session, 0);
		return;
	}
	for (int i = 0; i < RUN_MAX_PANELS; i++, panel_count++) {
		words += used;
		if (sscanf(words, "%u-%x%n", &panels[i].bus, &panels[i].address, &used) != 2)
			break;
		panels[i].socket = run_address(session, i);
	}
}

/* Wait until the display shows all that this process sent, as it would with no driver. */
static __attribute__((destructor)) void flush_panels(void)
{
	for (int i = 0; i < panel_count; i++)
		if (panels[i].written)
			server_ask(i, RUN_FLUSH, NULL, 0);
}

bool server_simulates_buses(void)
{
	return simulated;
}

int server_find_panel(unsigned int bus, unsigned long address)
{
	static unsigned long last_other = -1;

	if (simulated)
		return address == RUN_SIMULATED_ADDRESS ? 0 : NO_DEVICE;
	for (int i = 0; i < panel_count; i++)
		if (panels[i].bus == bus && panels[i].address == address)
			return i;
	/* A program may pick its address before every message. */
	if (debug && last_other != (bus << 16 | address))
		dprintf(STDERR_FILENO, "oledctl: %u-%04lx: no panel; left to the bus\n", bus,
			address);
	last_other = bus << 16 | address;
	return NO_PANEL;
}

static bool send_request(int panel, enum run_verb verb, void *bytes, size_t len, int reply_to)
{
	struct run_request request = { .verb = verb, .len = len };
	struct iovec parts[] = { { &request, sizeof(request) }, { bytes, len } };
	union run_reply_to control = { .header = {
		.cmsg_len = CMSG_LEN(sizeof(int)),
		.cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS,
	} };
	struct msghdr message = {
		.msg_name = &panels[panel].socket, .msg_namelen = sizeof(panels[panel].socket),
		.msg_iov = parts, .msg_iovlen = verb == RUN_READ ? 1 : 2,
		.msg_control = &control, .msg_controllen = sizeof(control),
	};
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	bool sent;

	if (fd < 0)
		return false;
	memcpy(request.key, key, sizeof(key));
	memcpy(CMSG_DATA(&control.header), &reply_to, sizeof(reply_to));
	/* A real transfer is not interrupted by a signal. */
	sent = TEMP_FAILURE_RETRY(sendmsg(fd, &message, MSG_NOSIGNAL)) > 0;
	close(fd);
	return sent;
}

/* Returns 0, or -1 with errno set. Only the kernel touches @bytes, so a bad pointer is EFAULT. */
int server_ask(int panel, enum run_verb verb, void *bytes, size_t len)
{
	uint8_t done;
	struct iovec parts[] = { { &done, sizeof(done) }, { bytes, len } };
	struct msghdr reply = { .msg_iov = parts, .msg_iovlen = verb == RUN_READ ? 2 : 1 };
	int ends[2];
	bool served;

	/* This is how a Pi's bus driver reports a message that nobody acknowledged. */
	if (panel == NO_DEVICE)
		return refuse(EREMOTEIO);
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return -1;
	errno = 0;
	panels[panel].written |= verb == RUN_WRITE;
	served = send_request(panel, verb, bytes, len, ends[1]);
	close(ends[1]);
	served = served && TEMP_FAILURE_RETRY(recvmsg(ends[0], &reply, 0)) > 0;
	close(ends[0]);
	errno = served ? 0 : errno == EFAULT ? EFAULT : EREMOTEIO;
	return served ? 0 : -1;
}

/* For news that is not about one panel. @text may be empty. This keeps errno. */
void server_tell_all(enum run_verb verb, char *text)
{
	int error = errno;

	for (int i = 0; i < panel_count; i++)
		server_ask(i, verb, text, strlen(text));
	errno = error;
}
