/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WRAP_H
#define WRAP_H

char *wrap_find_library(void);
void wrap_environment(const char *library, const char *key, const char *session,
		      const char *panels);
_Noreturn void wrap_exec(char **command);
void wrap_refuse_unwrappable(char **command);

#endif
