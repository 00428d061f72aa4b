// SPDX-License-Identifier: GPL-2.0
/*
 * The cheapest way to write a set of bytes in the chip's RAM.
 *
 * Changed bytes are gathered into spans. Given the spans in some order, dynamic
 * programming cuts the list into groups, each sent as one write of the box around
 * it, in either addressing mode. Reading order finds runs and bands; column order
 * finds tall things, such as digits, sprites and bars.
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sort.h>
#include <linux/string.h>

#include "plan.h"

#define LAST_PAGE	(SSD1306_PAGES - 1)
#define MAX_GROUP	8	/* spans in a group of pages: bounds the time a frame takes */
#define FEW_SPANS	4	/* up to this many, every order is tried */
#define MANY_SPANS	28	/* beyond this, one order is all that there is time for */
#define MAX_PARKED	128	/* bytes in a box that is worth parking the window on */
#define NO_WAY		(U32_MAX / 2)
#define SET_BOTH	(SSD1306_SET_COLUMN | SSD1306_SET_PAGE)

/* A box, with the first changed column of its top page and the last of its bottom page. */
struct group {
	struct ssd1306_box box;
	u8 first, last;
};

static unsigned int box_width(const struct ssd1306_box *box)
{
	return box->right - box->left + 1;
}

static unsigned int box_area(const struct ssd1306_box *box)
{
	return box_width(box) * (box->bottom - box->top + 1);
}

/* How many bytes into @box a byte lies. */
static unsigned int box_index(const struct ssd1306_box *box, u8 column, u8 page)
{
	return (page - box->top) * box_width(box) + column - box->left;
}

void ssd1306_pointer_advance(struct ssd1306_pointer *pointer, unsigned int bytes)
{
	const struct ssd1306_box *window = &pointer->window;
	unsigned int index;

	if (pointer->paged) {
		index = pointer->column + bytes;
		pointer->column = index > window->right ? SSD1306_LOST : index;
		return;
	}
	index = (box_index(window, pointer->column, pointer->page) + bytes) % box_area(window);
	pointer->column = window->left + index % box_width(window);
	pointer->page = window->top + index / box_width(window);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_pointer_advance);

static unsigned int send_cost(const struct ssd1306_planner *planner, unsigned int bytes)
{
	const struct ssd1306_cost *cost = &planner->cost;

	return bytes * cost->byte + DIV_ROUND_UP(bytes, cost->max_len) * cost->message;
}

static unsigned int write_cost(const struct ssd1306_planner *planner,
			       const struct ssd1306_write *write)
{
	unsigned int commands = 0;

	if (write->set & SSD1306_SET_MODE)
		commands += write->at.paged ? 5 : 2;
	if (write->set & SSD1306_SET_COLUMN)
		commands += write->at.paged ? 2 : 3;
	if (write->set & SSD1306_SET_PAGE)
		commands += write->at.paged ? 1 : 3;
	return send_cost(planner, commands) + send_cost(planner, write->len);
}

static void group_start(struct group *group, const struct ssd1306_span *span)
{
	group->box = (struct ssd1306_box){ span->left, span->right, span->page, span->page };
	group->first = span->left;
	group->last = span->right;
}

static void group_add(struct group *group, const struct ssd1306_span *span)
{
	struct ssd1306_box *box = &group->box;

	if (span->page < box->top || (span->page == box->top && span->left < group->first))
		group->first = span->left;
	if (span->page > box->bottom || (span->page == box->bottom && span->right > group->last))
		group->last = span->right;
	box->left = min(box->left, span->left);
	box->right = max(box->right, span->right);
	box->top = min(box->top, span->page);
	box->bottom = max(box->bottom, span->page);
}

static unsigned int group_len(const struct group *group)
{
	return box_area(&group->box) - (group->first - group->box.left) -
	       (group->box.right - group->last);
}

/* The commands without which a write from @at cannot cover @box. */
static u8 needed(const struct ssd1306_pointer *at, const struct ssd1306_box *box)
{
	const struct ssd1306_box *window = &at->window;
	bool columns, pages;

	if (at->paged) {
		columns = at->column <= box->left;
		pages = at->page == box->top;
	} else {
		columns = window->left <= box->left && window->right >= box->right;
		pages = window->top <= box->top && window->bottom >= box->bottom;
	}
	return (columns ? 0 : SSD1306_SET_COLUMN) | (pages ? 0 : SSD1306_SET_PAGE);
}

/* The bytes that a write from @at takes to cover @group. */
static unsigned int reach(const struct ssd1306_pointer *at, const struct group *group)
{
	const struct ssd1306_box *window = &at->window;
	unsigned int from = box_index(window, at->column, at->page);
	unsigned int first = box_index(window, group->first, group->box.top);
	unsigned int last = box_index(window, group->last, group->box.bottom);

	if (from <= first)
		return last - from + 1;
	return box_area(window) - (from > last ? from - last - 1 : 0);
}

