/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_FILE_H
#define RUN_FILE_H

#include "emulator/file.h"
#include "options.h"

struct frame_file run_file_open(const struct args *args);

#endif
