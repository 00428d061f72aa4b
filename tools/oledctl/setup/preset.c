// SPDX-License-Identifier: GPL-2.0
/* The modules that setup knows. They are those of dts/, from which the build makes dts.h. */

#include "dts.h"
#include "setup/preset.h"

#define OWN_SUPPLY	",external_vcc"

static const struct description {
	const char *name, *short_name, *label, *source;
} described[] = { DTS_PRESETS };

static enum family family_of(const struct ssd1306_chip *chip)
{
	const struct ssd1306_family *family = chip->family;

	return family == &ssd1306_family_sh1107 ? FAMILY_SH1107 :
	       family == &ssd1306_family_ssd1327 ? FAMILY_SSD1327 :
	       family == &ssd1306_family_ssd1322 ? FAMILY_SSD1322 : FAMILY_SSD1306;
}

static struct preset completed(const struct description *description)
{
	struct preset preset = {
		.name = description->name,
		.short_name = description->short_name,
		.label = description->label,
		.source = description->source,
	};
	const char *why = node_configure(node_read(preset.source), &preset.config);

	if (why)
		fail("the driver would refuse the preset %s: %s", preset.name, why);
	preset.width = preset.config.glass.width;
	preset.height = preset.config.glass.height;
	preset.family = family_of(preset.config.chip);
	preset.self_powered = preset.config.external_vcc || !preset_has_ssd1306s_pump(&preset);
	return preset;
}

/* Modules with a supply of their own are rare, but for the SH1106. They are tried last. */
static bool is_late(const struct preset *preset)
{
	return preset->self_powered && !preset_is(preset, "sh1106");
}

/* Larger glass comes first, since a small picture would look whole on it too. */
static int order_of_trial(const void *first, const void *second)
{
	const struct preset *a = first, *b = second;

	return (int)a->family - (int)b->family ?: is_late(a) - is_late(b) ?: b->width - a->width ?:
	       b->height - a->height ?: (int)(a->config.chip - b->config.chip) ?:
	       !a->short_name - !b->short_name ?: strcmp(a->name, b->name);
}

static bool same_value(const struct preset *a, const struct preset *b,
		       enum ssd1306_property property)
{
	const struct ssd1306_value *first = &a->config.values[property];
	const struct ssd1306_value *second = &b->config.values[property];

	return first->set == second->set && first->number == second->number;
}

/* But for being turned or mirrored, which a trial asks about. */
static bool look_alike(const struct preset *a, const struct preset *b)
{
	const struct ssd1306_chip *chip = a->config.chip;

	return (b->config.chip == chip || b->config.chip == chip->lockable_twin) &&
	       a->width == b->width && a->height == b->height &&
	       a->config.glass.col_offset == b->config.glass.col_offset &&
	       same_value(a, b, SSD1306_COM_OFFSET) && same_value(a, b, SSD1306_COM_SEQ) &&
	       same_value(a, b, SSD1306_IREF_MICROAMP) && a->self_powered == b->self_powered;
}

/* Those that a person can tell apart, by family and in the order of trial. The last has no name. */
const struct preset *preset_trials(void)
{
	struct preset *all = g_new0(struct preset, G_N_ELEMENTS(described) + 1), *end = all;

	for (size_t i = 0; i < G_N_ELEMENTS(described); i++)
		all[i] = completed(&described[i]);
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

static const struct description *lookup(const char *name)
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
	const struct description *found;
	struct preset preset;
	GString *names;

	/* Most people know only the chip's name, and mean the usual module. */
	if (!strcmp(name, "ssd1306") || !strcmp(name, "ssd1315"))
		return preset_find("128x64");
	found = lookup(g_strndup(name, strlen(name) - own_supply * strlen(OWN_SUPPLY)));
	if (found) {
		preset = completed(found);
		preset.name = name;
		preset.self_powered |= own_supply;
		return g_memdup2(&preset, sizeof(preset));
	}
	names = g_string_new(NULL);
	for (size_t i = 0; i < G_N_ELEMENTS(described); i++)
		g_string_append_printf(names, ", %s", described[i].short_name ?: described[i].name);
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
	return preset->config.chip == chip_named(chip);
}

bool preset_is_like_sh1106(const struct preset *preset)
{
	return preset->config.chip->family == &ssd1306_family_sh1106;
}

bool preset_has_ssd1306s_pump(const struct preset *preset)
{
	const struct ssd1306_chip *chip = preset->config.chip;

	return chip->family == &ssd1306_family_ssd1306 && ssd1306_chip_has_pump(chip);
}

bool preset_has_greys(const struct preset *preset)
{
	return preset->config.chip->family->packing.depth > 1;
}
