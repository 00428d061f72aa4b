/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIMULATED_H
#define SIMULATED_H

#include <stdbool.h>

/*
 * What is opened in place of a simulated bus. Every machine has this character device, anybody
 * may open it, and a write that escapes us fails instead of being lost in silence.
 */
#define STAND_IN	"/dev/full"

bool prepare_open(int directory, const char *path);
const char *to_look_at(const char *path);

#endif
