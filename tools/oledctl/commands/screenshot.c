// SPDX-License-Identifier: GPL-2.0
/* oledctl screenshot. */

#include <sys/ioctl.h>

#include "commands/commands.h"
#include "commands/target.h"
#include "image/save.h"
#include "image/still.h"

static void run(const struct args *args)
{
	const struct panel *panel = panel_find(panel_wanted(args));
	char *path = g_build_filename(panel->device, "screenshot", NULL);
	struct winsize terminal = { .ws_col = UINT16_MAX };
	struct picture *picture;
	struct input input;

	if (access(path, R_OK))
		fail_to_open(path);
	input_open(&input, path);
	input_read_picture(&input);
	picture = still_decode(&input, &(struct wanted){ 0 });
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal);
	if (args->words[0])
		save_png(picture, args->words[0]);
	else
		save_as_text(picture, terminal.ws_col);
	if (!panel_responds(panel))
		notice("%s does not answer; this is what it should show", panel->name);
}

const struct command screenshot_command = {
	.name = "screenshot",
	.arguments = "[FILE]",
	.summary = "save what the panel shows as a PNG, or draw it here",
	.most = 1,
	.options = { panel_options },
	.run = run,
};
