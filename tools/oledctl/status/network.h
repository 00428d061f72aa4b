/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NETWORK_H
#define NETWORK_H

#include <net/if.h>
#include <netinet/in.h>

#include "util.h"

struct address {
	char link[IF_NAMESIZE];
	char text[INET6_ADDRSTRLEN];
	int64_t rank;
};

/* Bytes, in and out. */
struct traffic {
	char link[IF_NAMESIZE];
	int64_t counted_at;
	uint64_t count[2];
	double rate[2];
};

GArray *network_addresses(const char *only_link);
void network_count(struct traffic *traffic, const char *only_link);

#endif
