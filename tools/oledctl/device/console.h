/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CONSOLE_H
#define CONSOLE_H

#include <linux/vt.h>

#include "device/panel.h"

int console_in_front(void);
bool console_is_on(const struct panel *panel, int tty);
void console_repaint(const struct panel *panel);
void console_end_turn(const struct panel *panel);
void console_bring(const struct panel *panel, int first, int last);
const char *console_remove(const struct panel *panel);

#endif
