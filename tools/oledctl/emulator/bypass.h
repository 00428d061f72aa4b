/* SPDX-License-Identifier: GPL-2.0 */
#ifndef REPAIR_H
#define REPAIR_H

#include "device/panel.h"

int repair_watch_buses(void);
bool repair_bus_was_opened(int watch);
bool repair_chip(const struct panel *panel);

#endif
