/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PLAIN_H
#define PLAIN_H

#include "util.h"

char *plain_text(const char *text);
void plain_redraw_lines(GString *text);

#endif
