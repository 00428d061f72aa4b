/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LINES_H
#define LINES_H

#include "util.h"

char *line_from_bytes(const char *bytes, size_t size);
char *line_cut(const char *text, int size, int width);
char *line_cut_name(const char *name, int size, int width);
char **lines_break(const char *text, int size, int width, int most);

#endif
