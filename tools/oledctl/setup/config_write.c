// SPDX-License-Identifier: GPL-2.0
/* Writing the changed lines of config.txt, while every other byte stays. */

#include <sys/stat.h>

#include "setup/config_file.h"

/* Under no filter, at the end of the user's file. What follows that keeps its own filters. */
void config_append(struct config *config, const char *text)
{
	struct config_line *line = g_new0(struct config_line, 1);
	struct config_file *file = config->users;
	const char *resumed = file == *config->files->pdata ? "" : file->headers;

	line->file = file;
	line->new = g_strchomp(g_strconcat(*file->headers ? "[all]\n" : "", text, "\n", resumed,
					   NULL));
	line->end = "";
	g_ptr_array_add(file->lines, line);
}

static GString *new_text(const struct config_file *file)
{
	const char *newline = strstr(file->old->str, "\r\n") ? "\r\n" : "\n";
	GString *text = g_string_new(NULL);

	for (guint i = 0; i < file->lines->len; i++) {
		const struct config_line *line = file->lines->pdata[i];

		if (text->len && text->str[text->len - 1] != '\n')
			g_string_append(text, newline);
		g_string_append(text, !line->new ? line->old :
				g_strjoinv(newline, g_strsplit(line->new, "\n", 0)));
		g_string_append(text, line->old ? line->end : newline);
	}
	return text;
}

static bool has_changed(const struct config_file *file)
{
	return !g_string_equal(file->old, new_text(file));
}

/* False if there are none. */
bool config_print_changes(const struct config *config)
{
	bool any = false;

	for (guint i = 0; i < config->files->len; i++) {
		const struct config_file *file = config->files->pdata[i];

		if (!has_changed(file))
			continue;
		any = true;
		printf("\nThe change to %s:\n", file->path);
		for (guint n = 0; n < file->lines->len; n++) {
			const struct config_line *line = file->lines->pdata[n];

			if (!line->new || !g_strcmp0(line->old, line->new))
				continue;
			if (line->old)
				printf("  - %s\n", line->old);
			printf("  + %s\n", g_strjoinv("\n  + ", g_strsplit(line->new, "\n", 0)));
		}
	}
	return any;
}

static bool write_all(int fd, const GString *text)
{
	for (size_t at = 0; at < text->len;) {
		ssize_t written = write(fd, text->str + at, text->len - at);

		if (written < 0)
			return false;
		at += written;
	}
	return true;
}

/* FAT refuses a change of owner or mode, but there the new file needs none. */
static void make_like(int fd, const struct stat *old, const char *path)
{
	struct stat new;

	fstat(fd, &new);
	if ((new.st_uid != old->st_uid || new.st_gid != old->st_gid) &&
	    fchown(fd, old->st_uid, old->st_gid))
		notice("%s cannot keep its owner and group: %m", path);
	if (new.st_mode != old->st_mode && fchmod(fd, old->st_mode & ALLPERMS))
		notice("%s cannot keep its mode: %m", path);
}

static void sync_folder_of(const char *path)
{
	int fd = open(g_path_get_dirname(path), O_RDONLY | O_DIRECTORY);

	fsync(fd);
	close(fd);
}

/*
 * Whole or not at all, and on the card before we go on. GLib's function for this would lose the
 * owner and mode of the @old file, which is NULL if there is none.
 */
static bool replace(const char *path, const GString *text, const struct stat *old, char **error)
{
	char *temporary = g_strconcat(path, ".XXXXXX", NULL);
	int fd = g_mkstemp_full(temporary, O_WRONLY, old ? 0600 : 0644);

	if (fd >= 0 && old)
		make_like(fd, old, path);
	if (fd < 0 || !write_all(fd, text) || fsync(fd) || close(fd) || rename(temporary, path)) {
		*error = g_strdup_printf("cannot write %s: %s", path, g_strerror(errno));
		if (fd >= 0)
			unlink(temporary);
		return false;
	}
	sync_folder_of(path);
	return true;
}

/* No earlier backup is lost. */
static void write_file(struct config_file *file, char **error)
{
	struct stat status, *old = stat(file->path, &status) ? NULL : &status;
	int number = 0;
	char *backup;

	do
		backup = g_strdup_printf("%s.%d.bak", file->path, ++number);
	while (!access(backup, F_OK));
	if (file->exists && !replace(backup, file->old, old, error))
		return;
	file->written = replace(file->path, new_text(file), old, error);
	if (!file->written)
		unlink(backup);
	else if (file->exists)
		file->backup = backup;
}

void config_write(struct config *config)
{
	struct config_file **files = (struct config_file **)config->files->pdata;
	char *error = NULL;

	/* We may have waited long for an answer. */
	for (guint i = 0; i < config->files->len; i++) {
		char *now;

		if (!g_file_get_contents(files[i]->path, &now, NULL, NULL) ? files[i]->exists :
		    strcmp(now, files[i]->old->str))
			fail("%s has changed meanwhile; run setup again", files[i]->path);
	}
	for (guint i = 0; i < config->files->len && !error; i++)
		if (has_changed(files[i]))
			write_file(files[i], &error);
	for (guint i = 0; i < config->files->len; i++) {
		/* Renaming needs no free space. */
		if (files[i]->backup && error)
			rename(files[i]->backup, files[i]->path);
		else if (files[i]->written && error)
			unlink(files[i]->path);
		else if (files[i]->backup)
			printf("Written. The old file is %s.\n", files[i]->backup);
		else if (files[i]->written)
			puts("Written.");
	}
	if (error)
		fail("%s\n%s is as it was. It takes sudo, and a writable partition with room.",
		     error, files[0]->path);
}
