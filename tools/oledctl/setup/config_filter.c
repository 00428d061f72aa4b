// SPDX-License-Identifier: GPL-2.0
/* The [filters] of config.txt, as "Conditional filters" in Raspberry Pi's manual has them. */

#include "setup/config_filter.h"
#include "setup/module.h"

const char *const filter_generations[] = {
	"[pi0]", "[pi1]", "[pi2]", "[pi3]", "[pi4]", "[pi5]", NULL
};

/* How the model's name goes on after "Raspberry Pi ", and its filters. The first match counts. */
static const char *const models[][2] = {
	{ "Zero 2", "[pi0][pi0w][pi02]" },
	{ "Zero W", "[pi0][pi0w]" },
	{ "Zero", "[pi0]" },
	{ "Model", "[pi1]" },
	{ "2 Model", "[pi2]" },
	{ "3 Model A Plus", "[pi3][pi3+]" },
	{ "3 Model B Plus", "[pi3][pi3+]" },
	{ "3 Model", "[pi3]" },
	{ "4 Model", "[pi4]" },
	{ "400", "[pi4][pi400]" },
	{ "5 Model", "[pi5]" },
	{ "500", "[pi5][pi500]" },
	{ "Compute Module Rev", "[pi1][cm1]" },
	{ "Compute Module 3 Plus", "[pi3][pi3+][cm3+]" },
	{ "Compute Module 3", "[pi3][cm3]" },
	{ "Compute Module 4S", "[pi4][cm4s]" },
	{ "Compute Module 4", "[pi4][cm4]" },
	{ "Compute Module 5", "[pi5][cm5]" },
};

/* NULL if this is no Pi that we know. */
static const char *filters_of_this_model(void)
{
	char *model = read_line(DEVICE_TREE, "model");

	for (size_t i = 0; i < G_N_ELEMENTS(models); i++)
		if (g_str_has_prefix(model, g_strconcat("Raspberry Pi ", models[i][0], NULL)))
			return models[i][1];
	return NULL;
}

const char *filter_of_this_generation(void)
{
	const char *filters = filters_of_this_model();

	return filters ? g_strndup(filters, strlen("[piN]")) : NULL;
}

static enum applies by_model(const char *filter)
{
	const char *filters = filters_of_this_model();

	return !filters ? APPLIES_MAYBE : strstr(filters, filter) ? APPLIES_YES : APPLIES_NO;
}

/* Only the last eight digits count. */
static enum applies by_serial(const char *filter)
{
	char *serial = read_line(DEVICE_TREE, "serial-number");

	if (!*serial)
		return APPLIES_MAYBE;
	return (uint32_t)strtoull(serial, NULL, 16) == (uint32_t)strtoull(filter + 1, NULL, 16) ?
	       APPLIES_YES : APPLIES_NO;
}

/*
 * A header is @doubtful if the firmware may not see it as one. A @foreign file may be for another
 * Pi, so this one's model and serial number say nothing about it.
 */
void filters_add(struct filters *filters, const char *header, bool doubtful, bool foreign)
{
	char *written = g_strndup(header, strcspn(header, "]") + 1);
	char *filter = g_ascii_strdown(written, -1);
	bool is_serial = g_str_has_prefix(filter, "[0x");

	doubtful |= !is_serial && strcmp(filter, written);
	if (!strcmp(filter, "[all]") && (!doubtful || !*filters->headers)) {
		*filters = FILTERS_NONE;
		return;
	}
	filters->headers = g_strconcat(filters->headers, written, "\n", NULL);
	if (!strcmp(filter, "[all]")) {
		filters->model = MAX(filters->model, APPLIES_MAYBE);
		filters->serial = MAX(filters->serial, APPLIES_MAYBE);
		filters->others = MAX(filters->others, APPLIES_MAYBE);
	} else if (g_regex_match_simple("^.(pi\\d|cm\\d|board-type)", filter, G_REGEX_RAW, 0)) {
		filters->model = doubtful || foreign || strchr(filter, '=') ? APPLIES_MAYBE :
									      by_model(filter);
		filters->by_model = true;
	} else if (is_serial) {
		filters->serial = doubtful || foreign ? APPLIES_MAYBE : by_serial(filter);
	} else if (!doubtful && (!strcmp(filter, "[none]") || !strcmp(filter, "[tryboot]"))) {
		filters->others = APPLIES_NO;
	} else {
		filters->others = MIN(filters->others, APPLIES_MAYBE);
	}
}

enum applies filters_apply(const struct filters *filters)
{
	return MIN(MIN(filters->model, filters->serial), filters->others);
}
