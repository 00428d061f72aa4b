/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SOCKET_H
#define SOCKET_H

#include "../../preload/protocol.h"
#include "util.h"

struct message {
	struct run_request request;
	uint8_t bytes[RUN_MAX_BYTES];
	size_t len;
	int reply_to;
};

int socket_open(struct sockaddr_un address, const char *key);
bool socket_take(int socket, struct message *message);
void socket_reply(struct message *message, size_t len);

#endif
