// SPDX-License-Identifier: GPL-2.0
/* Which of this machine's addresses one would connect to, and how busy a link is. */

#include <arpa/inet.h>
#include <ifaddrs.h>

#include "status/network.h"

#define LINKS		"/sys/class/net/"

/* Lower comes first. A link with a default route ranks by that route's metric. */
#define RANK_HARDWARE	(4LL * UINT32_MAX)
#define RANK_TUNNEL	(RANK_HARDWARE + 1)
#define RANK_INTERNAL	(RANK_HARDWARE + 2)

static bool has_entry(const char *link, const char *name)
{
	g_autofree char *path = g_build_filename(LINKS, link, name, NULL);

	return !access(path, F_OK);
}

/* An adapter, or a bridge, bond or VLAN that has one beneath it. */
static bool reaches_hardware(const char *link)
{
	g_autofree char *pattern = g_build_filename(LINKS, link, "lower_*", NULL);
	bool reaches = has_entry(link, "device");
	char **lower = find_paths(pattern);

	for (int i = 0; lower[i] && !reaches; i++)
		reaches = reaches_hardware(strrchr(lower[i], '/') + strlen("/lower_"));
	g_strfreev(lower);
	return reaches;
}

static bool is_on_subnet(const struct ifaddrs *one, in_addr_t other)
{
	const struct sockaddr_in *own = (void *)one->ifa_addr, *mask = (void *)one->ifa_netmask;

	return own->sin_family == AF_INET &&
	       !((own->sin_addr.s_addr ^ other) & mask->sin_addr.s_addr);
}

/* @routes is /proc/net/route, which leaves out the tables that a VPN keeps for itself. */
static int64_t rank_of(const struct ifaddrs *one, const char *link, const char *routes)
{
	int64_t rank = RANK_INTERNAL;

	for (const char *line = routes; line; line = strchr(line + 1, '\n')) {
		unsigned int gateway, metric, mask;
		char name[IF_NAMESIZE];

		if (sscanf(line, "%15s %*x %x %*x %*d %*u %u %x", name, &gateway, &metric,
			   &mask) == 4 && !mask && !strcmp(name, link))
			rank = MIN(rank, 2LL * metric + !is_on_subnet(one, gateway));
	}
	if (rank < RANK_HARDWARE)
		return rank;
	if (reaches_hardware(link))
		return RANK_HARDWARE;
	/* What is left of Ethernet's kind joins containers and virtual machines. */
	return one->ifa_flags & IFF_BROADCAST && !has_entry(link, "tun_flags") ? RANK_INTERNAL :
										 RANK_TUNNEL;
}

/* NULL if no other machine could use it. */
static const void *outside_address(const struct ifaddrs *one, int family)
{
	const struct sockaddr_in *ipv4 = (void *)one->ifa_addr;
	const struct sockaddr_in6 *ipv6 = (void *)one->ifa_addr;

	if (!one->ifa_addr || one->ifa_addr->sa_family != family || !(one->ifa_flags & IFF_RUNNING))
		return NULL;
	if (family == AF_INET)
		return ntohl(ipv4->sin_addr.s_addr) >> 24 == IN_LOOPBACKNET ? NULL :
									      &ipv4->sin_addr;
	return IN6_IS_ADDR_LOOPBACK(&ipv6->sin6_addr) || IN6_IS_ADDR_LINKLOCAL(&ipv6->sin6_addr) ?
	       NULL : &ipv6->sin6_addr;
}

static void add_family(GArray *found, const struct ifaddrs *all, int family, const char *only_link)
{
	g_autofree char *routes = NULL;

	g_file_get_contents("/proc/net/route", &routes, NULL, NULL);
	for (const struct ifaddrs *one = all; one; one = one->ifa_next) {
		const void *bytes = outside_address(one, family);
		struct address address;

		if (!bytes || !inet_ntop(family, bytes, address.text, sizeof(address.text)))
			continue;
		/* An alias is called eth0:1. */
		g_strlcpy(address.link, one->ifa_name, sizeof(address.link));
		*strchrnul(address.link, ':') = '\0';
		address.rank = rank_of(one, address.link, routes);
		if (only_link ? !strcmp(address.link, only_link) : address.rank < RANK_INTERNAL)
			g_array_append_val(found, address);
	}
}

static int by_rank(const void *a, const void *b)
{
	int64_t lead = ((const struct address *)a)->rank - ((const struct address *)b)->rank;

	return (lead > 0) - (lead < 0);
}

/* The best first. IPv6 is too long to copy off a panel, so it is a last resort, and only one. */
GArray *network_addresses(const char *only_link)
{
	GArray *found = g_array_new(false, false, sizeof(struct address));
	struct ifaddrs *all;
	bool has_ipv4;

	if (getifaddrs(&all))
		return found;
	add_family(found, all, AF_INET, only_link);
	has_ipv4 = found->len;
	if (!has_ipv4)
		add_family(found, all, AF_INET6, only_link);
	freeifaddrs(all);
	g_array_sort(found, by_rank);
	return has_ipv4 ? found : g_array_set_size(found, MIN(found->len, 1));
}

/* Empty if there is none. */
static char *best_link(void)
{
	GArray *addresses = network_addresses(NULL);
	char *link = g_strdup(addresses->len ? ((struct address *)addresses->data)->link : "");

	g_array_unref(addresses);
	return link;
}

/* The rates are a second's worth, since the last call. @only_link may be NULL, for the best. */
void network_count(struct traffic *traffic, const char *only_link)
{
	g_autofree char *link = only_link ? g_strdup(only_link) : best_link();
	g_autofree char *folder = g_build_filename(LINKS, link, "statistics", NULL);
	int64_t now = g_get_monotonic_time();

	for (int out = 0; out < 2; out++) {
		g_autofree char *line = read_line(folder, out ? "tx_bytes" : "rx_bytes");
		uint64_t count = g_ascii_strtoull(line, NULL, 10), before = traffic->count[out];

		traffic->rate[out] = strcmp(link, traffic->link) || count <= before ? 0 :
				     1e6 * (count - before) / MAX(now - traffic->counted_at, 1);
		traffic->count[out] = count;
	}
	traffic->counted_at = now;
	g_strlcpy(traffic->link, link, sizeof(traffic->link));
}
