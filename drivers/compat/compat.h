/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The differences between the kernels that we build for. The build includes this file before each
 * of the driver's own, so that those are written for one kernel only. Stable kernels take changes
 * from later ones at any time. So features.mk looks for each in the headers, not at the version.
 */
#ifndef SSD1306_COMPAT_H
#define SSD1306_COMPAT_H

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/mutex.h>

#ifdef HAVE_LINUX_UNALIGNED
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#ifdef HAVE_KUNIT_VISIBILITY
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

/* Early Linux 6.1 has no guard(). This one is only for mutexes, which are all that we guard. */
#ifndef scoped_guard
static inline struct mutex *ssd1306_lock(struct mutex *lock)
{
	mutex_lock(lock);
	return lock;
}

static inline void ssd1306_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define SSD1306_UNLOCKS		__attribute__((__cleanup__(ssd1306_unlock)))
#define guard(type)		struct type *__UNIQUE_ID(held) SSD1306_UNLOCKS = ssd1306_lock
#define scoped_guard(type, lock) \
	for (guard(type)(lock), *left = NULL; !left; left = (void *)1)
#endif

#ifndef HAVE_BITMAP_READ
/* The bits, of which there are at most a long's worth, may straddle two longs. */
static inline unsigned long bitmap_read(const unsigned long *map, unsigned long start,
					unsigned long count)
{
	unsigned int shift = start % BITS_PER_LONG;
	unsigned long value = map[BIT_WORD(start)] >> shift;

	if (shift + count > BITS_PER_LONG)
		value |= map[BIT_WORD(start) + 1] << (BITS_PER_LONG - shift);
	return value & BITMAP_LAST_WORD_MASK(count);
}

static inline void bitmap_write(unsigned long *map, unsigned long value, unsigned long start,
				unsigned long count)
{
	unsigned long flips = (value & BITMAP_LAST_WORD_MASK(count)) ^
			      bitmap_read(map, start, count);
	unsigned int shift = start % BITS_PER_LONG;

	map[BIT_WORD(start)] ^= flips << shift;
	if (shift + count > BITS_PER_LONG)
		map[BIT_WORD(start) + 1] ^= flips >> (BITS_PER_LONG - shift);
}
#endif

#ifndef HAVE_DEVICE_IS_COMPATIBLE
#define device_is_compatible(dev, name) (device_property_match_string(dev, "compatible", name) >= 0)
#endif

#ifdef HAVE_CONST_BIN_ATTRIBUTE
#define SSD1306_BIN_CONST	const
#else
#define SSD1306_BIN_CONST
#endif

#endif
