/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BOARD_H
#define BOARD_H

#include "util.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
/* Where setup records each display that no device tree describes. */
#define SETUP_RULES	"/etc/udev/rules.d/90-oledctl-setup.rules"

const char *board_config(void);
char *board_headers_package(const char *kernel);

#endif
