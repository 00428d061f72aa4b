/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WIRE_H
#define WIRE_H

#include "util.h"

#define WIRE_COMMANDS	0x00	/* the control bytes */
#define WIRE_DATA	0x40

/* An I2C bus, and the chip on it that was last asked whether it answers. */
struct wire {
	int fd;
	int address;
	unsigned long abilities;	/* the adapter's I2C_FUNC_* bits */
};

#define wire_command(wire, ...) \
	wire_put(wire, WIRE_COMMANDS, (uint8_t[]){ __VA_ARGS__ }, \
		 sizeof((uint8_t[]){ __VA_ARGS__ }))

bool wire_open(struct wire *wire, int bus);
bool wire_has_device(struct wire *wire, int address);
bool wire_answers(struct wire *wire, int address, bool may_read);
void wire_put(const struct wire *wire, int control, const uint8_t *bytes, size_t len);
bool wire_get(const struct wire *wire, int control, uint8_t *bytes, size_t len);

#endif
