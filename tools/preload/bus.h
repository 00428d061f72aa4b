/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BUS_H
#define BUS_H

int bus_of(int fd);
int panel_of(int fd);

#endif
