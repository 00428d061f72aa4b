/* SPDX-License-Identifier: GPL-2.0 */
#ifndef INK_H
#define INK_H

#include <cairo.h>

#include "picture.h"

void ink_light(struct picture *picture, cairo_surface_t *surface, int levels);

#endif
