// SPDX-License-Identifier: GPL-2.0
/* The options that say where a picture goes and which way up, and sending it there. */

#include "commands/target.h"
#include "device/keep.h"
#include "device/kms.h"
#include "image/save.h"

#define MAX_GLASS_SIDE	1024

static const char *panel_name, *output, *glass;
static int rotation, levels;
static bool invert;

static void parse_rotation(const char *value)
{
	rotation = 90 * CHOICE("--rotate", value, "0", "90", "180", "270");
}

static void parse_levels(const char *value)
{
	levels = CHOICE("--levels", value, "2", "16") ? GREY_LEVELS : MONO_LEVELS;
}

const struct option_spec panel_options[] = {
	{ "panel", 'p', "NAME", "which of several: 1-003c, spi0.0 (or $OLEDCTL_PANEL)",
	  .text = &panel_name },
	{ 0 }
};

const struct option_spec turning_options[] = {
	{ "rotate", 'r', "DEGREES", "turn clockwise by 90, 180 or 270", .parse = parse_rotation },
	{ "invert", 'i', NULL, "swap lit and dark", .flag = &invert },
	{ 0 }
};

const struct option_spec file_options[] = {
	{ "output", 'o', "FILE", "write a PNG, and need no panel", .text = &output },
	{ "glass", 0, "WxH", "its size (default: 128x64)", .text = &glass },
	{ "levels", 0, "COUNT", "its greys: 2 (default) or 16", .parse = parse_levels },
	{ 0 }
};

/* By --panel, or NULL. */
const char *panel_named(void)
{
	return panel_name;
}

/* The same, or by the environment. */
const char *panel_wanted(void)
{
	const char *name = getenv("OLEDCTL_PANEL");

	return panel_name ?: name && *name ? name : NULL;
}

struct target target_open(void)
{
	struct target target = { 0 };

	if (glass && !output)
		misuse("--glass goes with --output; a panel has its own size");
	if (levels && !output)
		misuse("--levels goes with --output; a panel has its own levels");
	if (output && panel_name)
		misuse("give --output or --panel, not both");
	if (output) {
		parse_size("--glass", glass ?: "128x64", MAX_GLASS_SIDE, &target.width,
			   &target.height);
		target.levels = levels ?: MONO_LEVELS;
	} else {
		target.panel = panel_find(panel_wanted());
		kms_measure(target.panel, &target.width, &target.height);
		target.levels = panel_levels(target.panel);
	}
	if (rotation % 180)
		return (struct target){ target.panel, target.height, target.width, target.levels };
	return target;
}

/* Apply --rotate and --invert. The result takes the place of @picture. */
struct picture *target_turn(struct picture *picture)
{
	if (invert)
		picture_invert(picture);
	return picture_turn(picture, rotation);
}

/* @picture has been turned. On a panel it stays when we have gone. */
void target_show(const struct target *target, const struct picture *picture)
{
	int card;

	if (!target->panel) {
		save_png(picture, output);
		return;
	}
	/* As master, so as to know that no other program's picture is in front. */
	card = kms_open_as_master(target->panel);
	keep_picture(target->panel, card, picture, 0);
	close(card);
	panel_check_health(target->panel);
}
