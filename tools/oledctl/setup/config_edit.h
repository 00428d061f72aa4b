/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CONFIG_EDIT_H
#define CONFIG_EDIT_H

#include "setup/config_find.h"

char *config_kept_parameters(const struct old_lines *old, const struct module *module);
void config_put_module(struct config *config, const struct old_lines *old,
		       const struct module *module);

#endif
