// SPDX-License-Identifier: GPL-2.0
/* oledctl show. */

#include "commands/commands.h"
#include "commands/fitting.h"
#include "image/format.h"
#include "image/still.h"

static void run(const struct args *args)
{
	struct fitting fitting = fitting_get(args, DITHER_DIFFUSE);
	struct target target = target_open_for_message(args);
	struct wanted wanted = {
		.side = 2 * MAX(target.width, target.height),
		.unscaled = fitting.fit == FIT_NONE,
		.background = fitting.background,
	};
	struct picture *source, *picture;
	struct tones tones = { 0 };
	struct input input;

	input_open(&input, args->words[0]);
	input_read_picture(&input);
	/* In a drawing, the greys at an edge only smooth it. Dithering them would roughen it. */
	if (format_of(&input) == FORMAT_SVG && !fitting.chosen)
		fitting.dither = DITHER_AREAS;
	source = still_decode(&input, &wanted);
	tones_add(&tones, source);
	picture = fitting_apply(&fitting, &target, source, &tones);
	if (fitting_loses_dots(&fitting, &target, source, &tones))
		notice("%s has %dx%d dots, too many for %dx%d; if it is a QR code, encode less",
		       input.name, source->width / tones.grid.pitch,
		       source->height / tones.grid.pitch, target.width, target.height);
	if (picture_is_dark(picture))
		notice("%s comes out all dark; if it is black on clear, try --background white",
		       input.name);
	target_show(&target, picture);
}

const struct command show_command = {
	.name = "show",
	.arguments = "FILE",
	.summary = "show a picture; - is standard input",
	.notes = "It may be " FORMAT_NAMES ".\n"
		 "Limits: " G_STRINGIFY(MAX_FILE_MIB) " MiB, and " G_STRINGIFY(MAX_MEGAPIXELS)
		 " megapixels (JPEG: " G_STRINGIFY(MAX_JPEG_MEGAPIXELS) "; TIFF, WebP and SVG: "
		 G_STRINGIFY(MAX_BULKY_MEGAPIXELS) ").",
	.least = 1,
	.most = 1,
	.options = { fitting_options, hold_options, turning_options, file_options, panel_options },
	.run = run,
};
