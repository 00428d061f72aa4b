// SPDX-License-Identifier: GPL-2.0
/* Finding fonts, and asking for them in a form that suits a small panel. */

#include <pango/pangocairo.h>
#include <pango/pangofc-fontmap.h>

#include "text/font.h"

/* Their hints were made for screens without grey. */
#define USUAL_FONT	"DejaVu Sans"
#define USUAL_FIXED	"DejaVu Sans Mono"

/* The file of the font that the user chose. */
static char *chosen_file;

static void set_bool(FcPattern *pattern, const char *name, bool value)
{
	FcPatternDel(pattern, name);
	FcPatternAddBool(pattern, name, value);
}

/* A symbol that was drawn in black and white reads better than a colour one reduced to it. */
static void ask_for_monochrome(FcPattern *pattern, void *smooth)
{
	set_bool(pattern, FC_ANTIALIAS, GPOINTER_TO_INT(smooth));
	set_bool(pattern, FC_HINTING, true);
	set_bool(pattern, FC_COLOR, false);
	FcPatternDel(pattern, FC_HINT_STYLE);
	FcPatternAddInteger(pattern, FC_HINT_STYLE, FC_HINT_FULL);
	if (chosen_file)
		FcPatternAddString(pattern, FC_FILE, (FcChar8 *)chosen_file);
}

/*
 * Before any other use of fontconfig. Left to itself, it also parses every configuration file
 * that is available but not enabled, which takes nearly as long as the rest of its start.
 */
void font_load_configuration(void)
{
	FcConfig *config = FcConfigCreate();

	if (FcConfigParseAndLoad(config, NULL, true))
		FcConfigSetCurrent(config);
	FcConfigDestroy(config);
}

/* After font_find(), which may add a font. With @smooth, outlines are antialiased. */
PangoContext *font_open_context(bool smooth)
{
	cairo_font_options_t *options = cairo_font_options_create();
	FcFontSet *installed = FcConfigGetFonts(NULL, FcSetSystem);
	PangoFontMap *fonts = pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT);
	PangoContext *context;

	if ((!installed || !installed->nfont) && !chosen_file)
		fail("there are no fonts; %s", how_to_install("fonts-dejavu-core fonts-unifont"));
	pango_fc_font_map_set_default_substitute(PANGO_FC_FONT_MAP(fonts), ask_for_monochrome,
						 GINT_TO_POINTER(smooth), NULL);
	context = pango_font_map_create_context(fonts);
	cairo_font_options_set_antialias(options,
					 smooth ? CAIRO_ANTIALIAS_GRAY : CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
	cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
	pango_cairo_context_set_font_options(context, options);
	cairo_font_options_destroy(options);
	return context;
}

struct font font_usual(bool fixed_width, const struct bitmap_font *bitmap)
{
	static PangoFontDescription *usual[2];

	if (!usual[fixed_width])
		usual[fixed_width] = pango_font_description_from_string(fixed_width ? USUAL_FIXED :
										      USUAL_FONT);
	return (struct font){ bitmap, usual[fixed_width] };
}

static char *string_of(const FcPattern *pattern, const char *name)
{
	FcChar8 *value;

	return FcPatternGetString(pattern, name, 0, &value) == FcResultMatch ? (char *)value : "";
}

static struct font from_file(const char *path)
{
	const struct bitmap_font *bitmap = bitmap_font_open((char *[]){ (char *)path, NULL });
	FcFontSet *added;

	if (access(path, R_OK))
		fail("cannot open the font %s: %m", path);
	if (bitmap)
		return font_usual(false, bitmap);
	FcConfigAppFontAddFile(NULL, (const FcChar8 *)path);
	added = FcConfigGetFonts(NULL, FcSetApplication);
	/* Pango would pass over any other kind without a word. */
	if (!added || !added->nfont ||
	    !g_strv_contains((const char *[]){ "TrueType", "CFF", NULL },
			     string_of(*added->fonts, FC_FONTFORMAT)))
		fail("%s is not a TrueType, OpenType, PCF or BDF font", path);
	chosen_file = string_of(*added->fonts, FC_FILE);
	return (struct font){ NULL, pango_fc_font_description_from_pattern(*added->fonts, false) };
}

