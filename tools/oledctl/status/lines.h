/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LINES_H
#define LINES_H

#include "util.h"

char *line_cut(const char *text, int room);
char *line_cut_name(const char *name, int room);
char **lines_break(const char *text, int room, int most);

#endif
