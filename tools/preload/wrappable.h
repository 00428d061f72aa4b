/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WRAPPABLE_H
#define WRAPPABLE_H

char *why_not_wrappable(const char *command, const char *library);

#endif
