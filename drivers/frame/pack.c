// SPDX-License-Identifier: GPL-2.0
/* Packing pixels into the bytes of a chip's RAM: pages of eight lines, or pairs of greys. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "pack.h"

/* The shape of a bitmap that has one bit for each cell. */
struct ssd1306_bitmap ssd1306_cell_map(const struct ssd1306_packing *packing, unsigned int segments,
				       unsigned int lines)
{
	unsigned int columns = segments / packing->cell_segments;
	unsigned int rows = lines / packing->cell_lines;

	if (packing->transposed)
		swap(columns, rows);
	return ssd1306_bitmap_shape(columns, rows, 1);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_cell_map);

/* Set the bit of each cell in which the @old and @new contents of a @line differ. */
void ssd1306_mark_cells(struct ssd1306_bitmap *cells, const struct ssd1306_packing *packing,
			unsigned int line, const unsigned long *old, const unsigned long *new,
			unsigned int words)
{
	unsigned int bits = packing->cell_segments * packing->depth;

	if (packing->cell_lines > 1) {
		unsigned long *page = ssd1306_line(cells, line / 8);

		for (unsigned int i = 0; i < words; i++)
			page[i] |= old[i] ^ new[i];
		return;
	}
	for (unsigned int i = 0; i < words; i++) {
		unsigned int cell = i * BITS_PER_LONG / bits;

		for (unsigned long flips = old[i] ^ new[i]; flips; flips >>= bits, cell++) {
			if (!(flips & (BIT(bits) - 1)))
				continue;
			if (packing->transposed)
				__set_bit(line, ssd1306_line(cells, cell));
			else
				__set_bit(cell, ssd1306_line(cells, line));
		}
	}
}

static u8 byte_of(const struct ssd1306_bitmap *ram, unsigned int line, unsigned int index)
{
	return bitmap_get_value8(ssd1306_line(ram, line), index * BITS_PER_BYTE);
}

/* Exchange the bits in @mask with those that are @distance above them. */
static u64 swap_bits(u64 value, u64 mask, unsigned int distance)
{
	u64 differ = (value ^ value >> distance) & mask;

	return value ^ differ ^ differ << distance;
}

/* Turn 8 by 8 pixels from a byte for each line into a byte for each column. */
static u64 transpose(u64 block)
{
	block = swap_bits(block, 0x00aa00aa00aa00aaULL, 7);
	block = swap_bits(block, 0x0000cccc0000ccccULL, 14);
	return swap_bits(block, 0x00000000f0f0f0f0ULL, 28);
}

/* Pack into a page. Each byte is one column of eight lines, with the top line in bit 0. */
static void pack_page(u8 *to, const struct ssd1306_bitmap *ram, unsigned int page,
		      unsigned int first, unsigned int count)
{
	const unsigned long *top = ssd1306_line(ram, 8 * page);
	__le64 columns[(U8_MAX + 1) / 8];

	for (unsigned int x = round_down(first, 8); x < first + count; x += 8) {
		u64 block = 0;

#pragma GCC unroll 8
		for (unsigned int i = 0; i < 8; i++)
			block |= (u64)bitmap_get_value8(top + i * ram->pitch, x) << 8 * i;
		columns[x / 8] = cpu_to_le64(transpose(block));
	}
	memcpy(to, (u8 *)columns + first, count);
}

/* Get @count bytes of one @row of cells, from byte @first on, as the chip takes them. */
void ssd1306_pack(u8 *to, const struct ssd1306_packing *packing, const struct ssd1306_bitmap *ram,
		  unsigned int row, unsigned int first, unsigned int count)
{
	if (packing->cell_lines > 1) {
		pack_page(to, ram, row, first, count);
		return;
	}
	for (unsigned int i = first; i < first + count; i++) {
		u8 byte = packing->transposed ? byte_of(ram, i, row) : byte_of(ram, row, i);

		*to++ = packing->high_nibble_first ? rol8(byte, 4) : byte;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_pack);
