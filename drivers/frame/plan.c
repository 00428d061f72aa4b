// SPDX-License-Identifier: GPL-2.0
/*
 * The planner finds the cheapest writes that cover the changed cells of RAM. It cuts RAM into bands
 * of rows. It then cuts each band wherever an unchanged gap costs more to send than a new address
 * does. With page addressing, a band is one page. The grey chips take a rectangular window as an
 * address, so for them it also tries taller bands, and one window around everything.
 *
 * Every frame carries its own addresses. A lost byte leaves the chip's pointer in the wrong
 * place, and in this way it cannot misplace later frames.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include "plan.h"

#define MAX_COLUMNS	(U8_MAX + 1)

/* One pass over the changes. If ->send is NULL, the pass only adds up what they would cost. */
struct pass {
	const struct ssd1306_planner *planner;
	const struct ssd1306_bitmap *changed;
	ssd1306_send_fn *send;
	void *context;
	unsigned int cost;
};

static unsigned int window_cost(const struct ssd1306_planner *planner, struct ssd1306_box box)
{
	unsigned int cells = (box.right - box.left + 1) * (box.bottom - box.top + 1);

	return planner->address_cost + ssd1306_bytes_cost(planner, cells * planner->cell_bytes);
}

static bool row_has_changed(const struct ssd1306_bitmap *changed, int row, struct ssd1306_box box)
{
	return find_next_bit(ssd1306_line(changed, row), box.right + 1, box.left) <= box.right;
}

/* Drop the unchanged rows at the top and bottom of @box. False if that would be all of them. */
static bool trim_rows(struct ssd1306_box *box, const struct ssd1306_bitmap *changed)
{
	while (!row_has_changed(changed, box->top, *box))
		if (box->top++ == box->bottom)
			return false;
	while (box->bottom > box->top && !row_has_changed(changed, box->bottom, *box))
		box->bottom--;
	return true;
}

/* Set a bit for each column that has changed in any row of @box. */
static void merge_rows(unsigned long *columns, const struct ssd1306_bitmap *changed,
		       struct ssd1306_box box)
{
	bitmap_zero(columns, MAX_COLUMNS);
	for (int row = box.top; row <= box.bottom; row++)
		for (int i = 0; i < changed->pitch; i++)
			columns[i] |= ssd1306_line(changed, row)[i];
}

/* The most unchanged columns that are as cheap to send as to hop over. */
static unsigned int widest_gap(const struct ssd1306_planner *planner, unsigned int rows)
{
	unsigned int byte = planner->byte_cost + planner->message_cost / planner->message_bytes;

	return (planner->address_cost + planner->message_cost) /
	       (rows * planner->cell_bytes * byte);
}

static void write_band(struct pass *pass, struct ssd1306_box band)
{
	struct ssd1306_write piece = {};
	unsigned int gap = widest_gap(pass->planner, band.bottom - band.top + 1);
	unsigned int end = band.right + 1, next, after;
	DECLARE_BITMAP(columns, MAX_COLUMNS);

	merge_rows(columns, pass->changed, band);
	for (next = find_first_bit(columns, end); next < end; piece.same_row = true) {
		piece.box = band;
		piece.box.left = next;
		do {
			after = find_next_zero_bit(columns, end, next);
			next = find_next_bit(columns, end, after);
		} while (next < end && next - after <= gap);
		piece.box.right = after - 1;
		if (band.bottom > band.top)
			trim_rows(&piece.box, pass->changed);

		if (pass->send)
			pass->send(pass->context, &piece);
		else
			pass->cost += window_cost(pass->planner, piece.box);
	}
}

/* Each band begins at a row that has changed, and is at most @height rows tall. */
static unsigned int write_bands(struct pass pass, struct ssd1306_box bounds, int height)
{
	struct ssd1306_box band = bounds;

	for (int top = bounds.top; top <= bounds.bottom; top++) {
		if (!row_has_changed(pass.changed, top, bounds))
			continue;
		band.top = top;
		band.bottom = min_t(int, top + height - 1, bounds.bottom);
		write_band(&pass, band);
		top = band.bottom;
	}
	return pass.cost;
}

/* False if nothing has changed. */
static bool find_bounds(struct ssd1306_box *box, const struct ssd1306_bitmap *changed)
{
	DECLARE_BITMAP(columns, MAX_COLUMNS);

	*box = (struct ssd1306_box){ 0, changed->width - 1, 0, changed->height - 1 };
	if (!trim_rows(box, changed))
		return false;
	merge_rows(columns, changed, *box);
	box->left = find_first_bit(columns, changed->width);
	box->right = find_last_bit(columns, changed->width);
	return true;
}

/* The height of band that costs least, or 0 if one window around all of @bounds does. */
static int best_height(struct pass pass, struct ssd1306_box bounds)
{
	unsigned int least = window_cost(pass.planner, bounds);
	int rows = bounds.bottom - bounds.top + 1, best = 0;

	for (int height = 1; height < 2 * rows; height *= 2) {
		unsigned int cost = write_bands(pass, bounds, height);

		if (cost < least) {
			least = cost;
			best = height;
		}
	}
	return best;
}

/* Cover each cell that has its bit set in @changed. @send is called for each write, in order. */
void ssd1306_plan(const struct ssd1306_planner *planner, const struct ssd1306_bitmap *changed,
		  ssd1306_send_fn *send, void *context)
{
	struct ssd1306_write all = {};
	int height = 1;

	if (!find_bounds(&all.box, changed))
		return;
	if (planner->has_windows)
		height = best_height((struct pass){ planner, changed }, all.box);
	if (height)
		write_bands((struct pass){ planner, changed, send, context }, all.box, height);
	else
		send(context, &all);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_plan);
