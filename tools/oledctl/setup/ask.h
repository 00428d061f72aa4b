/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ASK_H
#define ASK_H

#include "util.h"

int ask(const char *question, const char *const *answers);
bool ask_yes(const char *question);
bool ask_yes_or(const char *question, bool usual);
bool answers_are_scripted(void);
#define ASK(question, ...) ask(question, (const char *[]){ __VA_ARGS__, NULL })

#endif
