/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ART_H
#define ART_H

#include "text/typeset.h"

bool art_has_boxes(const char *text);
bool art_is_drawing(const char *text);
struct picture *art_draw(const struct typesetter *setter, const char *text, int width, int height);

#endif
