/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DITHER_H
#define DITHER_H

#include "picture.h"

enum dither { DITHER_DIFFUSE, DITHER_ORDERED, DITHER_NONE, DITHER_AREAS };

void dither(struct picture *picture, enum dither method, int levels);
void dither_by_threshold(struct picture *picture, int least_lit);

#endif
