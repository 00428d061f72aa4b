/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ENCODING_H
#define ENCODING_H

#include "input.h"

GIConv encoding_open(const struct input *input, const char *named);
char *encoding_decode(const struct input *input, const char *named);
char *encoding_salvage(const char *bytes, size_t size);

#endif
