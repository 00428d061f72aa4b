/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCHCTL_H
#define BENCHCTL_H

#include "console.h"
#include "device.h"

/* watch.c */
void show(const char *path);
void pass_keys(void);
int follow(int seconds, const char *path, char **command);

/* record.c */
void print_view(FILE *stream, const struct oled_view *view);
void print_commands(const struct oled_first_commands *commands);
void print_registers(const struct oled_registers *registers);
int film(const char *command);

#endif
