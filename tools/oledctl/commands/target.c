// SPDX-License-Identifier: GPL-2.0
/* The options that say where a picture goes and which way up, and sending it there. */

#include "commands/target.h"
#include "device/keep.h"
#include "device/kms.h"
#include "image/save.h"

#define MAX_GLASS_SIDE	1024

const struct option_spec panel_options[] = {
	{ "panel", 'p', "NAME", "which of several: 1-003c, spi0.0 (or $OLEDCTL_PANEL)" },
	{ 0 }
};

const struct option_spec turning_options[] = {
	{ "rotate", 'r', "DEGREES", "turn clockwise by 90, 180 or 270" },
	{ "invert", 'i', NULL, "swap lit and dark" },
	{ 0 }
};

const struct option_spec file_options[] = {
	{ "output", 'o', "FILE", "write a PNG, and need no panel" },
	{ "glass", 0, "WxH", "its size (default: 128x64)" },
	{ "levels", 0, "COUNT", "its greys: 2 (default) or 16" },
	{ 0 }
};

/* By --panel or by the environment; or NULL. */
const char *panel_wanted(const struct args *args)
{
	const char *name = getenv("OLEDCTL_PANEL");

	return option_text(args, "panel") ?: name && *name ? name : NULL;
}

struct target target_open(const struct args *args)
{
	const char *glass = option_text(args, "glass");
	struct target target = {
		.output = option_text(args, "output"),
		.levels = OPTION_CHOICE(args, "levels", 0, "2", "16") ? GREY_LEVELS : MONO_LEVELS,
		.rotation = 90 * OPTION_CHOICE(args, "rotate", 0, "0", "90", "180", "270"),
		.invert = option_given(args, "invert"),
	};
	int width, height;

	if (glass && !target.output)
		misuse("--glass goes with --output; a panel has its own size");
	if (option_given(args, "levels") && !target.output)
		misuse("--levels goes with --output; a panel has its own levels");
	if (option_given(args, "panel") && target.output)
		misuse("give --output or --panel, not both");
	if (target.output) {
		parse_size("--glass", glass ?: "128x64", MAX_GLASS_SIDE, &width, &height);
	} else {
		target.panel = panel_find(panel_wanted(args));
		kms_measure(target.panel, &width, &height);
		target.levels = panel_levels(target.panel);
	}
	target.width = target.rotation % 180 ? height : width;
	target.height = target.rotation % 180 ? width : height;
	return target;
}

/* Apply --rotate and --invert. The result takes the place of @picture. */
struct picture *target_turn(const struct target *target, struct picture *picture)
{
	if (target->invert)
		picture_invert(picture);
	return picture_turn(picture, target->rotation);
}

/* @picture has been turned. On a panel it stays when we have gone. */
void target_show(const struct target *target, const struct picture *picture)
{
	int card;

	if (!target->panel) {
		save_png(picture, target->output);
		return;
	}
	/* As master, so as to know that no other program's picture is in front. */
	card = kms_open_as_master(target->panel);
	keep_picture(target->panel, card, picture, 0);
	close(card);
	panel_check_health(target->panel);
}
