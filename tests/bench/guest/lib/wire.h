/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WIRE_H
#define WIRE_H

#include "util.h"

void wire_send(int address, const uint8_t *bytes, size_t len);
uint8_t wire_receive(int address);

/* One message to the module at 0x3c, control byte first, behind any driver's back. */
#define WIRE(...) wire_send(0x3c, (uint8_t[]){ __VA_ARGS__ }, sizeof((uint8_t[]){ __VA_ARGS__ }))

#endif
