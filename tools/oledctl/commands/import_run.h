/* SPDX-License-Identifier: GPL-2.0 */
#ifndef IMPORT_RUN_H
#define IMPORT_RUN_H

#include "import/listing.h"

struct listing *import_run(char **command, const struct ssd1306_chip *chip);

#endif
