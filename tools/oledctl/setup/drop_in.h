/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DROP_IN_H
#define DROP_IN_H

char *drop_in_for(const char *unit);
void drop_in_write(const char *unit, const char *text);

#endif
