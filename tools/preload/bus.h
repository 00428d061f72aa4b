/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BUS_H
#define BUS_H

#include <stdbool.h>

struct statx;

bool is_i2c_dev(const struct statx *file);
int bus_of(int fd);
int bus_simulate(int fd);
int panel_of(int fd);
bool is_diverted(int fd);

#endif
