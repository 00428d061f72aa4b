// SPDX-License-Identifier: GPL-2.0
/* The parameters of the Pi's overlays, and the properties that they set. */

#include "dts.h"
#include "setup/parameter.h"

/* A pattern for all their names, but for the presets'. */
const char overlay_parameters[] = DTS_PARAMETERS;

/* Those that set one property to their value. The kind is : for a cell, ? or [ for bytes. */
static const struct parameter {
	const char *name, *property;
	char kind;
} parameters[] = { DTS_PROPERTIES };

/* The word for config.txt, such as vcomh=0x30. NULL if no parameter sets @property. */
char *parameter_for(const struct property *property)
{
	GString *value = g_string_new(NULL);

	for (const char *at = property->value; *at; at++)
		if (g_ascii_isalnum(*at))
			g_string_append_c(value, *at);
	/* Where two parameters do the same, the later is the one that the manual prefers. */
	for (size_t i = G_N_ELEMENTS(parameters); i--;)
		if (!strcmp(parameters[i].property, property->name))
			return g_strconcat(parameters[i].name, value->len ? "=" : "", value->str,
					   NULL);
	return NULL;
}

static bool means_off(const char *value)
{
	return g_regex_match_simple("^(0|off|no?|false)$", value, G_REGEX_RAW, 0);
}

/* Do to @node what the firmware does for @word. False if that word sets no single property. */
bool parameter_apply(struct node *node, const char *word)
{
	char **sides = g_strsplit(word, "=", 2), *value = g_strdup(sides[1] ?: "1");

	for (size_t i = 0; i < G_N_ELEMENTS(parameters); i++) {
		const struct parameter *one = &parameters[i];

		if (g_ascii_strcasecmp(one->name, sides[0]))
			continue;
		if (one->kind == '?')
			node_set_flag(node, one->property, !means_off(value));
		else if (one->kind == '[')
			node_set(node, one->property,
				 g_strconcat("[", g_strdelimit(value, ":", ' '), "]", NULL));
		else
			node_set(node, one->property, g_strconcat("<", value, ">", NULL));
		return true;
	}
	return false;
}
