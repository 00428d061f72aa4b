/* SPDX-License-Identifier: GPL-2.0 */
#ifndef QUIRKS_H
#define QUIRKS_H

#include "input.h"

size_t quirks_fix_header(const struct input *input, GByteArray *header);
void quirks_space_out(const uint8_t *digits, size_t len, GByteArray *spaced);
void quirks_unwrap_icon(struct input *input);

#endif
