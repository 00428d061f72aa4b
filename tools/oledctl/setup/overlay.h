/* SPDX-License-Identifier: GPL-2.0 */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "setup/config_file.h"

/* A dtoverlay line of config.txt. */
struct overlay {
	struct config_line *line;
	char *name;		/* in lower case */
	GPtrArray *words;	/* its parameters, with those of the dtparam lines in its section */
	GPtrArray *dtparams;	/* the lines that go on with it, on this Pi or another */
};

GPtrArray *overlays_of(const struct config *config);
char **parameters_of(const struct config_line *line);
bool word_is(const char *pattern, const char *word);
bool word_is_ours(const char *word);
const char *overlay_word(const struct overlay *overlay, const char *pattern);
int word_number(const char *word, int usual);
char *overlay_lines(const char *overlay);

#endif
