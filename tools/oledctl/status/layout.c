// SPDX-License-Identifier: GPL-2.0
/* Readings become rows, and rows fill pages, in the largest type that costs no further page. */

#include "status/layout.h"
#include "status/lines.h"
#include "status/plot.h"

/* More than any other fault of a layout costs. */
#define PAGE_COST	2

G_STATIC_ASSERT(MAX_READINGS <= 8 * sizeof(((struct layout *)NULL)->placed));

/* What is laid out besides the readings that decide the look. */
enum extras { WITH_OPTIONAL = 1, WITH_PLOTS = 2 };

/* Best first. */
static const struct look looks[] = {
	{ &gauge_giant, GIANT, 6 }, { &gauge_giant, LARGE, 6 },
	{ &gauge_huge, LARGE, 5 }, { &gauge_huge, MEDIUM, 5 },
	{ &gauge_large, LARGE, 4 }, { &gauge_medium, LARGE, 4 }, { &gauge_medium, MEDIUM, 3 },
	{ &gauge_line, MEDIUM, 3 }, { &gauge_medium, SMALL, 3 }, { &gauge_line, SMALL, 3 },
};

/* For glass that has no room for two lines of medium type. */
static const struct look tiny_look = { &gauge_narrow_line, SMALL, 1 };

/* The largest, up to @size, at which @text fits on one line; or else the smallest. */
int layout_size_for(const struct area *area, const char *text, int size)
{
	while (size > SMALL && (size > area->height || text_width(text, size) > area->width + 1))
		size = size_below(size);
	return size;
}

/* Of one line of a reading. An alarm is on a plate, which is a row larger all round. */
struct ink layout_ink(const struct reading *reading, const char *text, int size)
{
	struct ink ink = ink_union(text_ink(text, size), text_ink("0", size));
	int plate = reading->kind == READING_ALARM;

	return (struct ink){ ink.above + plate, ink.below + plate };
}

/* If a value takes two lines, its label has the first to itself. */
static char *text_of(const struct reading *reading)
{
	GString *text = g_string_new(reading->text);

	if (reading->kind == READING_VALUE) {
		g_string_append(text, reading->unit);
		g_string_replace(text, " ", NO_BREAK, 0);
		g_string_prepend(text, *reading->label ? ": " : "");
		g_string_prepend(text, reading->label);
	}
	return g_string_free(text, false);
}

char **layout_lines(const struct area *area, const struct row *row)
{
	g_autofree char *text = text_of(row->reading);
	char **lines;

	if (row->reading->kind != READING_NAME)
		return lines_break(text, row->size, area->width, row->lines);
	lines = g_new0(char *, 2);
	*lines = line_cut_name(text, row->size, area->width);
	return lines;
}

static int size_of(const struct look *look, enum reading_kind kind)
{
	if (kind == READING_ASIDE || kind == READING_ALARM)
		return SMALL;
	if (kind == READING_NOTE || kind == READING_VALUE)
		return MIN(look->text_size, MEDIUM);
	return look->text_size;
}

/* Lines are further apart than their size only for characters that are taller than that. */
static void measure_text(const struct area *area, struct row *row)
{
	g_auto(GStrv) lines = layout_lines(area, row);
	struct ink ink = layout_ink(row->reading, lines[0], row->size);

	row->baseline = ink.above;
	row->pitch = row->size + 1;
	for (row->lines = 1; lines[row->lines]; row->lines++) {
		struct ink next = layout_ink(row->reading, lines[row->lines], row->size);

		row->pitch = MAX(row->pitch, ink.below + 1 + next.above);
		ink = next;
	}
	row->height = row->baseline + (row->lines - 1) * row->pitch + ink.below;
}

static void add_text(struct layout *layout, const struct reading *reading)
{
	const struct area *area = &layout->area;
	g_autofree char *text = text_of(reading);
	struct row row = {
		.reading = reading,
		.size = layout_size_for(area, text, size_of(layout->look, reading->kind)),
	};

	row.lines = area->height / row.size;
	measure_text(area, &row);
	while (row.height > area->height && row.lines > 1) {
		row.lines--;
		measure_text(area, &row);
	}
	layout->rows[layout->count++] = row;
}

/* The plots stay together if one page can hold them. Returns how many this row has taken. */
static int add_plots(struct layout *layout, const struct reading *first)
{
	const struct reading *end = layout->readings->reading + layout->readings->count;
	const struct area *area = &layout->area;
	int count = 1;

	while (first + count < end && first[count].kind == READING_PLOT)
		count++;
	if (plots_height(area, count) > area->height ||
	    (first > layout->readings->reading && first[-1].kind == READING_PLOT))
		count = 1;
	layout->rows[layout->count++] = (struct row){
		.reading = first, .plots = count, .height = plots_height(area, count) };
	return count;
}

/* Once for each look, since the search for columns asks for these hundreds of times. */
static void measure_gauges(struct layout *layout)
{
	const struct gauge_style *style = layout->look->gauges;

	for (int i = 0; i < layout->readings->count; i++) {
		const struct reading *reading = &layout->readings->reading[i];

		layout->widths[i] = gauge_fits(style, reading, layout->area.width) ?
				    gauge_width(style, reading) : 0;
	}
}

static int width_of(const struct layout *layout, const struct reading *reading)
{
	return layout->widths[reading - layout->readings->reading];
}

static int column_pitch(const struct layout *layout)
{
	return (layout->area.width + layout->look->gauges->gap) / layout->columns;
}

