// SPDX-License-Identifier: GPL-2.0
/* The dtoverlay and dtparam lines of config.txt. A word is NAME or NAME=VALUE. */

#include "setup/overlay.h"
#include "setup/parameter.h"
#include "setup/preset.h"

#define LONGEST_LINE	98	/* the firmware reads no more */
#define OVERLAY_KEYS	"dtoverlay|device_tree_overlay"
#define PARAMETER_KEYS	"dtparam|device_tree_param"

/* Whether @pattern matches the whole of its name. */
bool word_is(const char *pattern, const char *word)
{
	g_autofree char *whole = g_strdup_printf("^(%s)(=|$)", pattern);

	return g_regex_match_simple(whole, word, G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

/* Whether our overlays take it. On a dtparam line, any other word is the board's. */
bool word_is_ours(const char *word)
{
	return word_is(overlay_parameters, word) || preset_implies(word);
}

/* @usual if there is no @word, and -1 if its value is no number. A bus may be "i2c3". */
int word_number(const char *word, int usual)
{
	const char *value = word ? strchr(word, '=') : NULL;

	if (!value++)
		return usual;
	value += g_str_has_prefix(value, "i2c") || g_str_has_prefix(value, "spi") ? 3 : 0;
	return g_ascii_isdigit(*value) ? strtol(value, NULL, 0) : -1;
}

/* Its words, less an overlay's name. The list ends with NULL, and is empty for any other line. */
char **parameters_of(const struct config_line *line)
{
	bool is_overlay = word_is(OVERLAY_KEYS, line->key);
	const char *text = line->value + (is_overlay ? strcspn(line->value, ",:") : 0);
	char **words, **end;

	if (!is_overlay && !word_is(PARAMETER_KEYS, line->key))
		text = "";
	words = g_strsplit(text + (is_overlay && *text), ",", 0);
	end = words;
	for (char **word = words; *word; word++)
		if (*g_strstrip(*word))
			*end++ = *word;
	*end = NULL;
	return words;
}

static void add_words(struct overlay *overlay, const struct config_line *line)
{
	for (char **word = parameters_of(line); *word; word++)
		g_ptr_array_add(overlay->words, *word);
}

/* A dtparam line goes with the last overlay that the firmware has read, which filters decide. */
static void find_dtparams(struct overlay *overlay, const struct config *config, guint at)
{
	int section = overlay->line->section, taken = -1;

	while (++at < config->lines->len) {
		struct config_line *line = config->lines->pdata[at];

		if (word_is(OVERLAY_KEYS, line->key)) {
			if (!line->filtered || line->section == section)
				return;
			taken = line->section;
		} else if (word_is(PARAMETER_KEYS, line->key) && line->section != taken) {
			g_ptr_array_add(overlay->dtparams, line);
			if (line->section == section)
				add_words(overlay, line);
		}
	}
}

/* Of struct overlay, from every section. */
GPtrArray *overlays_of(const struct config *config)
{
	GPtrArray *overlays = g_ptr_array_new();

	for (guint i = 0; i < config->lines->len; i++) {
		struct config_line *line = config->lines->pdata[i];
		struct overlay overlay = { line, NULL, g_ptr_array_new(), g_ptr_array_new() };

		if (!word_is(OVERLAY_KEYS, line->key))
			continue;
		overlay.name = g_strchomp(g_ascii_strdown(line->value, strcspn(line->value, ",:")));
		add_words(&overlay, line);
		find_dtparams(&overlay, config, i);
		g_ptr_array_add(overlays, g_memdup2(&overlay, sizeof(overlay)));
	}
	return overlays;
}

/* The last that matches, or NULL. */
const char *overlay_word(const struct overlay *overlay, const char *pattern)
{
	for (guint i = overlay->words->len; i--;)
		if (word_is(pattern, overlay->words->pdata[i]))
			return overlay->words->pdata[i];
	return NULL;
}

/* For an @overlay and its parameters, with commas between. What is too long goes on below. */
char *overlay_lines(const char *overlay)
{
	char **words = g_strsplit(overlay, ",", 0);
	GString *text = g_string_new("dtoverlay=");
	size_t start = 0;

	g_string_append(text, *words);
	while (*++words) {
		bool full = text->len - start + 1 + strlen(*words) > LONGEST_LINE;

		start = full ? text->len + 1 : start;
		g_string_append_printf(text, full ? "\ndtparam=%s" : ",%s", *words);
	}
	return g_string_free(text, false);
}
