/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "options.h"

extern const struct command list_command, status_command, text_command, show_command, play_command;
extern const struct command run_command, test_command, clear_command, screenshot_command;
extern const struct command brightness_command, power_command, get_command, set_command;
extern const struct command console_command, setup_command, import_command;

#endif
