/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BYPASS_H
#define BYPASS_H

#include "device/panel.h"

struct bypass {
	const struct panel *panel;
	char *suspect;		/* why a program that was started cannot be wrapped; or NULL */
	int watch;		/* is readable when a bus has been opened; or -1 */
	int announced;		/* how many opens by wrapped processes the watch has yet to see */
	int claim;		/* by which the chip is borrowed, or -1 */
	bool stray_open;	/* a process that is not wrapped has opened a bus */
	bool has_begun;		/* a program has gone round the wrapper */
	bool needs_repair;	/* one did so again, while the chip was not borrowed */
};

void bypass_open(struct bypass *bypass, const struct panel *panel);
void bypass_expect(struct bypass *bypass, const char *why, bool at_once);
void bypass_check_watch(struct bypass *bypass);
void bypass_end(struct bypass *bypass);
void bypass_close(struct bypass *bypass, bool has_drawn);

#endif
