// SPDX-License-Identifier: GPL-2.0
/*
 * Which lines of config.txt describe a module, and putting its new line in their place.
 * @silent is an address on I2C at which nothing answered, or 0. A line for it was a wrong guess.
 */

#include "setup/config_edit.h"

#define LONGEST_LINE	98	/* the firmware reads no more */

#define I2C_OVERLAYS	"ssd1306-drm|ssd1306"
#define SPI_OVERLAYS	"ssd1306-drm-spi|ssd1306-spi|sh1106-spi|ssd1327-spi"
/* Setup decides these. Any other parameter is the user's, and is kept. */
#define DECIDED		"\\d+x\\d+|(ssd13|[cs]h11|sog|gom|hs91|096-|pikvm|waveshare)[\\w-]+|" \
			"chip|width|height|rotat(e|ion)|(col_|com_)?offset|sequential|remapped|" \
			"normal|inverted|external_vcc|iref|address|(gpio_)?bus"

static bool matches(const char *pattern, const char *word)
{
	g_autofree char *whole = g_strdup_printf("^(%s)(=|$)", pattern);

	return g_regex_match_simple(whole, word, G_REGEX_RAW, 0);
}

static struct config_line *line_at(const struct config *config, guint i)
{
	return config->lines->pdata[i];
}

/* What follows "@key=", split at commas; or NULL. */
static char **words_of(const struct config_line *line, const char *key)
{
	char *text = g_strstrip(g_strndup(line->old, strcspn(line->old, "#")));

	if (line->never || !matches(key, text) || !strchr(text, '='))
		return NULL;
	return g_strsplit_set(strchr(text, '=') + 1, ",:", 0);
}

/* The dtparam lines that follow an overlay go on with its parameters. */
static guint end_of_overlay(const struct config *config, guint i)
{
	while (++i < config->lines->len && !words_of(line_at(config, i), "dtoverlay"))
		;
	return i;
}

/* -1 if it is not a number. */
static int number_of(const struct config *config, guint first, const char *name, int usual)
{
	for (guint i = first, end = end_of_overlay(config, first); i < end; i++) {
		for (char **word = words_of(line_at(config, i), "dtoverlay|dtparam"); word && *word;
		     word++) {
			char *value = strchr(*word, '=');

			if (value && matches(name, *word))
				usual = g_ascii_isdigit(value[1]) ? strtol(value + 1, NULL, 0) : -1;
		}
	}
	return usual;
}

static bool describes(const struct config *config, guint i, const struct module *module, int silent)
{
	char **words = words_of(line_at(config, i), "dtoverlay");
	int address;

	if (!words || !*words)
		return false;
	/* Whether a filter holds on this Pi shows only in whether the kernel has the device. */
	if (line_at(config, i)->conditional && !module_is_described(module))
		return false;
	if (matches(SPI_OVERLAYS, *words))
		return module->spi && !number_of(config, i, "bus", 0) &&
		       !number_of(config, i, "cs", 0);
	address = number_of(config, i, "address", FIRST_ADDRESS);
	return matches(I2C_OVERLAYS, *words) && !module->spi &&
	       number_of(config, i, "bus|gpio_bus", USUAL_BUS) == module->bus &&
	       (address == module->address || address == silent);
}

static char *undecided(char **words)
{
	GString *kept = g_string_new(NULL);

	for (; *words; words++)
		if (**words && !matches(DECIDED, *words))
			g_string_append_printf(kept, ",%s", *words);
	return g_string_free(kept, false);
}

static int last_line_for(const struct config *config, const struct module *module, int silent)
{
	int i = config->lines->len;

	while (--i >= 0 && !describes(config, i, module, silent))
		;
	return i;
}

/* Each follows a comma. */
char *config_kept_parameters(const struct config *config, const struct module *module, int silent)
{
	int i = last_line_for(config, module, silent);

	return i < 0 ? NULL : undecided(words_of(line_at(config, i), "dtoverlay") + 1);
}

static char *folded(const char *overlay)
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

/* They would overrule the new line. The rest of such a line may be the board's, and stays. */
static void drop_decided_dtparams(const struct config *config, guint first)
{
	for (guint i = first + 1, end = end_of_overlay(config, first); i < end; i++) {
		struct config_line *line = line_at(config, i);
		char **words = words_of(line, "dtparam"), *rest = words ? undecided(words) : NULL;

		if (words && *words && strcmp(rest + !!*rest, g_strjoinv(",", words)))
			line->new = *rest ? g_strconcat("dtparam=", rest + 1, NULL) :
					    g_strconcat("#", line->old, NULL);
	}
}

void config_put_module(struct config *config, const struct module *module, int silent)
{
	int last = last_line_for(config, module, silent);
	char *text = folded(module_overlay(module));

	if (last < 0)
		config_append(config, text);
	for (int i = 0; i <= last; i++) {
		struct config_line *line = line_at(config, i);
		const char *comment = strchr(line->old, '#');

		if (!describes(config, i, module, silent))
			continue;
		drop_decided_dtparams(config, i);
		if (i < last)
			line->new = g_strconcat("#", line->old, NULL);
		else
			line->new = comment ? g_strconcat(comment, "\n", text, NULL) : text;
	}
}
