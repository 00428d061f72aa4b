/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CLOCK_H
#define CLOCK_H

#include "status/area.h"
#include "status/reading.h"

void clock_draw(const struct area *area, const struct reading *clock);

#endif
