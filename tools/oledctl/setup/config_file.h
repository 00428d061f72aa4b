/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CONFIG_FILE_H
#define CONFIG_FILE_H

#include "setup/config_filter.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

struct config_file {
	char *path, *backup;
	bool exists, written;
	GString *old;		/* what is on the disk */
	GPtrArray *lines;	/* of struct config_line */
	int readings;		/* how many times the firmware may be led to it */
	bool being_read;
	enum applies applies;	/* its likeliest include line */
	const char *headers;	/* of the filters that are in force at its end */
	bool off_limits;	/* it says not to edit it, and the user has another file */
};

/* A line of a file that is included twice has two of these, since the filters may differ. */
struct config_line {
	struct config_file *file;
	int number;
	char *old, *new;	/* without the line's end; @new is NULL while it is unchanged */
	const char *end;
	char *key, *value;	/* of a setting, with the key in lower case; otherwise empty */
	enum applies applies;
	bool filtered;		/* at all; or its file's include line is */
	bool by_model;		/* likewise */
	int section;		/* lines share this if no header lies between them */
};

/* config.txt and what it includes. */
struct config {
	GPtrArray *files;
	GPtrArray *lines;		/* in the order that the firmware reads them */
	struct config_file *users;	/* the one that new lines go in */
	bool foreign;			/* it may be another Pi's */
};

struct config *config_read(const char *path, bool foreign);
struct config_line *config_line_in_file(const struct config_line *line);
char *config_place(const struct config_line *line);
void config_append(struct config *config, const char *text);
bool config_print_changes(const struct config *config);
void config_write(struct config *config);

#endif
