/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FBDEV_H
#define FBDEV_H

#include "panel.h"
#include "picture.h"

bool fbdev_write(const struct panel *panel, const struct picture *picture);
void fbdev_activate(const struct panel *panel);

#endif
