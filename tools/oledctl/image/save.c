// SPDX-License-Identifier: GPL-2.0
/* A picture, for people who cannot see the panel. */

#include <sys/param.h>
#include <sys/stat.h>

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "image/save.h"

#define BRAILLE		0x2800
#define LEAST_COLUMNS	80
#define FRAME_COLUMNS	2

/*
 * By renaming, so that a viewer never reads half a picture. g_file_set_contents() would also wait
 * for the disk, which is too slow for every frame of an animation. False with errno set.
 */
static bool replace_file(const char *path, const char *bytes, size_t size)
{
	g_autofree char *draft = g_strconcat(path, ".XXXXXX", NULL);
	int fd = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666), error;
	FILE *stream = fd < 0 ? NULL : fdopen(fd, "w");
	struct stat old;
	bool written;

	if (!stream)
		return false;
	if (!stat(path, &old))
		fchmod(fd, old.st_mode & ACCESSPERMS);
	written = fwrite(bytes, size, 1, stream);
	if (!fclose(stream) && written && !rename(draft, path))
		return true;
	error = errno;
	unlink(draft);
	errno = error;
	return false;
}

/* Where a write to @path would land. Unlike realpath(), this needs no file to be there yet. */
char *save_follow_links(const char *path)
{
	char *at = g_strdup(path);

	for (int links = 0; links <= MAXSYMLINKS; links++) {
		g_autofree char *target = g_file_read_link(at, NULL), *folder = NULL;

		if (!target)
			return at;
		folder = g_path_get_dirname(at);
		g_free(at);
		at = g_build_filename(g_path_is_absolute(target) ? "/" : folder, target, NULL);
	}
	fail("cannot write %s: %s", path, strerror(ELOOP));
}

/* A @path of "-" is standard output. A regular file is replaced atomically. */
void save_png(const struct picture *picture, const char *path)
{
	g_autofree uint8_t *rgb = g_malloc(3 * picture_area(picture));
	g_autofree char *png = NULL;
	GError *error = NULL;
	GdkPixbuf *pixbuf;
	gsize size;

	for (size_t i = 0; i < 3 * picture_area(picture); i++)
		rgb[i] = picture->pixels[i / 3];
	pixbuf = gdk_pixbuf_new_from_data(rgb, GDK_COLORSPACE_RGB, false, 8, picture->width,
					  picture->height, 3 * picture->width, NULL, NULL);
	if (!gdk_pixbuf_save_to_buffer(pixbuf, &png, &size, "png", &error, NULL))
		fail("cannot make a PNG: %s", error->message);
	g_object_unref(pixbuf);

	if (!strcmp(path, "-")) {
		if (!fwrite(png, size, 1, stdout) || fflush(stdout))
			fail("cannot write to standard output: %m");
	} else if (access(path, F_OK) || g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
		g_autofree char *real = save_follow_links(path);

		if (!replace_file(real, png, size))
			fail("cannot write %s: %m", path);
	} else {
		FILE *stream = fopen(path, "w");

		if (!stream || !fwrite(png, size, 1, stream) || fclose(stream))
			fail("cannot write %s: %m", path);
	}
}

/* The pixels that one character stands for: 1x2 in half blocks, and 2x4 in braille. */
struct cell {
	int darkest, lightest;
	unsigned int dots;	/* a bit for each of the lighter pixels, row by row */
};

static struct cell cell_at(const struct picture *picture, int left, int top, int across)
{
	/* Braille's dots are small, and show only on black. */
	struct cell cell = { .darkest = across == 1 ? LIT : 0 };
	int greys[8], count = 2 * across * across;

	for (int i = 0; i < count; i++) {
		int x = left + i % across, y = top + i / across;

		greys[i] = x < picture->width && y < picture->height ?
			   picture->pixels[y * picture->width + x] : 0;
		cell.darkest = MIN(cell.darkest, greys[i]);
		cell.lightest = MAX(cell.lightest, greys[i]);
	}
	for (int i = 0; i < count; i++)
		cell.dots |= (greys[i] && 2 * greys[i] >= cell.darkest + cell.lightest) << i;
	return cell;
}

static gunichar half_blocks(unsigned int dots)
{
	static const gunichar blocks[] = { ' ', 0x2580, 0x2584, 0x2588 };

	return blocks[dots];
}

static gunichar braille(unsigned int dots)
{
	static const uint8_t bits[] = { 1, 8, 2, 16, 4, 32, 64, 128 };
	gunichar character = BRAILLE;

	for (int i = 0; i < 8; i++)
		character |= dots & 1 << i ? bits[i] : 0;
	return character;
}

/* Of xterm's 256 colours, 16 is black, 231 is white, and 232 on are the greys 8, 18 ... 238. */
static int colour_of(int grey)
{
	return grey < 4 ? 16 : grey > 246 ? 231 : 232 + MIN((grey - 3) / 10, 23);
}

static void print_row(const struct picture *picture, int left, int right, int y, int across,
		      bool coloured)
{
	g_autoptr(GString) line = g_string_new(NULL);
	struct cell last = { .darkest = -1 };

	for (int x = left; x < right; x += across) {
		struct cell cell = cell_at(picture, x, y, across);

		if (coloured && (cell.darkest != last.darkest || cell.lightest != last.lightest))
			g_string_append_printf(line, "\033[38;5;%d;48;5;%dm",
					       colour_of(cell.lightest), colour_of(cell.darkest));
		g_string_append_unichar(line, (across == 1 ? half_blocks : braille)(cell.dots));
		last = cell;
	}
	printf("│%s%s│\n", line->str, coloured ? "\033[m" : "");
}

static void print_edge(const char *left, int cells, const char *right)
{
	fputs(left, stdout);
	while (cells--)
		fputs("─", stdout);
	puts(right);
}

/*
 * On standard output, in a frame: in half blocks if @columns are enough, and else in braille.
 * What is too wide even so is drawn in parts, one below the other.
 */
void save_as_text(const struct picture *picture, int columns)
{
	int across = picture->width + FRAME_COLUMNS <= columns ? 1 : 2;
	int cells = (picture->width + across - 1) / across;
	int parts = 1 + (cells - 1) / (MAX(columns, LEAST_COLUMNS) - FRAME_COLUMNS);
	bool coloured = picture_has_greys(picture);

	cells = (cells + parts - 1) / parts;
	for (int left = 0; left < picture->width; left += cells * across) {
		print_edge("┌", cells, "┐");
		for (int y = 0; y < picture->height; y += 2 * across)
			print_row(picture, left, left + cells * across, y, across, coloured);
		print_edge("└", cells, "┘");
	}
}
