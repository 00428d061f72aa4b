// SPDX-License-Identifier: GPL-2.0
/*
 * Reading a Pi's config.txt. tools/setup/boot.sh reads it too, since the driver can be installed
 * without oledctl. test_config_txt.py runs both on the same cases.
 *
 * A setting is recognised with spaces round its "=", in any case, or after a byte-order mark.
 * The firmware may pass over such a line, but its owner meant it.
 */

#include "setup/config_file.h"

#define DO_NOT_EDIT	"(not|n't|never)[\\s#]+(edit|modify|change|alter)"
/* Such as "this section", or "the next two lines". */
#define A_PART		"((?!file)\\w+ +){0,3}(section|block|line|setting|below|following)"

struct reader {
	struct config *config;
	char *folder;
	struct filters filters;
	int section;
};

static bool has(const char *pattern, const char *text)
{
	return g_regex_match_simple(pattern, text, G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

static void read_file(struct reader *reader, const char *path, const struct config_line *include);

static void follow_include(struct reader *reader, struct config_line include, const char *name,
			   bool doubtful)
{
	struct filters outer = reader->filters;

	include.applies = MIN(include.applies, doubtful ? APPLIES_MAYBE : APPLIES_YES);
	read_file(reader, g_build_filename(reader->folder, name, NULL), &include);
	/* The filters in a file count only for those who read it. */
	if (include.applies != APPLIES_YES) {
		if (include.applies == APPLIES_MAYBE && outer.headers != reader->filters.headers)
			filters_add(&outer, "[all]", true, reader->config->foreign);
		reader->filters = outer;
	} else if (!*reader->filters.headers) {
		/* For the others, what follows is filtered as before. */
		reader->filters.headers = outer.headers;
	}
	reader->filters.by_model |= outer.by_model;
}

static void parse(struct reader *reader, struct config_line *line)
{
	bool marked = g_str_has_prefix(line->old, BYTE_ORDER_MARK);
	const char *start = line->old + marked * strlen(BYTE_ORDER_MARK);
	char *text = g_strstrip(g_strndup(start, strcspn(start, "#"))), *equals = strchr(text, '=');

	if (*text == '[') {
		filters_add(&reader->filters, text, marked, reader->config->foreign);
		reader->section++;
	} else if (has("^include[ \t]", text)) {
		follow_include(reader, *line, g_strchug(text + strlen("include")),
			       marked || !g_str_has_prefix(text, "include"));
	} else if (equals) {
		line->key = g_strchomp(g_ascii_strdown(text, equals - text));
		line->value = g_strchug(equals + 1);
	}
}

/* The firmware passes over an include that is missing. */
static struct config_file *open_file(struct config *config, const char *path, bool required)
{
	struct config_file *file = g_new0(struct config_file, 1);
	GError *error = NULL;
	char *text = "";
	gsize size = 0;

	file->path = realpath(path, NULL);
	file->exists = file->path;
	if (!file->exists && required)
		fail("cannot read %s: %m", path);
	file->path = file->path ?: g_canonicalize_filename(path, NULL);
	for (guint i = 0; i < config->files->len; i++)
		if (!strcmp(((struct config_file *)config->files->pdata[i])->path, file->path))
			return config->files->pdata[i];
	if (file->exists && !g_file_get_contents(path, &text, &size, &error))
		fail("%s", error->message);
	if (strlen(text) != size)
		fail("%s is not plain text; if it is UTF-16, save it again as UTF-8", path);
	if (has("\r[^\r\n]", text))
		fail("%s has lines that end in CR alone, which the firmware may not read as lines\n"
		     "Save it again with LF or CRLF line endings. Nothing has been changed.", path);
	file->old = g_string_new(text);
	file->lines = g_ptr_array_new();
	g_ptr_array_add(config->files, file);
	return file;
}

static void read_file(struct reader *reader, const char *path, const struct config_line *include)
{
	struct config_file *file = open_file(reader->config, path, !include->file);
	int number = 0;

	if (file->being_read)
		return;
	file->being_read = true;
	file->readings++;
	for (const char *text = file->old->str; *text;) {
		struct config_line *line = g_new0(struct config_line, 1);
		size_t len = strcspn(text, "\n");
		bool crlf = len && text[len] && text[len - 1] == '\r';

		*line = (struct config_line){
			.file = file,
			.number = ++number,
			.old = g_strndup(text, len - crlf),
			.end = crlf ? "\r\n" : text[len] ? "\n" : "",
			.key = "",
			.value = "",
			.applies = MIN(include->applies, filters_apply(&reader->filters)),
			.filtered = include->filtered || *reader->filters.headers,
			.by_model = include->by_model || reader->filters.by_model,
			.section = reader->section,
		};
		if (file->readings == 1)
			g_ptr_array_add(file->lines, line);
		g_ptr_array_add(reader->config->lines, line);
		parse(reader, line);
		text += len + !!text[len];
	}
	file->being_read = false;
	if (file->readings == 1 || include->applies > file->applies) {
		file->applies = include->applies;
		file->headers = reader->filters.headers;
	}
	/* Those who did not read this file go on in another section. */
	reader->section += include->filtered;
}

/* The comments that it opens with. */
static char *head_of(const struct config_file *file)
{
	GString *head = g_string_new(NULL);

	for (guint i = 0; i < file->lines->len; i++) {
		const struct config_line *line = file->lines->pdata[i];

		if (!has("^(" BYTE_ORDER_MARK ")?\\s*(#|$)", line->old))
			break;
		g_string_append_printf(head, "%s\n", line->old);
	}
	return g_string_free(head, false);
}

/*
 * Whether its opening comments forbid changes to the whole file. A comment may name a part
 * instead. And below the first paragraph, one that sits on top of a setting is about that setting.
 */
static bool says_not_to_edit(const struct config_file *file)
{
	char **paragraphs = g_regex_split_simple("\\n\\s*\\n", g_strchug(head_of(file)),
						 G_REGEX_RAW, 0);

	for (int i = 0; paragraphs[i]; i++) {
		const char *text = paragraphs[i];

		if (has(DO_NOT_EDIT "(?! +" A_PART ")", text) &&
		    (!i || paragraphs[i + 1] || has("\\bfile\\b|\\.txt", text)))
			return true;
	}
	return false;
}

/* Some systems replace config.txt at each update, and include a file for the user's own lines. */
static void find_users_file(struct config *config)
{
	struct config_file **files = (struct config_file **)config->files->pdata;

	config->users = files[0];
	if (!says_not_to_edit(files[0]))
		return;
	for (guint i = 1; i < config->files->len; i++) {
		char *name = g_path_get_basename(files[i]->path);

		if (files[i]->applies != APPLIES_YES || says_not_to_edit(files[i]))
			continue;
		if (has("use?r", name) ||
		    (config->users == files[0] && strstr(head_of(files[0]), name)))
			config->users = files[i];
	}
	if (config->users == files[0])
		notice("%s says not to edit it, and offers no other file; an update may undo this",
		       files[0]->path);
	else
		for (guint i = 0; i < config->files->len; i++)
			files[i]->off_limits = says_not_to_edit(files[i]);
}

struct config *config_read(const char *path, bool foreign)
{
	struct config *config = g_new0(struct config, 1);
	struct reader reader = { config, g_path_get_dirname(path), FILTERS_NONE, 0 };

	config->foreign = foreign;
	config->files = g_ptr_array_new();
	config->lines = g_ptr_array_new();
	read_file(&reader, path, &(struct config_line){ .applies = APPLIES_YES });
	find_users_file(config);
	return config;
}

/* The one that is written back, of all the readings of a line. */
struct config_line *config_line_in_file(const struct config_line *line)
{
	return line->file->lines->pdata[line->number - 1];
}

/* For a message. */
char *config_place(const struct config_line *line)
{
	return g_strdup_printf("line %d of %s", line->number, line->file->path);
}
