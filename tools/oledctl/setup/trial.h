/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TRIAL_H
#define TRIAL_H

#include "setup/module.h"
#include "setup/wire.h"

void trial_identify(struct module *module, const struct wire *wire);

#endif
