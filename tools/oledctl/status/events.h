/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EVENTS_H
#define EVENTS_H

#include "util.h"

/* What the status screen waits for, besides the time and being told to stop. */
struct events {
	int fd;			/* readable when anything has happened */
	int signals, button;
	const char *button_path;
	bool has_warned;
	bool shutting_down;
};

void events_open(struct events *events, const char *button_path);
void events_watch_claim(struct events *events, int claim);
bool events_button_is_missing(const struct events *events);
bool events_take(struct events *events);

#endif
