// SPDX-License-Identifier: GPL-2.0
/* Putting a module's new line in the place of its old ones. */

#include "setup/config_edit.h"
#include "setup/parameter.h"

/* Setup decides these, and the preset. Any other parameter is the user's, and is kept. */
#define DECIDED		"chip|width|height|rotat(e|ion)|(col_|com_)?offset|sequential|remapped|" \
			"normal|inverted|external_vcc|address|(gpio_)?bus"
#define RESERVE_FB0	"# oledctl setup: keep fb0, and so the console, for HDMI\ndtparam=drm_fb0_vc4\n"
/* Of fbtft's parameters, ours has only these. */
#define FROM_FBTFT	"dc_pin|reset_pin|speed"

/* The driver's reason, if a @word that was for another module would leave this one dark. */
static const char *why_refused(const struct module *module, const char *word)
{
	struct node *node = module_node(module);
	struct ssd1306_config config;

	return parameter_apply(node, word) ? node_configure(node, &config) : NULL;
}

static bool is_decided(const struct module *module, const char *word)
{
	if (word_is(DECIDED, word) || preset_implies(word) ||
	    (module->speed && word_is("speed", word)))
		return true;
	/* A trial shows each preset as it is, with none of the old module's tuning. */
	if (!module->preset)
		return parameter_apply(node_new(NULL), word) && !word_is("max_transfer", word);
	return (module->tried && word_is("mux", word)) || why_refused(module, word);
}

static void explain_refusals(const struct overlay *overlay, const struct module *module)
{
	for (guint i = 0; i < overlay->words->len; i++) {
		const char *word = overlay->words->pdata[i], *why = why_refused(module, word);

		if (why && !word_is(DECIDED, word))
			notice("taking out %s, which does not suit this module: %s", word, why);
	}
}

/* In the place of any earlier word of the same name. */
static void keep_word(GPtrArray *kept, char *word)
{
	char *name = g_regex_escape_string(word, strcspn(word, "="));

	for (guint i = kept->len; i--;)
		if (word_is(name, kept->pdata[i]))
			g_ptr_array_remove_index(kept, i);
	g_ptr_array_add(kept, word);
}

/* The dtparam lines of the @last overlay stay where they are, so only what they imply is taken. */
static void keep_words(GPtrArray *kept, const struct overlay *overlay, const struct module *module,
		       bool last)
{
	guint on_its_line = g_strv_length(parameters_of(overlay->line));
	bool fbtft = word_is("fbtft", overlay->name);

	for (guint i = 0; i < overlay->words->len; i++) {
		char *word = overlay->words->pdata[i];

		for (char **implied = g_strsplit(preset_implies(word) ?: "", ",", 0); *implied;
		     implied++)
			if (**implied && !is_decided(module, *implied))
				keep_word(kept, *implied);
		if (!is_decided(module, word) && (!fbtft || word_is(FROM_FBTFT, word)) &&
		    (i < on_its_line || (!last && word_is_ours(word))))
			keep_word(kept, word);
	}
	if (fbtft && !overlay_word(overlay, "reset_pin"))
		keep_word(kept, "no_reset");
}

/* Each follows a comma. */
char *config_kept_parameters(const struct old_lines *old, const struct module *module)
{
	GPtrArray *kept = g_ptr_array_new();

	g_ptr_array_add(kept, "");
	for (guint i = 0; i < old->overlays->len; i++)
		keep_words(kept, old->overlays->pdata[i], module, i + 1 == old->overlays->len);
	g_ptr_array_add(kept, NULL);
	return g_strjoinv(",", (char **)kept->pdata);
}

static _Noreturn void leave_to_the_user(const struct config_line *line, const char *why,
					const struct module *module)
{
	fail("%s %s, so nothing has been changed\n"
	     "Take it out, or edit by hand. The panel needs:\n%s",
	     config_place(line), why, overlay_lines(module_overlay(module)));
}

