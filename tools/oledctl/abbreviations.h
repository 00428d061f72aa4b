/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ABBREVIATIONS_H
#define ABBREVIATIONS_H

#include "util.h"

const char *abbreviation_as_released(const char *command, const char *prefix);
bool abbreviation_means_items(const char *name, const char *value);

#endif
