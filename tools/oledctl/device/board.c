// SPDX-License-Identifier: GPL-2.0
/* What kind of machine this is, so that advice can be given for it. */

#include "device/board.h"

/* The path of config.txt; NULL if this is no Raspberry Pi. */
const char *board_config(void)
{
	if (!access("/boot/firmware/config.txt", F_OK))
		return "/boot/firmware/config.txt";
	return access("/boot/config.txt", F_OK) ? NULL : "/boot/config.txt";
}

/* Armbian leaves the version out: 6.12.43-current-sunxi64 has linux-headers-current-sunxi64. */
char *board_headers_package(const char *kernel)
{
	GRegex *version = g_regex_new("^.*?-(?=(legacy|current|edge|vendor)-)", 0, 0, NULL);

	return g_strconcat("linux-headers-",
			   g_regex_replace_literal(version, kernel, -1, 0, "", 0, NULL), NULL);
}
