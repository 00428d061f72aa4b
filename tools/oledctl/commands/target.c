// SPDX-License-Identifier: GPL-2.0
/* The options that say where a picture goes and which way up, and sending it there. */

#include "commands/target.h"
#include "device/keep.h"
#include "device/kms.h"
#include "image/save.h"

#define MAX_GLASS_SIDE		1024
#define MAX_HOLD_SECONDS	86400

const struct option_spec panel_options[] = {
	{ "panel", 'p', "NAME", "which panel, such as 1-003c (or $OLEDCTL_PANEL)" },
	{ 0 }
};

const struct option_spec turning_options[] = {
	{ "rotate", 'r', "DEGREES", "turn clockwise by 90, 180 or 270" },
	{ "invert", 'i', NULL, "swap lit and dark" },
	{ 0 }
};

const struct option_spec file_options[] = {
	{ "output", 'o', "FILE", "write a PNG, and need no panel (or $OLEDCTL_OUTPUT)" },
	{ "glass", 0, "WxH", "the PNG's size (or $OLEDCTL_GLASS; default: 128x64)" },
	{ "levels", 0, "COUNT", "the PNG's greys, 2 (default) or 16 (or $OLEDCTL_LEVELS)" },
	{ 0 }
};

const struct option_spec hold_options[] = {
	{ "hold", 0, "SECONDS", "keep the status screen away this long, or forever" },
	{ 0 }
};

/* An empty variable counts as one that is not set. */
static const char *option_or_variable(const struct args *args, const char *option,
				      const char *variable)
{
	const char *value = getenv(variable);

	return option_text(args, option) ?: value && *value ? value : NULL;
}

/* By --panel or by the environment; or NULL. */
const char *panel_wanted(const struct args *args)
{
	return option_or_variable(args, "panel", "OLEDCTL_PANEL");
}

/*
 * The file that takes the place of the panel, by --output or by the environment; or NULL. The
 * command line overrules the environment, so --panel always means a real panel.
 */
const char *output_wanted(const struct args *args)
{
	if (!option_given(args, "panel"))
		return option_or_variable(args, "output", "OLEDCTL_OUTPUT");
	if (option_given(args, "output"))
		misuse("give --output or --panel, not both");
	return NULL;
}

static void describe_file(struct target *target, const struct args *args)
{
	const char *glass = option_or_variable(args, "glass", "OLEDCTL_GLASS") ?: "128x64";
	const char *levels = option_or_variable(args, "levels", "OLEDCTL_LEVELS") ?: "2";

	parse_size(option_given(args, "glass") ? "--glass" : "OLEDCTL_GLASS", glass, MAX_GLASS_SIDE,
		   &target->width, &target->height);
	target->levels = CHOICE(option_given(args, "levels") ? "--levels" : "OLEDCTL_LEVELS",
				levels, "2", "16") ? GREY_LEVELS : MONO_LEVELS;
}

static void describe_panel(struct target *target, const struct args *args, const char *name)
{
	if (option_given(args, "glass"))
		misuse("--glass goes with --output; a panel has its own size");
	if (option_given(args, "levels"))
		misuse("--levels goes with --output; a panel has its own levels");
	target->panel = panel_find(name);
	kms_measure(target->panel, &target->width, &target->height);
	target->levels = panel_levels(target->panel);
}

/* As target_open(), but the caller has chosen the panel. */
struct target target_open_panel(const struct args *args, const char *name)
{
	struct target target = {
		.output = output_wanted(args),
		.rotation = 90 * OPTION_CHOICE(args, "rotate", 0, "0", "90", "180", "270"),
		.invert = option_given(args, "invert"),
		.hold_ms = USUAL_HOLD,
	};

	if (target.output)
		describe_file(&target, args);
	else
		describe_panel(&target, args, name);
	if (target.rotation % 180) {
		int width = target.width;

		target.width = target.height;
		target.height = width;
	}
	return target;
}

/*
 * If output_wanted() names a file, no device is touched. The command need not take any of the
 * options above: then the environment alone decides.
 */
struct target target_open(const struct args *args)
{
	return target_open_panel(args, panel_wanted(args));
}

static int64_t hold_wanted(const struct args *args)
{
	const char *hold = option_text(args, "hold");
	guint64 seconds;

	if (!hold)
		return USUAL_HOLD;
	if (!strcmp(hold, "forever"))
		return SSD1306_HOLD_FOREVER;
	if (!g_ascii_string_to_unsigned(hold, 10, 0, MAX_HOLD_SECONDS, &seconds, NULL))
		misuse("--hold must be forever, or seconds from 0 to %d, not '%s'",
		       MAX_HOLD_SECONDS, hold);
	return 1000 * seconds;
}

/* The same, for a command that takes hold_options. */
struct target target_open_for_message(const struct args *args)
{
	int64_t hold_ms = hold_wanted(args);
	struct target target = target_open(args);

	target.hold_ms = hold_ms;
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
	card = kms_open_as_guest(target->panel);
	keep_message(target->panel, card, picture, target->hold_ms);
	close(card);
	panel_check_health(target->panel);
	panel_say_if_covered(target->panel);
}
