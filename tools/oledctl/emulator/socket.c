// SPDX-License-Identifier: GPL-2.0
/* The server's socket. It hears only from those who know the key, and waits for nobody. */

#include <arpa/inet.h>
#include <linux/filter.h>

#include "emulator/socket.h"

#define KEY_WORDS	((RUN_ID_SIZE - 1) / 4)

/* The kernel drops the rest as they are sent, so a stranger cannot even fill the queue. */
static int demand_key(int fd, const char *key)
{
	struct sock_filter code[2 * KEY_WORDS + 2], *next = code;
	struct sock_fprog program = { G_N_ELEMENTS(code), code };

	for (int i = 0; i < KEY_WORDS; i++) {
		uint32_t word;

		memcpy(&word, key + 4 * i, sizeof(word));
		*next++ = (struct sock_filter)BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 4 * i);
		*next++ = (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, ntohl(word), 0,
						       2 * (KEY_WORDS - i) - 1);
	}
	*next++ = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, UINT32_MAX);
	*next = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, 0);
	return setsockopt(fd, SOL_SOCKET, SO_ATTACH_FILTER, &program, sizeof(program));
}

int socket_open(struct sockaddr_un address, const char *key)
{
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0 || demand_key(fd, key) || bind(fd, (struct sockaddr *)&address, sizeof(address)))
		fail("cannot listen on a Unix socket: %m");
	return fd;
}

/* False if there is none. */
bool socket_take(int fd, struct message *message)
{
	struct iovec parts[] = {
		{ &message->request, sizeof(message->request) },
		{ message->bytes, sizeof(message->bytes) },
	};
	union run_reply_to control;
	struct msghdr header = {
		.msg_iov = parts, .msg_iovlen = G_N_ELEMENTS(parts),
		.msg_control = &control, .msg_controllen = sizeof(control),
	};
	ssize_t len = recvmsg(fd, &header, 0) - (ssize_t)sizeof(message->request);

	if (len < 0 || !CMSG_FIRSTHDR(&header))
		return false;
	memcpy(&message->reply_to, CMSG_DATA(&control.header), sizeof(message->reply_to));
	message->len = len;
	return true;
}

/* With the first @len of the message's bytes. */
void socket_reply(struct message *message, size_t len)
{
	struct iovec parts[] = { { "", 1 }, { message->bytes, len } };
	struct msghdr header = { .msg_iov = parts, .msg_iovlen = G_N_ELEMENTS(parts) };

	sendmsg(message->reply_to, &header, MSG_NOSIGNAL | MSG_DONTWAIT);
	close(message->reply_to);
}
