/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EMULATOR_SERVER_H
#define EMULATOR_SERVER_H

#include "device/panel.h"
#include "emulator/file.h"
#include "emulator/session.h"

bool server_start(const struct session *session, int number, const struct panel *panel);
bool server_start_on_file(const struct session *session, struct frame_file *file);

#endif
