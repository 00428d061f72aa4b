/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ACCENTS_H
#define ACCENTS_H

#include "text/glyph.h"

struct glyph accent_add(const struct glyph *letter, gunichar mark);
bool accent_is_above(gunichar mark);

#endif
