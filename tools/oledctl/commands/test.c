// SPDX-License-Identifier: GPL-2.0
/* oledctl test, and oledctl clear: the pictures that need no input. */

#include "commands/commands.h"
#include "commands/target.h"
#include "device/board.h"
#include "image/pattern.h"

static void show_pattern(const struct args *args)
{
	struct target target = target_open(args);
	struct picture *picture = picture_new(target.width, target.height);
	bool greys = target.levels == GREY_LEVELS;

	pattern_draw(picture);
	if (greys)
		pattern_add_levels(picture);
	target_show(&target, picture);
	if (!target.panel)
		return;
	printf("%s%s", greys ? pattern_levels_legend : "", pattern_legend);
	if (board_config())
		fputs(pattern_pi_remedies, stdout);
	else
		puts("If you do not, run 'sudo oledctl setup', and say what you see.");
}

const struct command test_command = {
	.name = "test",
	.arguments = "",
	.summary = "show a pattern that exposes wrong settings",
	.options = { file_options, panel_options },
	.run = show_pattern,
};

static void clear(const struct args *args)
{
	struct target target = target_open_for_message(args);

	target_show(&target, picture_new(target.width, target.height));
}

const struct command clear_command = {
	.name = "clear",
	.arguments = "",
	.summary = "make the panel dark",
	.options = { hold_options, file_options, panel_options },
	.run = clear,
};
