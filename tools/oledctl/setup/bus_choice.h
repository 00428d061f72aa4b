/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BUS_CHOICE_H
#define BUS_CHOICE_H

#include "setup/setup.h"

void bus_choose(struct setup *setup);

#endif