static FcFontSet *list(const char *family, const char *style)
{
	FcPattern *pattern = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, NULL);

	if (style)
		FcPatternAddString(pattern, FC_STYLE, (const FcChar8 *)style);
	return FcFontList(NULL, pattern, FcObjectSetBuild(FC_FILE, FC_FAMILY, FC_STYLE, FC_WEIGHT,
							  FC_SLANT, FC_WIDTH, FC_COLOR, NULL));
}

static FcPattern *nearest_style(const FcFontSet *set, const PangoFontDescription *wanted)
{
	PangoFontDescription *best = NULL;
	FcPattern *nearest = *set->fonts;

	for (int i = 0; i < set->nfont; i++) {
		PangoFontDescription *one = pango_fc_font_description_from_pattern(set->fonts[i],
										   false);

		if (pango_font_description_better_match(wanted, best, one)) {
			best = one;
			nearest = set->fonts[i];
		}
	}
	return nearest;
}

/* A bitmap font may have a file for each size. */
static struct font from_family(const FcFontSet *family, PangoFontDescription *wanted)
{
	FcPattern *nearest = nearest_style(family, wanted);
	FcFontSet *sizes = list(pango_font_description_get_family(wanted),
				string_of(nearest, FC_STYLE));
	char **paths = g_new0(char *, sizes->nfont + 1);
	const struct bitmap_font *bitmap;
	FcBool colour;

	for (int i = 0; i < sizes->nfont; i++)
		paths[i] = string_of(sizes->fonts[i], FC_FILE);
	bitmap = bitmap_font_open(paths);
	if (FcPatternGetBool(nearest, FC_COLOR, 0, &colour) == FcResultMatch && colour)
		chosen_file = string_of(nearest, FC_FILE);
	return bitmap ? font_usual(false, bitmap) : (struct font){ NULL, wanted };
}

/* @name is a family and a style, or a file. */
struct font font_find(const char *name)
{
	static const char *const generic[] = {
		"monospace", "sans", "sans-serif", "serif", "cursive", "fantasy", "system-ui", NULL
	};
	PangoFontDescription *wanted = pango_font_description_from_string(name);
	const char *family = pango_font_description_get_family(wanted) ?: "";
	FcFontSet *found;

	if (strchr(name, '/') || (strchr(name, '.') && !access(name, F_OK)))
		return from_file(name);
	if (pango_font_description_get_size(wanted))
		misuse("give the size with --size, not in --font '%s'", name);
	if (!g_ascii_strcasecmp(family, "Spleen") && bitmap_font_spleen())
		return font_usual(true, bitmap_font_spleen());
	if (g_strv_contains(generic, g_ascii_strdown(family, -1)))
		return (struct font){ NULL, wanted };

	/* Pango would quietly take another. It also reads the "Roman" of a name as a style. */
	found = list(family, NULL);
	if (!found->nfont) {
		wanted = pango_font_description_new();
		pango_font_description_set_family(wanted, name);
		found = list(name, NULL);
	}
	if (!found->nfont)
		fail("there is no font called '%s'; 'fc-list : family' lists them", name);
	return from_family(found, wanted);
}

/* For a font that Pango has fallen back on. NULL if it can be scaled freely. */
const struct bitmap_font *font_as_bitmap(PangoFont *font)
{
	static GHashTable *known;
	char *path = string_of(pango_fc_font_get_pattern(PANGO_FC_FONT(font)), FC_FILE);

	known = known ?: g_hash_table_new(g_str_hash, g_str_equal);
	if (!g_hash_table_contains(known, path))
		g_hash_table_insert(known, g_strdup(path),
				    bitmap_font_open((char *[]){ path, NULL }));
	return g_hash_table_lookup(known, path);
}
