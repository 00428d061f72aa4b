/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_TESTS_H
#define SSD1306_TESTS_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include "chip/sequence.h"

/* For Linux 6.1. */
#ifndef KUNIT_ARRAY_PARAM_DESC
#define KUNIT_ARRAY_PARAM_DESC(name, array, ...)	KUNIT_ARRAY_PARAM(name, array, NULL)
#endif
#ifndef KUNIT_CASE_SLOW
#define KUNIT_CASE_SLOW	KUNIT_CASE
#endif
#ifndef KUNIT_FAIL_AND_ABORT
#define KUNIT_FAIL_AND_ABORT	KUNIT_ASSERT_FAILURE
#endif

static inline void *must_alloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

/* A suite's init: every case gets the same random numbers on every run. */
static inline int seed_random(struct kunit *test)
{
	test->priv = must_alloc(test, sizeof(struct rnd_state));
	prandom_seed_state(test->priv, 1306);
	return 0;
}

static inline u32 between(struct kunit *test, u32 least, u32 most)
{
	return least + prandom_u32_state(test->priv) % (most - least + 1);
}

static inline struct ssd1306_bitmap new_bitmap(struct kunit *test, int width, int height, int depth)
{
	struct ssd1306_bitmap bitmap = ssd1306_bitmap_shape(width, height, depth);

	bitmap.bits = must_alloc(test, ssd1306_bitmap_size(&bitmap));
	return bitmap;
}

static inline unsigned int bus_cost(const struct ssd1306_planner *bus, unsigned int bytes)
{
	return bytes * bus->byte_cost + DIV_ROUND_UP(bytes, bus->message_bytes) * bus->message_cost;
}

/* Of a write's commands and data. */
static inline unsigned int write_cost(const struct ssd1306_planner *bus,
				      const struct ssd1306_chip *chip,
				      const struct ssd1306_write *write)
{
	const struct ssd1306_box *box = &write->box;
	unsigned int cells = (box->right - box->left + 1) * (box->bottom - box->top + 1);
	struct ssd1306_commands commands = {};

	chip->family->address(&commands, write);
	return bus_cost(bus, commands.len) + bus_cost(bus, cells * bus->cell_bytes);
}

#endif
