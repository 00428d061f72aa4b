/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SCALE_H
#define SCALE_H

#include "picture.h"

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

void scale(struct picture *to, const struct picture *from, enum fit fit, bool whole);

#endif