/*
 * Apply @write's commands to its pointer. The far edges of a window are free to choose,
 * so they are put where the pointer will end up on the page of the @next span.
 */
static void aim(const struct ssd1306_planner *planner, struct ssd1306_write *write,
		const struct ssd1306_box *box, const struct ssd1306_span *next)
{
	struct ssd1306_pointer *at = &write->at;
	bool one_page = box->top == box->bottom;
	bool returns = next && next->page == box->top;

	if (write->set & SSD1306_SET_MODE) {
		at->paged = !at->paged;
		at->window = (struct ssd1306_box){ 0, planner->chip->columns - 1, 0, LAST_PAGE };
	}
	if (write->set & SSD1306_SET_COLUMN)
		at->column = box->left;
	if (write->set & SSD1306_SET_PAGE)
		at->page = box->top;
	if (at->paged)
		return;

	if (write->set & SSD1306_SET_COLUMN) {
		at->window.left = box->left;
		at->window.right = returns && one_page ? planner->chip->columns - 1 : box->right;
	}
	if (write->set & SSD1306_SET_PAGE) {
		bool wraps = !one_page || at->window.right == box->right;

		at->window.top = box->top;
		at->window.bottom = !next || (returns && wraps) ? box->bottom : LAST_PAGE;
	}
}

static unsigned int cheapest(const struct ssd1306_planner *planner, unsigned int spans)
{
	return min(planner->step[spans][false].cost, planner->step[spans][true].cost);
}

/* Note @write if it is the cheapest way so far to send @group, spans @from up to @to. */
static void try_write(struct ssd1306_planner *planner, struct ssd1306_write write,
		      const struct group *group, unsigned int from, unsigned int to)
{
	bool paged = write.at.paged;
	struct ssd1306_step *best;
	unsigned int cost;

	aim(planner, &write, &group->box, to < planner->spans ? &planner->span[to] : NULL);
	write.len = reach(&write.at, group);
	cost = planner->step[from][paged].cost + write_cost(planner, &write);
	best = &planner->step[to][write.at.paged];
	if (cost < best->cost)
		*best = (struct ssd1306_step){ cost, write, from, paged };
}

/* Try each set of commands that can serve @group, with the chip in mode @paged before it. */
static void try_group(struct ssd1306_planner *planner, const struct group *group,
		      unsigned int from, unsigned int to, bool paged)
{
	const struct ssd1306_step *before = &planner->step[from][paged];
	bool one_page = group->box.top == group->box.bottom;
	struct ssd1306_write write = { before->write.at };

	if (before->cost >= planner->plan.cost)
		return;
	if (from)
		ssd1306_pointer_advance(&write.at, before->write.len);

	if (one_page || !paged) {
		u8 least = needed(&write.at, &group->box);

		for (write.set = least; write.set <= SET_BOTH; write.set++)
			if ((write.set & least) == least)
				try_write(planner, write, group, from, to);
	}
	if (ssd1306_chip_has(planner->chip, SSD1306_HAS_WINDOW) && (one_page || paged) &&
	    before->cost + planner->cost.byte < planner->step[from][!paged].cost) {
		write.set = SET_BOTH | SSD1306_SET_MODE;
		try_write(planner, write, group, from, to);
	}
}

static void keep_if_cheaper(struct ssd1306_planner *planner, const struct ssd1306_step *last)
{
	struct ssd1306_plan *plan = &planner->plan;
	const struct ssd1306_step *step;

	if (last->cost >= plan->cost)
		return;
	plan->cost = last->cost;
	plan->count = 1;
	for (step = last; step->spans_before; plan->count++)
		step = &planner->step[step->spans_before][step->paged_before];
	step = last;
	for (int i = plan->count - 1; i >= 0; i--) {
		plan->write[i] = step->write;
		step = &planner->step[step->spans_before][step->paged_before];
	}
}

/* Cut the spans, in their present order, into groups. */
static void try_order(struct ssd1306_planner *planner)
{
	/*
	 * A group is skipped if its data alone costs too much. Among many spans, commands
	 * are sure to be needed too; among few, a dearer write may yet place the pointer better.
	 */
	int margin = planner->spans > FEW_SPANS ? -planner->cost.message : send_cost(planner, 3);

	for (int to = 1; to <= planner->spans; to++) {
		struct group group;

		planner->step[to][false].cost = NO_WAY;
		planner->step[to][true].cost = NO_WAY;
		group_start(&group, &planner->span[to - 1]);
		for (int from = to - 1; from >= 0; from--) {
			group_add(&group, &planner->span[from]);
			if (to - from > MAX_GROUP && group.box.top != group.box.bottom)
				break;
			if (cheapest(planner, from) + send_cost(planner, group_len(&group)) >=
			    min(cheapest(planner, to) + margin, planner->plan.cost))
				continue;
			try_group(planner, &group, from, to, false);
			try_group(planner, &group, from, to, true);
		}
	}
	keep_if_cheaper(planner, &planner->step[planner->spans][false]);
	keep_if_cheaper(planner, &planner->step[planner->spans][true]);
}

