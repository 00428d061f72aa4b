/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PATTERN_H
#define PATTERN_H

#include "picture.h"

extern const char pattern_legend[], pattern_pi_remedies[], pattern_levels_legend[];

void pattern_draw(struct picture *picture);
void pattern_add_levels(struct picture *picture);

#endif
