/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPLEEN_H
#define SPLEEN_H

#include "text/glyph.h"

struct glyph spleen_own_glyph(gunichar character, int size);

#endif
