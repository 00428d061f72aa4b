/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SCRIPTS_H
#define SCRIPTS_H

#include "text/typeset.h"

void scripts_warn_if_unshaped(const struct typesetter *setter);
bool scripts_warn_if_missing(const struct typesetter *setter);

#endif
