/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DASHBOARD_H
#define DASHBOARD_H

#include "picture.h"
#include "status/reading.h"

int dashboard_draw(struct picture *picture, int levels, const struct readings *readings,
		   unsigned int page, unsigned int shift);

#endif