/* With no @text it is commented out. Its own comment stays, and so does a byte-order mark. */
static void change(struct config_line *line, const char *text, const struct module *module)
{
	const char *mark = g_str_has_prefix(line->old, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK "\n" : "";
	const char *comment = strchr(line->old, '#');

	line = config_line_in_file(line);
	if (!text)
		line->new = g_strconcat(mark, "#", line->old + strcspn(mark, "\n"), NULL);
	else
		line->new = g_strconcat(mark, comment ?: "", comment ? "\n" : "", text, NULL);
	if (line->file->off_limits && strcmp(line->new, line->old))
		leave_to_the_user(line, "is in a file that says not to edit it", module);
}

/* Take out the words that would overrule the new line, or with @all, be left with no overlay. */
static void strip_dtparams(const struct overlay *overlay, const struct module *module, bool all,
			   bool shared)
{
	for (guint i = 0; i < overlay->dtparams->len; i++) {
		struct config_line *line = overlay->dtparams->pdata[i];
		GString *rest = g_string_new(NULL);
		bool stripped = false;

		for (char **word = parameters_of(line); *word; word++) {
			if (all ? word_is_ours(*word) : is_decided(module, *word))
				stripped = true;
			else
				g_string_append_printf(rest, "%s%s", rest->len ? "," : "dtparam=",
						       *word);
		}
		if (!stripped)
			continue;
		if (line->section == overlay->line->section && !shared)
			change(line, rest->len ? rest->str : NULL, module);
		else if (all || line->applies)
			leave_to_the_user(line, "may set this panel up for another Pi too", module);
	}
}

/* There is no filter for "all but this Pi", so the others are named. Either text may be NULL. */
static char *by_generation(const char *ours, const char *theirs)
{
	GString *text = g_string_new(NULL);

	for (const char *const *filter = filter_generations; *filter; filter++) {
		const char *lines = strcmp(*filter, filter_of_this_generation()) ? theirs : ours;

		if (lines)
			g_string_append_printf(text, "%s\n%s\n", *filter, lines);
	}
	return g_string_free(g_string_append(text, "[all]"), false);
}

/*
 * The console goes to fb0, and the display races HDMI for that number. Raspberry Pi's own kernels
 * have a parameter that settles it. The owner may have used it already, perhaps for another screen.
 */
static bool should_reserve_fb0(const struct config *config)
{
	if (config->foreign || access(DEVICE_TREE "/__overrides__/drm_fb0_vc4", F_OK))
		return false;
	for (guint i = 0; i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];

		for (char **word = parameters_of(line); line->applies && *word; word++)
			if (word_is("drm_fb0_\\w+", *word))
				return false;
	}
	return true;
}

/* Where the owner sets the panel up by the model of Pi, other models keep what they had. */
void config_put_module(struct config *config, const struct old_lines *old,
		       const struct module *module)
{
	bool this_pi_only = old->by_model && !config->foreign && filter_of_this_generation();
	char *text = overlay_lines(module_overlay(module));

	if (!old->overlays->len) {
		text = g_strconcat(should_reserve_fb0(config) ? RESERVE_FB0 : "", text, NULL);
		config_append(config, this_pi_only ? by_generation(text, NULL) : text);
	}
	for (guint i = 0; i < old->overlays->len; i++) {
		const struct overlay *overlay = old->overlays->pdata[i];
		const struct overlay *final = old->overlays->pdata[old->overlays->len - 1];
		struct config_line *line = overlay->line;
		bool last = i + 1 == old->overlays->len, shared = this_pi_only && !line->filtered;
		const char *ours = last ? text : NULL;

		explain_refusals(overlay, module);
		if (!last && config_line_in_file(line) == config_line_in_file(final->line))
			continue;
		if (!last && line->file->readings > 1)
			leave_to_the_user(line, "is in a file that another Pi may include too",
					  module);
		strip_dtparams(overlay, module, !last, shared);
		if (shared && g_strcmp0(ours, line->old))
			ours = by_generation(ours, g_strconcat("dtoverlay=", line->value, NULL));
		change(line, ours, module);
	}
}
