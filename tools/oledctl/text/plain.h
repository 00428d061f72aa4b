/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PLAIN_H
#define PLAIN_H

#include "util.h"

/* plain.c */
const char *plain_skip_escape(const char *at);
char *plain_text(const char *text);

/* redraw.c */
void plain_redraw_lines(GString *text);

#endif
