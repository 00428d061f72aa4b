/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EVENTS_H
#define EVENTS_H

#include "device/panel.h"

/* What the status screen waits for, besides the time and being told to stop. */
struct events {
	int fd;			/* readable when anything has happened */
	int signals, closes, button;
	const char *button_path;
	bool has_warned;
	bool shutting_down;
};

void events_open(struct events *events, const char *button_path);
void events_watch_panel(struct events *events, const struct panel *panel);
bool events_take(struct events *events);

#endif
