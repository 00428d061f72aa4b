/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TRACE_H
#define TRACE_H

#include "emulator/chip.h"
#include "picture.h"

void trace_write(const char *panel, const uint8_t *message, size_t len, const struct chip *before,
		 const struct chip *after);
void trace_read(const char *panel, const uint8_t *message, size_t len);
void trace_frame(const char *panel, const struct picture *picture);

#endif
