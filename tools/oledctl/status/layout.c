// SPDX-License-Identifier: GPL-2.0
/* Readings become rows, and rows fill pages, in the largest type that costs no further page. */

#include "status/layout.h"
#include "status/lines.h"

#define ROOMY	2

static const struct look looks[] = {
	{ &gauge_giant, GIANT, ROOMY }, { &gauge_giant, LARGE, ROOMY },
	{ &gauge_huge, LARGE, ROOMY }, { &gauge_huge, MEDIUM, ROOMY },
	{ &gauge_large, LARGE, ROOMY }, { &gauge_medium, LARGE, 0 }, { &gauge_medium, MEDIUM, 0 },
	{ &gauge_medium, SMALL, 0 }, { &gauge_small, MEDIUM, 0 }, { &gauge_small, SMALL, 0 },
};

/* The largest, up to @size, at which @text fits on one line; or else the smallest. */
int layout_size_for(const struct area *area, const char *text, int size)
{
	while (size > SMALL && (size > area->height || text_width(text, size) > area->width + 1))
		size -= size > LARGE ? 8 : 4;
	return size;
}

char **layout_lines(const struct area *area, const struct row *row)
{
	int room = text_room(area->width, row->size);
	char **lines;

	if (row->reading->kind != READING_NAME)
		return lines_break(row->reading->text, room, area->height / row->size);
	lines = g_new0(char *, 2);
	*lines = line_cut_name(row->reading->text, room);
	return lines;
}

static int size_of(const struct look *look, enum reading_kind kind)
{
	if (kind == READING_ASIDE || kind == READING_ALARM)
		return SMALL;
	if (kind == READING_NOTE)
		return look->text_size > MEDIUM ? MEDIUM : SMALL;
	return look->text_size;
}

static void add_text(struct layout *layout, const struct reading *reading)
{
	struct row row = { .reading = reading, .size = size_of(layout->look, reading->kind) };
	char **lines;

	row.size = layout_size_for(&layout->area, reading->text, row.size);
	lines = layout_lines(&layout->area, &row);
	row.height = row.size * g_strv_length(lines);
	g_strfreev(lines);
	layout->rows[layout->count++] = row;
}

/* Those from @first on: as many across as have room for their labels, but spread evenly. */
static int add_gauges(struct layout *layout, const struct reading *first)
{
	const struct reading *end = layout->readings->reading + layout->readings->count;
	const struct gauge_style *style = layout->look->gauges;
	int width = style->least_width, count = 0, across, rows;

	for (; first + count < end && first[count].kind == READING_GAUGE; count++)
		width = MAX(width, text_width(first[count].label, SMALL));
	across = MAX((layout->area.width + style->gap) / (width + style->gap), 1);
	rows = (count + across - 1) / across;
	across = (count + rows - 1) / rows;
	for (int i = 0; i < count; i += across)
		layout->rows[layout->count++] = (struct row){
			.reading = first + i, .gauges = MIN(across, count - i), .across = across,
			.height = style->height };
	return count;
}

/* The row after the last of the page that starts at @first. @spare gets the height left over. */
int layout_end_of_page(const struct layout *layout, int first, int *spare)
{
	int end = first + 1;

	*spare = layout->area.height - layout->rows[first].height;
	while (end < layout->count &&
	       layout->rows[end].height + layout->look->spacing * (end - first + 2) <= *spare)
		*spare -= layout->rows[end++].height;
	return end;
}

/* Lower is better: fewer pages, and then a gauge on the first. */
static int cost_of(const struct layout *layout)
{
	const struct gauge_style *style = layout->look->gauges;
	bool hides_gauges = readings_have(layout->readings, READING_GAUGE);
	int spare;

	if (hides_gauges &&
	    (style->height > layout->area.height || style->least_width > layout->area.width))
		return INT_MAX;
	for (int i = 0; hides_gauges && i < layout_end_of_page(layout, 0, &spare); i++)
		hides_gauges = !layout->rows[i].gauges;
	return 2 * layout->pages + hides_gauges;
}

static int arrange(struct layout *layout, const struct look *look, bool with_optional)
{
	const struct readings *readings = layout->readings;
	int spare;

	layout->look = look;
	layout->rows[0] = layout->heading;
	layout->count = !!layout->heading.reading;
	for (int i = 0; i < readings->count; i++) {
		const struct reading *reading = &readings->reading[i];

		if (reading->kind == READING_GAUGE)
			i += add_gauges(layout, reading) - 1;
		else if (!(layout->placed & 1U << i) && (with_optional || !reading->optional))
			add_text(layout, reading);
	}
	layout->pages = 0;
	for (int first = 0; first < layout->count; layout->pages++)
		first = layout_end_of_page(layout, first, &spare);
	return cost_of(layout);
}

void layout_choose(struct layout *layout)
{
	const struct look *best = &looks[G_N_ELEMENTS(looks) - 1];
	int least = INT_MAX;

	for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
		int cost = arrange(layout, &looks[i], false);

		if (cost < least) {
			least = cost;
			best = &looks[i];
		}
	}
	if (arrange(layout, best, true) > least)
		arrange(layout, best, false);
}
