/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FITTING_H
#define FITTING_H

#include "commands/target.h"
#include "image/dither.h"
#include "image/scale.h"
#include "image/tones.h"

struct fitting {
	enum fit fit;
	enum dither dither;
	int threshold;	/* 0 if none was given */
	uint8_t background;
	bool chosen;	/* the user has said how greys are to be reduced */
};

extern const struct option_spec fitting_options[];

struct fitting fitting_get(const struct args *args, enum dither usual);
bool fitting_may_be_art(const struct target *target, const struct picture *source,
			const struct tones *tones);
bool fitting_loses_dots(const struct fitting *fitting, const struct target *target,
			const struct picture *source, const struct tones *tones);
struct picture *fitting_apply(const struct fitting *fitting, const struct target *target,
			      const struct picture *source, const struct tones *tones);

#endif
