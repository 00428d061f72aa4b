/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARAMETER_H
#define PARAMETER_H

#include "driver/node.h"

extern const char overlay_parameters[];

char *parameter_for(const struct property *property);
bool parameter_apply(struct node *node, const char *word);

#endif
