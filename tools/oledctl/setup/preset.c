// SPDX-License-Identifier: GPL-2.0
/* The modules that setup knows. They are those of dts/, from which the build makes dts.h. */

#include "dts.h"
#include "setup/preset.h"

#define OWN_SUPPLY	",external_vcc"

/* The commonest first. */
static const struct chip {
	const char *name;
	enum family family;
	bool ssd1306s_pump;
	bool late;		/* it is tried after all sizes of the commoner chips */
} chips[] = {
	{ "ssd1306", .ssd1306s_pump = true },
	{ "ssd1315", .ssd1306s_pump = true },
	{ "sh1106", .family = FAMILY_SSD1306 },
	{ "ssd1316", .ssd1306s_pump = true },
	{ "ssd1309", .late = true },
	{ "ch1115", .late = true },
	{ "ssd1305", .late = true },
	{ "sh1107", .family = FAMILY_SH1107 },
	{ "ssd1327", .family = FAMILY_SSD1327 },
	{ "ssd1322", .family = FAMILY_SSD1322 },
};

static const struct preset described[] = { DTS_PRESETS };
const char overlay_parameters[] = DTS_PARAMETERS;

static const struct chip *chip_of(const struct preset *preset)
{
	for (size_t i = 0; i < G_N_ELEMENTS(chips); i++)
		if (preset_is(preset, chips[i].name))
			return &chips[i];
	fail("setup does not know the %s, which is the chip of %s", preset->chip, preset->name);
}

static struct preset completed(struct preset preset)
{
	preset.family = chip_of(&preset)->family;
	preset.self_powered |= !preset_has_ssd1306s_pump(&preset);
	return preset;
}

static bool is_late(const struct preset *preset)
{
	return chip_of(preset)->late || (preset->self_powered && preset_has_ssd1306s_pump(preset));
}

/* Larger glass comes first, since a small picture would look whole on it too. */
static int order_of_trial(const void *first, const void *second)
{
	const struct preset *a = first, *b = second;

	return (int)a->family - (int)b->family ?: is_late(a) - is_late(b) ?: b->width - a->width ?:
	       b->height - a->height ?: (int)(chip_of(a) - chip_of(b)) ?:
	       !a->short_name - !b->short_name ?: strcmp(a->name, b->name);
}

/* But for being turned or mirrored, which a trial asks about. */
static bool look_alike(const struct preset *a, const struct preset *b)
{
	return (preset_is(a, b->chip) || (preset_is(a, "ssd1306") && preset_is(b, "ssd1315"))) &&
	       a->width == b->width && a->height == b->height &&
	       a->first_column == b->first_column && a->com_offset == b->com_offset &&
	       a->sequential == b->sequential && a->internal_iref == b->internal_iref &&
	       a->self_powered == b->self_powered;
}

/* Those that a person can tell apart, by family and in the order of trial. The last has no name. */
const struct preset *preset_trials(void)
{
	struct preset *all = g_new0(struct preset, G_N_ELEMENTS(described) + 1), *end = all;

	for (size_t i = 0; i < G_N_ELEMENTS(described); i++)
		all[i] = completed(described[i]);
	qsort(all, G_N_ELEMENTS(described), sizeof(*all), order_of_trial);
	for (struct preset *one = all; one->name; one++) {
		struct preset *twin = all;

		while (twin < end && !look_alike(twin, one))
			twin++;
		if (twin == end)
			*end++ = *one;
	}
	end->name = NULL;
	for (struct preset *one = all; one->name; one++)
		if (one->short_name && one->family == FAMILY_SSD1306)
			one->name = one->short_name;
	return all;
}

static const struct preset *lookup(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(described); i++)
		if (!strcmp(name, described[i].name) || !g_strcmp0(name, described[i].short_name))
			return &described[i];
	return NULL;
}

/* The result goes by @name, which may end in OWN_SUPPLY. */
const struct preset *preset_find(const char *name)
{
	bool own_supply = g_str_has_suffix(name, OWN_SUPPLY);
	const struct preset *found;
	struct preset preset;
	GString *names;

	found = lookup(g_strndup(name, strlen(name) - own_supply * strlen(OWN_SUPPLY)));
	if (found) {
		preset = completed(*found);
		preset.name = name;
		preset.self_powered |= own_supply;
		return g_memdup2(&preset, sizeof(preset));
	}
	names = g_string_new(NULL);
	for (size_t i = 0; i < G_N_ELEMENTS(described); i++)
		if (described[i].short_name)
			g_string_append_printf(names, ", %s", described[i].short_name);
	for (size_t i = 0; i < G_N_ELEMENTS(described); i++)
		g_string_append_printf(names, ", %s", described[i].name);
	misuse("--preset cannot be '%s'; the choices are%s", name, names->str + 1);
}

/* How a product is wired and mounted, as parameters after commas. NULL if @name is no module. */
const char *preset_implies(const char *name)
{
	static const char *const products[][2] = { DTS_PRODUCTS };

	for (size_t i = 0; i < G_N_ELEMENTS(products); i++)
		if (!strcmp(name, products[i][0]))
			return products[i][1];
	return lookup(name) ? "" : NULL;
}

bool preset_is(const struct preset *preset, const char *chip)
{
	return !strcmp(preset->chip, chip);
}

bool preset_is_like_sh1106(const struct preset *preset)
{
	return preset_is(preset, "sh1106") || preset_is(preset, "ch1115");
}

bool preset_has_ssd1306s_pump(const struct preset *preset)
{
	return chip_of(preset)->ssd1306s_pump;
}

bool preset_has_greys(const struct preset *preset)
{
	return preset->family == FAMILY_SSD1327 || preset->family == FAMILY_SSD1322;
}
