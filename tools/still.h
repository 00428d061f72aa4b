/* SPDX-License-Identifier: GPL-2.0 */
#ifndef STILL_H
#define STILL_H

#include "input.h"
#include "picture.h"

struct picture *still_decode(const struct input *input, int least_side, uint8_t background);

#endif
