/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "image.h"

#define CURSOR_ON	"\033[?25h"
#define CURSOR_OFF	"\033[?25l"
#define CLEAR_SCREEN	"\033[0m\033[H\033[2J"

void console_enable(bool enable);
void console_write(const char *string);
void console_type(char key);
bool console_set_font(const char *name);
void console_move(const char *framebuffer);
void console_remove(void);
void console_blank(void);
bool console_is_blank(void);
void console_render(struct image *image);

#endif
