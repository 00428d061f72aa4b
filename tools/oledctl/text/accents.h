/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ACCENTS_H
#define ACCENTS_H

#include "text/bitmap_font.h"

bool accented_measure(const struct strike *strike, gunichar character, struct glyph_box *box);
void accented_draw(const struct strike *strike, gunichar character, struct picture *picture, int x,
		   int baseline);

#endif
