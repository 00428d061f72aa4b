// SPDX-License-Identifier: GPL-2.0
/* Drawing one page of the status screen, under a heading where the glass has room for one. */

#include "status/clock.h"
#include "status/dashboard.h"
#include "status/layout.h"
#include "status/plot.h"

/* Kept free, for the picture to move about in against burn-in. */
#define SHIFT_X		3
#define SHIFT_Y		1

#define WIDE		192	/* columns that have room for a second text in the heading */
#define LONGEST_ASIDE	"up 999d 23h"
#define HEADING_BASELINE 9
#define RULE_ROW	(MEDIUM + 1)
#define MOST_SPACING	12
/* Rows below centre, under a heading. On 128x64 the figures then lie in one page of the RAM. */
#define DROP		2

/* An alarm is dark on a lit plate. */
static void print_line(const struct area *area, int x, int baseline, int size, const char *text,
		       const struct reading *reading)
{
	if (reading->kind == READING_ALARM) {
		struct ink plate = layout_ink(reading, text, size);

		area_fill(area, x - 1, baseline - plate.above, text_width(text, size) + 1,
			  plate.above + plate.below, SHADE_FULL);
	}
	area_print(area, x, baseline, size, text,
		   reading->kind == READING_ALARM ? SHADE_DARK :
		   reading->kind == READING_ASIDE ? SHADE_LABEL : SHADE_FULL);
}

/* A broken text goes on at the right, so that it does not read as another. */
static void draw_text(const struct area *area, const struct row *row, int baseline)
{
	g_auto(GStrv) lines = layout_lines(area, row);
	int start = row->reading->kind == READING_ALARM, end = area->width + 1;

	for (int i = 0; lines[i]; i++)
		print_line(area, i ? end - text_width(lines[i], row->size) : start,
			   baseline + i * row->pitch, row->size, lines[i], row->reading);
	if (!row->aside)
		return;
	end -= row->aside->kind == READING_ALARM;
	print_line(area, end - text_width(row->aside->text, SMALL), baseline, SMALL,
		   row->aside->text, row->aside);
}

static void place(struct layout *layout, const struct reading *reading)
{
	if (reading)
		layout->placed |= 1ULL << (reading - layout->readings->reading);
}

/* The first reading, if it is a text, with something short beside it. An alarm overrules both. */
static struct row make_heading(struct layout *layout, int size)
{
	const struct reading *title = layout->readings->reading;
	const struct reading *end = title + layout->readings->count;
	const struct area *area = &layout->area;
	struct row row = { title, .size = layout_size_for(area, title->text, size) };
	int room = area->width + 1 - text_width(title->text, row.size);
	struct ink ink;

	if (end - title < 2 || title->kind > READING_TIME ||
	    (room < 0 && title->kind != READING_NAME))
		return (struct row){ 0 };
	for (const struct reading *one = title + 1; one < end && end - title > 2; one++) {
		bool fits = text_width(one->text, SMALL) + text_width(" ", SMALL) <= room;

		if (one->kind == READING_ALARM) {
			row = fits ? (struct row){ title, one, .size = row.size } :
				     (struct row){ one, .size = SMALL };
			break;
		}
		if (fits && !row.aside && (one->kind == READING_ASIDE || one->kind == READING_TIME))
			row.aside = one;
	}
	/* A name can give way to an alarm. An address cannot. */
	if (row.reading == title || title->kind == READING_NAME)
		place(layout, title);
	place(layout, row.reading);
	place(layout, row.aside);
	ink = layout_ink(row.reading, row.reading->text, row.size);
	if (row.aside)
		ink = ink_union(ink, layout_ink(row.aside, row.aside->text, SMALL));
	row.lines = 1;
	row.baseline = ink.above;
	row.height = ink.above + ink.below;
	return row;
}

