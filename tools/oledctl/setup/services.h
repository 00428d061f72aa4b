/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SERVICES_H
#define SERVICES_H

#include "util.h"

enum at_boot { AT_BOOT_STATUS, AT_BOOT_CONSOLE, AT_BOOT_NOTHING, AT_BOOT_AS_BEFORE };

bool services_name_bus_users(int bus);
void services_ask_about_bus_users(void);
void services_start_again(void);
void services_settle(void);
void services_show_at_boot(enum at_boot what, bool now);

#endif
