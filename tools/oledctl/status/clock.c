// SPDX-License-Identifier: GPL-2.0
/* The status screen when the time is all that it has to show: a large clock, with the date. */

#include "status/clock.h"

/* Letters that reach as high and as low as any date does, so that the clock never jumps. */
#define TALLEST_DATE	"Wed Aug"
#define SIDE_GAP	3

/* "Fri 25 Dec 2026" loses its year, and then its weekday. Empty if that is not enough. */
static char *shorten_date(const char *date, int size, int width)
{
	const char *day = strchr(date, ' ') + 1, *year = strrchr(date, ' ');
	int room = (width + 1) / text_width("0", size);

	if ((int)strlen(date) <= room)
		return g_strdup(date);
	if (year - date <= room)
		return g_strndup(date, year - date);
	return g_strndup(day, year - day <= room ? year - day : 0);
}

static void print_centred(const struct area *area, int baseline, int size, const char *text,
			  enum shade shade)
{
	area_print(area, (area->width + 1 - text_width(text, size)) / 2, baseline, size, text,
		   shade);
}

/* The largest at which the time fits in so many rows; or else the smallest. */
static int time_size(const struct area *area, const char *time, int rows)
{
	int size = LARGEST;

	while (size > SMALL &&
	       (text_width(time, size) > area->width + 1 || text_ink("0", size).above > rows))
		size = size_below(size);
	return size;
}

static void draw_side_by_side(const struct area *area, const struct reading *clock)
{
	int size = time_size(area, clock->text, MIN(area->height, text_ink("0", LARGE).above));
	int width = text_width(clock->text, size) + SIDE_GAP;
	char *date = shorten_date(clock->detail, SMALL, area->width - width);
	int x = (area->width + 1 - width - text_width(date, SMALL)) / 2;
	int baseline = (area->height + text_ink("0", size).above) / 2;

	area_print(area, x, baseline, size, clock->text, SHADE_FULL);
	area_print(area, x + width, baseline, SMALL, date, SHADE_LABEL);
	g_free(date);
}

static void draw_one_above_the_other(const struct area *area, const struct reading *clock)
{
	g_autofree char *date = shorten_date(clock->detail, MEDIUM, area->width);
	struct ink date_ink = text_ink(TALLEST_DATE, MEDIUM);
	int gap = MIN(area->height / 10, MEDIUM), under = gap + date_ink.above + date_ink.below;
	int size = time_size(area, clock->text, area->height - under);
	int height = text_ink("0", size).above, spare = area->height - height - under;
	int baseline = height + (spare >= BAND ? MAX(spare / 2, BAND) : spare / 2);

	print_centred(area, baseline, size, clock->text, SHADE_FULL);
	print_centred(area, baseline + gap + date_ink.above, MEDIUM, date, SHADE_LABEL);
}

void clock_draw(const struct area *area, const struct reading *clock)
{
	if (area->height < 2 * MEDIUM)
		draw_side_by_side(area, clock);
	else
		draw_one_above_the_other(area, clock);
}
