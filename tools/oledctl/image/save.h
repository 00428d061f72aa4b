/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SAVE_H
#define SAVE_H

#include "picture.h"

char *save_follow_links(const char *path);
void save_png(const struct picture *picture, const char *path);
void save_as_text(const struct picture *picture, int columns);

#endif
