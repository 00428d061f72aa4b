/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DIRECT_H
#define DIRECT_H

#include "picture.h"
#include "setup/module.h"

/* @wire is an I2C bus, set to the module's address. */
void direct_flood(int wire);
const char *direct_read_chip(int wire);
void direct_show(int wire, const struct module *module, const struct picture *picture);
void direct_switch_off(int wire, const struct preset *preset);

#endif
