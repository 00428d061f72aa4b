/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ABSENT_H
#define ABSENT_H

#include "util.h"

#define BUSES	"/sys/bus/{i2c,spi}"

bool absent_is_expected(int found);
const char *absent_why(void);

#endif
