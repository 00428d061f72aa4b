/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BUS_H
#define BUS_H

#include <stdbool.h>

int bus_of(int fd);
int panel_of(int fd);
bool is_diverted(int fd);

#endif