/* A gauge with a long label or value takes several columns. */
static int columns_of(const struct layout *layout, const struct reading *gauge)
{
	const struct gauge_style *style = layout->look->gauges;
	int pitch = column_pitch(layout);

	return MIN((width_of(layout, gauge) + style->gap + pitch - 1) / pitch, layout->columns);
}

/* From the left of this gauge to the left of the next. */
int layout_cell_pitch(const struct layout *layout, const struct reading *gauge)
{
	int columns = columns_of(layout, gauge);

	return columns < layout->columns ? columns * column_pitch(layout) :
					   layout->area.width + layout->look->gauges->gap;
}

/* How many gauges from @first on fit in a row. @unused grows by the columns that are left over. */
static int gauges_in_row(const struct layout *layout, const struct reading *first, int *unused)
{
	const struct reading *end = layout->readings->reading + layout->readings->count;
	int count = 0, left = layout->columns;

	while (first + count < end && width_of(layout, first + count) &&
	       columns_of(layout, first + count) <= left)
		left -= columns_of(layout, first + count++);
	*unused += count ? left : 0;
	return count;
}

static int count_gauge_rows(struct layout *layout, int columns, int *unused)
{
	int rows = 0;

	layout->columns = columns;
	*unused = 0;
	for (int i = 0, count; i < layout->readings->count; i += MAX(count, 1)) {
		count = gauges_in_row(layout, &layout->readings->reading[i], unused);
		rows += count > 0;
	}
	return rows;
}

/* As many as fit; or fewer, if they then fill the same number of rows exactly. Returns the rows. */
static int choose_columns(struct layout *layout)
{
	const struct gauge_style *style = layout->look->gauges;
	int best = MAX((layout->area.width + style->gap) / (style->least_width + style->gap), 1);
	int unused, rows = count_gauge_rows(layout, best, &unused);

	for (int columns = best - 1; columns && count_gauge_rows(layout, columns, &unused) == rows;
	     columns--)
		if (!unused)
			best = columns;
	layout->columns = best;
	return rows;
}

/* The row after the last of the page that starts at @first. @spare gets the height left over. */
int layout_end_of_page(const struct layout *layout, int first, int *spare)
{
	int end = first + 1;

	*spare = layout->area.height - layout->rows[first].height;
	while (end < layout->count &&
	       layout->rows[end].height + layout->look->spacing * (end - first) <= *spare)
		*spare -= layout->rows[end++].height;
	return end;
}

/* Lower is better: fewer pages, and then a gauge on the first. INT_MAX if something is cut off. */
static int cost_of(const struct layout *layout)
{
	bool has_gauges = false, shows_gauges = false;
	int spare, end = layout->count ? layout_end_of_page(layout, 0, &spare) : 0;

	for (int i = 0; i < layout->count; i++) {
		const struct row *row = &layout->rows[i];

		if (row->gauges && (row->height > layout->area.height ||
				    layout->look->gauges->least_width > layout->area.width))
			return INT_MAX;
		has_gauges |= row->gauges;
		shows_gauges |= row->gauges && i < end;
	}
	/* A short glass has its name and address to itself, in type that can be read. */
	return PAGE_COST * layout->pages +
	       (has_gauges && !shows_gauges && layout->area.picture->height >= TALL);
}

static int arrange(struct layout *layout, const struct look *look, enum extras extras)
{
	const struct readings *readings = layout->readings;
	int figure = look->gauges->figure_size, spare, rows, unused = 0;

	layout->look = look;
	measure_gauges(layout);
	rows = choose_columns(layout);
	/* Huge figures must share one page. Ruling them out early saves loading their fonts. */
	if (figure >= HUGE && rows > 1 && rows * figure > layout->area.height)
		return INT_MAX;
	layout->rows[0] = layout->heading;
	layout->count = !!layout->heading.reading;
	for (int i = 0, taken; i < readings->count; i += MAX(taken, 1)) {
		const struct reading *reading = &readings->reading[i];

		taken = gauges_in_row(layout, reading, &unused);
		if (taken)
			layout->rows[layout->count++] = (struct row){
				.reading = reading, .gauges = taken,
				.height = gauge_measure(look->gauges, reading, taken).bottom };
		else if (reading->kind == READING_PLOT)
			taken = extras & WITH_PLOTS ? add_plots(layout, reading) : 1;
		else if (!(layout->placed & 1ULL << i) &&
			 (extras & WITH_OPTIONAL || !reading->optional))
			add_text(layout, reading);
	}
	layout->pages = 0;
	for (int first = 0; first < layout->count; layout->pages++)
		first = layout_end_of_page(layout, first, &spare);
	return cost_of(layout);
}

/* On a short glass, another page is better than lines of the smallest type crowded together. */
static bool suits(const struct look *look, int height)
{
	return height >= TALL || (height >= 2 * MEDIUM && look->text_size > SMALL);
}

/* Plots have no say in the look: they take another page, and do not shrink the rest. */
void layout_choose(struct layout *layout)
{
	const struct look *best = &tiny_look;
	int least = INT_MAX;

	for (size_t i = 0; i < G_N_ELEMENTS(looks) && least > PAGE_COST; i++) {
		int cost = suits(&looks[i], layout->area.picture->height) ?
			   arrange(layout, &looks[i], 0) : INT_MAX;

		if (cost < least) {
			least = cost;
			best = &looks[i];
		}
	}
	if (least == INT_MAX)
		least = arrange(layout, best, 0);
	if (arrange(layout, best, WITH_OPTIONAL | WITH_PLOTS) > least)
		arrange(layout, best, WITH_PLOTS);
}
