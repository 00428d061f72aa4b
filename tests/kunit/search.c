// SPDX-License-Identifier: GPL-2.0
/* Two exhaustive searches, to hold the planner to. They share no code with it. */

#include <linux/vmalloc.h>

#include "tests.h"

static const struct ssd1306_box whole = { 0, SMALL_COLUMNS - 1, 0, SSD1306_PAGES - 1 };

static struct ssd1306_box box_around(const struct small_case *c, unsigned long bytes)
{
	struct ssd1306_box box = { U8_MAX, 0, U8_MAX, 0 };
	int i;

	for_each_set_bit(i, &bytes, c->count)
		box = (struct ssd1306_box){ min(box.left, c->column[i]),
					    max(box.right, c->column[i]), min(box.top, c->page[i]),
					    max(box.bottom, c->page[i]) };
	return box;
}

static int command_bytes(const struct ssd1306_pointer *from, const struct ssd1306_pointer *to)
{
	if (from->paged != to->paged)
		return 8;
	return (to->paged ? 2 : 3) * (from->column != to->column ||
				      from->window.left != to->window.left ||
				      from->window.right != to->window.right) +
	       (to->paged ? 1 : 3) * (from->page != to->page ||
				      from->window.top != to->window.top ||
				      from->window.bottom != to->window.bottom);
}

static unsigned int cover(const struct small_case *c, struct ssd1306_pointer from, int left)
{
	unsigned int best = left ? UINT_MAX : 0;

	for (int some = left; some; some = (some - 1) & left) {
		struct ssd1306_box box = box_around(c, some);
		int bytes = (box.right - box.left + 1) * (box.bottom - box.top + 1);

		for (int paged = !c->has_window; paged <= (box.top == box.bottom); paged++) {
			struct ssd1306_pointer at = { paged ? whole : box, box.left, box.top,
						      paged };
			unsigned int cost = bus_cost(&c->cost, command_bytes(&from, &at)) +
					    bus_cost(&c->cost, bytes);
			unsigned int rest;

			at.column += paged ? bytes : 0;
			rest = cover(c, at, left & ~some);
			best = min(best, cost + rest);
		}
	}
	return best;
}

/* Every way to share the bytes among boxes, in every order, each in either mode. */
unsigned int search_boxes(const struct small_case *c)
{
	return cover(c, c->pointer, BIT(c->count) - 1);
}

/* All that matters of the chip and the bus. Page SMALL_PAGES stands for every later one. */
union state {
	struct {
		u32 left:4, right:4, column:4, column_lost:1;
		u32 top:2, bottom:2, page:2;
		u32 paged : 1;
		u32 in_data : 1;
		u32 written : SMALL_BYTES;
	};
	u32 index;
};

#define STATES		BIT(21 + SMALL_BYTES)
#define MAX_COST	1024
#define MAX_QUEUED	BIT(21)

/* Dijkstra's search, with a list of states for each cost. */
struct search {
	const struct small_case *c;
	unsigned int limit, used;
	u32 first[MAX_COST];
	struct {
		union state state;
		u32 next;
	} queue[MAX_QUEUED];
	DECLARE_BITMAP(done, STATES);
	DECLARE_BITMAP(spread, STATES);
};

static void reach(struct search *search, union state state, unsigned int cost)
{
	if (cost >= search->limit || test_bit(state.index, search->done) ||
	    ++search->used >= MAX_QUEUED)
		return;
	search->queue[search->used].state = state;
	search->queue[search->used].next = search->first[cost];
	search->first[cost] = search->used;
}

static void send_byte(struct search *search, union state s, unsigned int cost)
{
	const struct small_case *c = search->c;

	if (s.column_lost || s.page == SMALL_PAGES)
		return;
	for (int i = 0; i < c->count; i++)
		s.written |= (s.column == c->column[i] && s.page == c->page[i]) << i;
	if (s.column < s.right) {
		s.column++;
	} else if (s.paged) {
		s.column_lost = true;
	} else {
		s.column = s.left;
		s.page = s.page == s.bottom ? s.top : s.page + 1;
	}
	cost += c->cost.byte + (s.in_data ? 0 : c->cost.message);
	s.in_data = true;
	reach(search, s, cost);
}

static void send_command(struct search *search, union state s, unsigned int cost)
{
	unsigned int byte = search->c->cost.byte;
	const union state other_mode = {
		.right = whole.right, .column_lost = true, .bottom = SMALL_PAGES,
		.page = SMALL_PAGES, .paged = !s.paged, .written = s.written,
	};
	union state n = s;

	if (search->c->has_window)
		reach(search, other_mode, cost + (s.paged ? 2 : 5) * byte);

	for (int page = 0; page < SMALL_PAGES; page++) {
		for (int bottom = s.paged ? SMALL_PAGES : page; bottom <= SMALL_PAGES; bottom++) {
			n.page = page;
			n.top = s.paged ? 0 : page;
			n.bottom = bottom;
			reach(search, n, cost + (s.paged ? 1 : 3) * byte);
		}
	}

	/* The old columns do not matter here, so the first state to get this far does for all. */
	n = s;
	n.left = 0;
	n.right = 0;
	n.column = 0;
	n.column_lost = false;
	if (__test_and_set_bit(n.index, search->spread))
		return;
	for (int column = 0; column <= whole.right; column++) {
		for (int right = s.paged ? whole.right : column; right <= whole.right; right++) {
			n.column = column;
			n.left = s.paged ? 0 : column;
			n.right = right;
			reach(search, n, cost + (s.paged ? 2 : 3) * byte);
		}
	}
}

/* Every sequence of commands and bytes that costs less than @limit. Messages have no limit. */
unsigned int search_commands(struct kunit *test, const struct small_case *c, unsigned int limit)
{
	const struct ssd1306_pointer *p = &c->pointer;
	struct search *search = vmalloc(sizeof(*search));
	union state s = {
		.left = p->window.left, .right = p->window.right, .column = p->column,
		.top = p->window.top, .bottom = min(p->window.bottom, SMALL_PAGES), .page = p->page,
		.paged = p->paged,
	};

	KUNIT_ASSERT_NOT_NULL(test, search);
	KUNIT_ASSERT_LE(test, limit, MAX_COST);
	memset(search, 0, offsetof(struct search, queue));
	bitmap_zero(search->done, STATES);
	bitmap_zero(search->spread, STATES);
	search->c = c;
	search->limit = limit;
	send_byte(search, s, 0);
	reach(search, s, c->cost.message);

	for (unsigned int cost = 0; cost < search->limit; cost++) {
		for (u32 i = search->first[cost]; i; i = search->queue[i].next) {
			s = search->queue[i].state;
			if (s.written == BIT(c->count) - 1)
				search->limit = cost;
			if (__test_and_set_bit(s.index, search->done))
				continue;
			send_byte(search, s, cost);
			if (s.in_data) {
				s.in_data = false;
				reach(search, s, cost + c->cost.message);
			} else {
				send_command(search, s, cost);
			}
		}
	}
	KUNIT_EXPECT_LT(test, search->used, MAX_QUEUED);
	limit = search->limit;
	vfree(search);
	return limit;
}
