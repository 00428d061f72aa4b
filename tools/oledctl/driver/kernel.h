/* SPDX-License-Identifier: GPL-2.0 */
/*
 * oledctl is built with the driver's own drivers/chip/, so that each chip is described only once.
 * This file supplies what little of the kernel those files use. The Makefile includes it in
 * place of each of the kernel's headers.
 */
#ifndef DRIVER_KERNEL_H
#define DRIVER_KERNEL_H

#include <limits.h>

#include "util.h"

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define U16_MAX	UINT16_MAX

#define WARN_ON_ONCE(condition)	(condition)

#define ARRAY_SIZE	G_N_ELEMENTS
#define max(a, b)	MAX(a, b)
#define swap(a, b)	({ \
	__auto_type first = &(a); \
	__auto_type second = &(b); \
	__auto_type spare = *first; \
	*first = *second; \
	*second = spare; \
})

#define BIT(number)		(1UL << (number))
#define BITS_PER_BYTE		CHAR_BIT
#define BITS_PER_LONG		LONG_BIT
#define BIT_WORD(bit)		((bit) / LONG_BIT)
#define BITS_TO_LONGS(bits)	(((bits) + LONG_BIT - 1) / LONG_BIT)
#define DECLARE_BITMAP(name, bits)	unsigned long name[BITS_TO_LONGS(bits)]
#define hweight8	__builtin_popcount
#define __ffs		__builtin_ctz
#define ilog2(number)	(g_bit_storage(number) - 1)

static inline int DIV_ROUND_UP(int number, int divisor)
{
	return (number + divisor - 1) / divisor;
}

static inline bool is_power_of_2(unsigned int number)
{
	return __builtin_popcount(number) == 1;
}

static inline void __assign_bit(unsigned int bit, unsigned long *map, bool value)
{
	map[BIT_WORD(bit)] &= ~BIT(bit % LONG_BIT);
	map[BIT_WORD(bit)] |= value ? BIT(bit % LONG_BIT) : 0;
}

/* Text that is cut short when its buffer is full. */
struct seq_buf {
	char *buffer;
	size_t size;
};

void seq_buf_init(struct seq_buf *text, char *buffer, size_t size);
__printf(2, 3) void seq_buf_printf(struct seq_buf *text, const char *format, ...);
#define seq_buf_used(text)	strlen((text)->buffer)

/* The driver reads a device's properties, and here they come from a node that node.c has made. */
struct device {
	const struct node *node;
};

#define dev_fwnode(dev)		((dev)->node)
bool device_is_compatible(struct device *dev, const char *compatible);
bool device_property_present(struct device *dev, const char *name);
int device_property_count_u32(struct device *dev, const char *name);
int device_property_read_u32(struct device *dev, const char *name, u32 *value);
int device_property_count_u8(struct device *dev, const char *name);
int device_property_read_u8_array(struct device *dev, const char *name, u8 *bytes, size_t count);

#endif
