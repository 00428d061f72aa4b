// SPDX-License-Identifier: GPL-2.0
/*
 * Scripts whose letters join, stack or change places. A bitmap font such as Unifont has their
 * characters, but none of the rules for shaping them, so the words come out wrong.
 */

#include "text/scripts.h"

static struct script {
	GUnicodeScript code;
	const char *name, *package;
	bool has_warned;
} scripts[] = {
	{ G_UNICODE_SCRIPT_ARABIC, "Arabic", .package = "fonts-noto-core" },
	{ G_UNICODE_SCRIPT_BENGALI, "Bengali", .package = "fonts-lohit-beng-bengali" },
	{ G_UNICODE_SCRIPT_DEVANAGARI, "Devanagari", .package = "fonts-lohit-deva" },
	{ G_UNICODE_SCRIPT_GUJARATI, "Gujarati", .package = "fonts-lohit-gujr" },
	{ G_UNICODE_SCRIPT_GURMUKHI, "Gurmukhi", .package = "fonts-lohit-guru" },
	{ G_UNICODE_SCRIPT_KANNADA, "Kannada", .package = "fonts-lohit-knda" },
	{ G_UNICODE_SCRIPT_KHMER, "Khmer", .package = "fonts-noto-core" },
	{ G_UNICODE_SCRIPT_MALAYALAM, "Malayalam", .package = "fonts-lohit-mlym" },
	{ G_UNICODE_SCRIPT_MONGOLIAN, "Mongolian", .package = "fonts-noto-core" },
	{ G_UNICODE_SCRIPT_MYANMAR, "Myanmar", .package = "fonts-noto-core" },
	{ G_UNICODE_SCRIPT_ORIYA, "Odia", .package = "fonts-lohit-orya" },
	{ G_UNICODE_SCRIPT_SINHALA, "Sinhala", .package = "fonts-noto-core" },
	{ G_UNICODE_SCRIPT_SYRIAC, "Syriac", .package = "fonts-noto-core" },
	{ G_UNICODE_SCRIPT_TAMIL, "Tamil", .package = "fonts-lohit-taml" },
	{ G_UNICODE_SCRIPT_TELUGU, "Telugu", .package = "fonts-lohit-telu" },
	{ G_UNICODE_SCRIPT_TIBETAN, "Tibetan", .package = "fonts-noto-core" },
};

static void check_run(const PangoAnalysis *run)
{
	for (struct script *one = scripts; one < scripts + G_N_ELEMENTS(scripts); one++) {
		if (one->code != run->script || one->has_warned || !font_as_bitmap(run->font))
			continue;
		notice("%s comes out wrong without a font of its own; %s", one->name,
		       how_to_install(one->package));
		one->has_warned = true;
	}
}

/* Once for each script. */
void scripts_warn_if_unshaped(const struct typesetter *setter)
{
	PangoLayoutIter *iterator = pango_layout_get_iter(setter->layout);

	do {
		const PangoLayoutRun *run = pango_layout_iter_get_run_readonly(iterator);

		if (run && run->item->analysis.font)
			check_run(&run->item->analysis);
	} while (pango_layout_iter_next_run(iterator));
	pango_layout_iter_free(iterator);
}

/* Returns whether it has warned. */
bool scripts_warn_if_missing(const struct typesetter *setter)
{
	if (!pango_layout_get_unknown_glyphs_count(setter->layout))
		return false;
	notice("no installed font has some of these characters; fonts-unifont has most");
	return true;
}
