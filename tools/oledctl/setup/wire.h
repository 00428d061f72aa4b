/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WIRE_H
#define WIRE_H

#include "util.h"

#define WIRE_COMMANDS	0x00	/* the control bytes */
#define WIRE_DATA	0x40

#define wire_command(fd, ...) \
	wire_put(fd, WIRE_COMMANDS, (uint8_t[]){ __VA_ARGS__ }, sizeof((uint8_t[]){ __VA_ARGS__ }))

int wire_open(int bus);
bool wire_has_device(int fd, int address);
bool wire_answers(int fd, int address, bool may_read);
void wire_put(int fd, int control, const uint8_t *bytes, size_t len);
bool wire_get(int fd, int control, uint8_t *bytes, size_t len);

#endif
