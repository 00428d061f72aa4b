/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EMULATOR_RECORDER_H
#define EMULATOR_RECORDER_H

#include "emulator/chip.h"

struct recording {
	GByteArray *commands;
	bool turned_on;
	bool ended;	/* the program has; otherwise it still runs */
};

struct recording recorder_listen(const struct ssd1306_chip *facts, int socket, int pidfd);

#endif
