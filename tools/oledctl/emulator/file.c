// SPDX-License-Identifier: GPL-2.0
/*
 * Which of a program's frames are saved in the file that takes the place of a panel.
 *
 * Every frame is, but for the clean-up at the end: most libraries turn the display off or clear
 * it as the program exits, and a dark file is of no use to the developer. Nothing on the wire
 * marks a clean-up. So a dark frame is saved only once it has lasted, and if the program ends in
 * the dark, the file gets the last picture that it drew.
 */

#include "emulator/file.h"

/* A picture that stays for this long was meant to be seen. */
#define LASTING_US	250000

static bool is_same(const struct picture *a, const struct picture *b)
{
	return a && !memcmp(a->pixels, b->pixels, picture_area(b));
}

static void copy_to(struct picture **to, const struct picture *picture)
{
	g_free(*to);
	*to = g_memdup2(picture, sizeof(*picture) + picture_area(picture));
}

static bool only_erases(const struct picture *before, const struct picture *after)
{
	for (size_t i = 0; i < picture_area(after); i++)
		if (after->pixels[i] && (!before || after->pixels[i] != before->pixels[i]))
			return false;
	return true;
}

static void count_as_drawn(struct frame_file *file, const struct picture *picture)
{
	if (picture && !picture_is_dark(picture))
		copy_to(&file->drawn, picture);
}

/*
 * Call this after every message, since a clean-up may follow the last frame with no pause.
 * A picture that has only lost pixels may be half cleared. It counts as drawn only if it ends a
 * sweep of the whole glass, or if it lasts, or if the display is then turned off.
 */
void file_follow(struct frame_file *file, const struct chip *chip, bool ends_sweep)
{
	g_autofree struct picture *picture = glass_look(&file->glass, chip);
	int64_t now = g_get_monotonic_time();

	if (!is_same(file->current, picture)) {
		if (!chip->on || now - file->changed >= LASTING_US)
			count_as_drawn(file, file->current);
		if (!only_erases(file->current, picture))
			count_as_drawn(file, picture);
		copy_to(&file->current, picture);
		file->changed = now;
	}
	if (ends_sweep)
		count_as_drawn(file, picture);
}

static void save(struct frame_file *file, const struct picture *picture)
{
	if (is_same(file->saved, picture))
		return;
	file->save(picture, file->path);
	copy_to(&file->saved, picture);
}

/* The current picture is a frame. If this sets dark_due, call it again at that time. */
void file_show(struct frame_file *file)
{
	int64_t due = file->changed + LASTING_US;

	file->dark_due = picture_is_dark(file->current) && g_get_monotonic_time() < due ? due : 0;
	if (!file->dark_due)
		save(file, file->current);
}

/* The program, or one process of it, has ended. */
void file_finish(struct frame_file *file)
{
	if (!file->current)
		return;
	if (file->drawn && picture_is_dark(file->current)) {
		save(file, file->drawn);
		/* If other processes go on, the display is dark in earnest. */
		file->dark_due = g_get_monotonic_time() + LASTING_US;
	} else {
		save(file, file->current);
	}
}
