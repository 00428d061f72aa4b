// SPDX-License-Identifier: GPL-2.0
/* The options that say how a picture is scaled and dithered, and doing so. */

#include "commands/fitting.h"

const struct option_spec fitting_options[] = {
	{ "fit", 0, "HOW", "contain (default), cover, stretch or none" },
	{ "dither", 'd', "HOW", "diffuse (show's default), ordered (play's) or none" },
	{ "threshold", 't', "GREY", "light this grey (1 to 255) and above; do not dither" },
	{ "background", 'b', "WHAT", "black (default) or white: margins and transparency" },
	{ 0 }
};

struct fitting fitting_get(const struct args *args, enum dither usual)
{
	int threshold = option_number(args, "threshold", 0, 1, LIT);
	struct fitting fitting = {
		.fit = OPTION_CHOICE(args, "fit", 0, "contain", "cover", "stretch", "none"),
		.dither = OPTION_CHOICE(args, "dither", threshold ? DITHER_NONE : usual, "diffuse",
					"ordered", "none"),
		.threshold = threshold,
		.background = LIT * OPTION_CHOICE(args, "background", 0, "black", "white"),
		.chosen = threshold || option_given(args, "dither"),
	};

	if (threshold && fitting.dither != DITHER_NONE)
		misuse("--threshold works only with --dither none");
	return fitting;
}

static bool is_small(const struct target *target, const struct picture *source)
{
	return source->width <= target->width && source->height <= target->height;
}

/* Whether it was drawn dot by dot, as far as @tones can tell from the pictures added so far. */
bool fitting_may_be_art(const struct target *target, const struct picture *source,
			const struct tones *tones)
{
	return tones->count <= 2 && (is_small(target, source) || tones->grid.pitch != 1);
}

static bool is_enlarged_art(const struct fitting *fitting, const struct target *target,
			    const struct picture *source, const struct tones *tones)
{
	return tones->count == 2 && tones->grid.pitch > 1 && fitting->fit == FIT_CONTAIN &&
	       !is_small(target, source);
}

/* Art that was enlarged until it no longer fits, made small again; or NULL. */
static struct picture *shrink_art(const struct fitting *fitting, const struct target *target,
				  const struct picture *source, const struct tones *tones)
{
	if (!is_enlarged_art(fitting, target, source, tones))
		return NULL;
	return grid_shrink(&tones->grid, source, target->width, target->height);
}

/* Whether it is such art, but has more dots than the target has pixels. */
bool fitting_loses_dots(const struct fitting *fitting, const struct target *target,
			const struct picture *source, const struct tones *tones)
{
	g_autofree struct picture *shrunk = shrink_art(fitting, target, source, tones);

	return !shrunk && is_enlarged_art(fitting, target, source, tones);
}

/* It keeps its own greys if the panel can tell them apart. Otherwise the lighter is lit. */
static void reduce_art(struct picture *picture, const struct tones *tones, int levels)
{
	if (levels > MONO_LEVELS &&
	    nearest_grey(tones->darker, levels) != nearest_grey(tones->lighter, levels))
		dither(picture, DITHER_NONE, levels);
	else
		dither_by_threshold(picture, tones_middle(tones));
}

/*
 * A new picture: @source scaled, dithered and turned. Art in two @tones was drawn dot by dot, so
 * each dot becomes a whole number of pixels, and it is not dithered.
 */
struct picture *fitting_apply(const struct fitting *fitting, const struct target *target,
			      const struct picture *source, const struct tones *tones)
{
	struct picture *picture = picture_new(target->width, target->height);
	g_autofree struct picture *shrunk = shrink_art(fitting, target, source, tones);
	bool art = shrunk || (tones->count == 2 && is_small(target, source));

	memset(picture->pixels, fitting->background, picture_area(picture));
	scale(picture, shrunk ?: source, fitting->fit, art);
	if (art && !fitting->chosen) {
		if (fitting->fit == FIT_STRETCH)
			tones_sharpen(tones, picture);
		reduce_art(picture, tones, target->levels);
	} else if (fitting->threshold) {
		dither_by_threshold(picture, fitting->threshold);
	} else {
		dither(picture, fitting->dither, target->levels);
	}
	return target_turn(target, picture);
}
