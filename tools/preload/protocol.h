/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Between a program under "oledctl run" and the server that stands in for its panel.
 *
 * Each I2C message is one datagram to an abstract socket: a header, and then the bytes of a
 * write. It carries a socket for the reply, so threads and children share nothing, and the
 * program hears if the server dies. The reply is one byte, and then the bytes of a read.
 */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stdint.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>

/*
 * "KEY SESSION PANEL...", with panels named as in sysfs. Any user can send to an abstract socket,
 * so the server takes only messages that begin with the key.
 */
#define RUN_VARIABLE	"OLEDCTL_RUN"
#define RUN_DEBUG	"OLEDCTL_RUN_DEBUG"
#define RUN_LIBRARY	"oledctl-run.so"
#define RUN_ID_SIZE	37	/* of the key or the session, with its NUL */
#define RUN_MAX_PANELS	32
#define RUN_MAX_BYTES	8192	/* i2c-dev's limit for a message */

/* In place of the panels: every bus is simulated, and has the one panel at this address. */
#define RUN_SIMULATED		"simulated"
#define RUN_SIMULATED_ADDRESS	0x3c
#define RUN_NOT_RUN		"It has not been run, since it would drive the real buses."

enum run_verb {
	RUN_WRITE,
	RUN_READ,
	RUN_FLUSH,	/* a process that has written is ending */
	RUN_OPEN,	/* a wrapped process is about to open a real bus */
	RUN_BYPASS,	/* a program that cannot be wrapped is about to start; the bytes say why */
};

struct run_request {
	char key[RUN_ID_SIZE];
	uint8_t verb;
	uint16_t len;
};

/* The control data of a request. */
union run_reply_to {
	struct cmsghdr header;
	char bytes[CMSG_SPACE(sizeof(int))];
};

static inline struct sockaddr_un run_address(const char *session, int panel)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	snprintf(address.sun_path + 1, sizeof(address.sun_path) - 1, "oledctl-run-%s-%d", session,
		 panel);
	return address;
}

#endif
