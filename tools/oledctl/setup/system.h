/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SYSTEM_H
#define SYSTEM_H

#include "setup/module.h"
#include "setup/wire.h"

#define RUN(...) system_run((const char *[]){ __VA_ARGS__, NULL })

bool system_run(const char *const *words);
bool system_open_bus(struct wire *wire, int bus, bool may_turn_on);
bool system_wait_for_panel(const struct module *module);
bool system_apply(const struct module *module);
void system_take_back(const struct module *module);

#endif
