/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPEED_H
#define SPEED_H

#include "setup/module.h"

int speed_offer(const struct module *module);

#endif
