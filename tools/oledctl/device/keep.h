/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KEEP_H
#define KEEP_H

#include "../../../drivers/uapi.h"
#include "device/panel.h"
#include "picture.h"

/* In place of a hold's length: the status screen's own applies. */
#define USUAL_HOLD	(-1)

int keep_try(int fd, const struct picture *picture, uint32_t flags, uint32_t ms);
_Noreturn void keep_fail(const struct panel *panel, int error);
void keep_picture(const struct panel *panel, int fd, const struct picture *picture, uint32_t flags);
void keep_message(const struct panel *panel, int fd, const struct picture *picture,
		  int64_t hold_ms);
int keep_claim(const struct panel *panel, int fd, uint32_t kind);
int keep_borrow_chip(int fd);
void keep_brightness(int claim, uint8_t level);
void keep_dismiss(const struct panel *panel, int fd);

#endif
