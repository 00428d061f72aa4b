/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PLOT_H
#define PLOT_H

#include "status/area.h"
#include "status/reading.h"

int plots_height(const struct area *page, int count);
void plots_draw(const struct area *area, const struct reading *first, int count);

#endif