/* More spans than MAX_GROUP may be best sent in one write, as noise is. */
static void try_all_at_once(struct ssd1306_planner *planner, const struct group *all)
{
	struct ssd1306_step *last = planner->step[planner->spans];

	last[false].cost = NO_WAY;
	last[true].cost = NO_WAY;
	try_group(planner, all, 0, planner->spans, planner->pointer.paged);
	keep_if_cheaper(planner, &last[false]);
}

static void try_every_order(struct ssd1306_planner *planner, unsigned int fixed)
{
	if (fixed == planner->spans)
		try_order(planner);
	for (int i = fixed; i < planner->spans; i++) {
		swap(planner->span[fixed], planner->span[i]);
		try_every_order(planner, fixed + 1);
		swap(planner->span[fixed], planner->span[i]);
	}
}

static int by_column(const void *a, const void *b)
{
	const struct ssd1306_span *first = a, *second = b;

	return first->left + first->right - second->left - second->right ?:
	       first->page - second->page;
}

/* Join changed bytes that are up to @gap apart. False if that makes more than @limit spans. */
static bool find_spans(struct ssd1306_planner *planner, const u8 *changed, unsigned int gap,
		       unsigned int limit)
{
	unsigned int columns = planner->chip->columns, count = 0;

	for (int page = 0; page < SSD1306_PAGES; page++) {
		struct ssd1306_span *span = NULL;

		for (unsigned int column = 0; column < columns; column++) {
			if (!(changed[column] & BIT(page)))
				continue;
			if (!span || column - span->right - 1 > gap) {
				if (count == limit)
					return false;
				span = &planner->span[count++];
				span->page = page;
				span->left = column;
			}
			span->right = column;
		}
	}
	planner->spans = count;
	return true;
}

/*
 * A full window leaves the pointer at its start, so a box that keeps changing, as a
 * cursor does, needs no commands once it is the window. That repays one dearer frame.
 */
static void park_window(struct ssd1306_planner *planner, const struct ssd1306_box *box)
{
	struct ssd1306_plan *plan = &planner->plan;
	struct ssd1306_write write = {
		.at = { *box, box->left, box->top },
		.set = planner->pointer.paged ? SET_BOTH | SSD1306_SET_MODE : SET_BOTH,
		.len = box_area(box),
	};

	if (memcmp(box, &planner->previous, sizeof(*box)) || write.len > MAX_PARKED ||
	    send_cost(planner, write.len) >= plan->cost)
		return;
	if (!memcmp(&write.at, &planner->pointer, sizeof(write.at)))
		return;
	plan->write[0] = write;
	plan->count = 1;
	plan->cost = write_cost(planner, &write);
}

/**
 * ssd1306_plan - fill planner->plan with writes that cover every changed byte
 * @planner: the planner; its pointer is not moved
 * @changed: for each column of RAM, a bit for each page that must be written
 */
void ssd1306_plan(struct ssd1306_planner *planner, const u8 *changed)
{
	struct ssd1306_step *start = planner->step[0];
	unsigned int gap = 2;
	struct group all;

	if (!find_spans(planner, changed, 0, FEW_SPANS))
		while (!find_spans(planner, changed, gap, SSD1306_MAX_WRITES))
			gap++;
	planner->plan.count = 0;
	planner->plan.cost = planner->spans ? NO_WAY : 0;
	if (!planner->spans)
		return;

	start[planner->pointer.paged] = (struct ssd1306_step){ .write.at = planner->pointer };
	start[!planner->pointer.paged].cost = NO_WAY;

	group_start(&all, planner->span);
	for (int i = 1; i < planner->spans; i++)
		group_add(&all, &planner->span[i]);
	try_all_at_once(planner, &all);

	if (planner->spans <= FEW_SPANS)
		try_every_order(planner, 0);
	else
		try_order(planner);
	if (planner->spans > FEW_SPANS && planner->spans <= MANY_SPANS) {
		sort(planner->span, planner->spans, sizeof(*planner->span), by_column, NULL);
		try_order(planner);
	}

	if (ssd1306_chip_has(planner->chip, SSD1306_HAS_WINDOW))
		park_window(planner, &all.box);
	planner->previous = all.box;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_plan);
