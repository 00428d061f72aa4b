/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KEEP_H
#define KEEP_H

#include "../../../drivers/uapi.h"
#include "device/panel.h"
#include "picture.h"

int keep_try(int fd, const struct picture *picture, uint32_t flags, uint32_t yield_ms);
_Noreturn void keep_fail(const struct panel *panel, int error);
void keep_picture(const struct panel *panel, int fd, const struct picture *picture, uint32_t flags);

#endif
