/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DIRECT_H
#define DIRECT_H

#include "picture.h"
#include "setup/module.h"
#include "setup/wire.h"

/* @wire is an I2C bus, set to the module's address. */
void direct_flood(const struct wire *wire);
const char *direct_read_chip(const struct wire *wire);
void direct_show(const struct wire *wire, const struct module *module,
		 const struct picture *picture);
void direct_switch_off(const struct wire *wire, const struct preset *preset);

#endif
