/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TARGET_H
#define TARGET_H

#include "device/panel.h"
#include "options.h"
#include "picture.h"

/* Where a command's picture goes. */
struct target {
	const struct panel *panel;	/* NULL if it is a file */
	const char *output;
	int width, height;		/* as the user sees it: --rotate may swap them */
	int levels, rotation;
	bool invert;
	int64_t hold_ms;		/* or USUAL_HOLD */
};

extern const struct option_spec panel_options[], turning_options[], file_options[], hold_options[];

const char *panel_wanted(const struct args *args);
const char *output_wanted(const struct args *args);

struct target target_open(const struct args *args);
struct target target_open_panel(const struct args *args, const char *name);
struct target target_open_for_message(const struct args *args);
struct picture *target_turn(const struct target *target, struct picture *picture);
void target_show(const struct target *target, const struct picture *picture);

#endif