/* On wide glass the address goes between the title and the aside, to leave the gauges room. */
static void draw_subtitle(struct layout *layout, const struct row *heading)
{
	const struct readings *readings = layout->readings;
	const struct area *area = &layout->area;
	int gap = text_width("  ", SMALL);
	int start = text_width(heading->reading->text, heading->size) + gap;

	for (int i = 1; i < readings->count; i++) {
		const struct reading *reading = &readings->reading[i];
		int width = text_width(reading->text, MEDIUM);
		int x = MAX((area->width - width) / 2, start);

		if (reading->kind == READING_TEXT && readings_have(readings, READING_GAUGE) &&
		    x + width + gap + text_width(LONGEST_ASIDE, SMALL) <= area->width) {
			print_line(area, x, HEADING_BASELINE, MEDIUM, reading->text, reading);
			place(layout, reading);
		}
	}
}

/* Even with no heading, no row may lie across the two colours. */
static void draw_band(struct layout *layout)
{
	struct row heading = make_heading(layout, MEDIUM);

	if (heading.reading) {
		int baseline = MAX(heading.baseline, HEADING_BASELINE);

		draw_text(&layout->area, &heading, baseline);
		/* A name in a taller script takes the rule's rows too. */
		if (baseline - heading.baseline + heading.height < RULE_ROW)
			area_fill(&layout->area, 0, RULE_ROW, layout->area.width, 1, SHADE_RULE);
		if (layout->area.picture->width >= WIDE)
			draw_subtitle(layout, &heading);
	}
	layout->area.top += BAND;
	layout->area.height -= BAND;
}

static void draw_gauges(const struct layout *layout, const struct row *row, int y)
{
	const struct gauge_style *style = layout->look->gauges;
	struct gauge_heights heights = gauge_measure(style, row->reading, row->gauges);
	struct area cell = layout->area;

	cell.top += y;
	for (int i = 0; i < row->gauges; i++) {
		int pitch = layout_cell_pitch(layout, &row->reading[i]);

		cell.width = pitch - style->gap;
		gauge_draw(&cell, style, &heights, &row->reading[i]);
		cell.left += pitch;
	}
}

/* Any plots take the height that is spare. Otherwise it goes between the rows, and around them. */
static void draw_page(const struct layout *layout, int page)
{
	int first = 0, plots = 0, end, spare, spacing, y;

	while (end = layout_end_of_page(layout, first, &spare), page--)
		first = end;
	for (int i = first; i < end; i++)
		plots += layout->rows[i].plots;
	spacing = CLAMP(plots ? 0 : spare / (end - first), layout->look->spacing, MOST_SPACING);
	spare = MAX(spare - spacing * (end - first - 1), 0);
	y = plots ? 0 : MIN(spare / 2 + (layout->area.picture->height >= TALL ? DROP : 0), spare);
	for (const struct row *row = &layout->rows[first]; row < &layout->rows[end]; row++) {
		struct area part = layout->area;

		part.top += y;
		part.height = row->height + (plots ? spare * row->plots / plots : 0);
		if (row->plots)
			plots_draw(&part, row->reading, row->plots);
		else if (row->gauges)
			draw_gauges(layout, row, y);
		else
			draw_text(&layout->area, row, y + row->baseline);
		y += part.height + spacing;
	}
}

/* @page and @shift may count up for ever. Returns how many pages there are. */
int dashboard_draw(struct picture *picture, int levels, const struct readings *readings,
		   unsigned int page, unsigned int shift)
{
	/* Two lines of text need all of the smallest glass. */
	int shift_y = picture->height > 2 * SMALL ? SHIFT_Y : 0;
	unsigned int across = SHIFT_X + 1, lap = shift / across;
	struct layout layout = {
		.area = {
			.picture = picture,
			.levels = levels,
			.left = lap % 2 ? SHIFT_X - shift % across : shift % across,
			.top = lap % (shift_y + 1),
			.width = picture->width - SHIFT_X,
			.height = picture->height - shift_y,
		},
		.readings = readings,
	};

	if (readings->count == 1 && readings->reading->kind == READING_TIME) {
		clock_draw(&layout.area, readings->reading);
		return 1;
	}
	if (picture->height >= TALL)
		draw_band(&layout);
	else
		layout.heading = make_heading(&layout, picture->height < 2 * MEDIUM ? SMALL :
										      MEDIUM);
	layout_choose(&layout);
	if (layout.pages)
		draw_page(&layout, page % layout.pages);
	return MAX(layout.pages, 1);
}
