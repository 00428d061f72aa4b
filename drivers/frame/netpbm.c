// SPDX-License-Identifier: GPL-2.0
/* A picture as a binary image file in which lit is white: a PBM at one bit, or else a PGM. */

#include <linux/math.h>
#include <linux/kernel.h>

#include "netpbm.h"

static u8 level_at(const struct ssd1306_netpbm *file, unsigned int x, unsigned int y)
{
	const struct ssd1306_bitmap *picture = file->picture;

	if (file->dark || x >= picture->width)
		return 0;
	return ssd1306_pixel(picture, x, y) ^ (file->inverse ? ssd1306_white(picture) : 0);
}

/* In a PBM the first pixel is the top bit, and 1 is black. */
static u8 pbm_byte(const struct ssd1306_netpbm *file, unsigned int x, unsigned int y)
{
	u8 byte = 0;

	for (int i = 0; i < 8; i++)
		byte |= level_at(file, x + i, y) ? 0 : 0x80 >> i;
	return byte;
}

/* Get up to @count bytes of the file, from @offset on, and return how many there were. */
size_t ssd1306_netpbm_read(u8 *to, loff_t offset, size_t count, const struct ssd1306_netpbm *file)
{
	unsigned int width = file->picture->width, height = file->picture->height;
	bool pbm = file->picture->depth == 1;
	unsigned int pitch = pbm ? DIV_ROUND_UP(width, 8) : width, len;
	char header[24];
	size_t done;

	len = scnprintf(header, sizeof(header), "P%d\n%u %u\n", pbm ? 4 : 5, width, height);
	if (!pbm)
		len += scnprintf(header + len, sizeof(header) - len, "%u\n",
				 ssd1306_white(file->picture));

	for (done = 0; done < count && offset < len + pitch * height; done++, offset++) {
		unsigned int at = offset - len;

		if (offset < len)
			to[done] = header[offset];
		else if (pbm)
			to[done] = pbm_byte(file, at % pitch * 8, at / pitch);
		else
			to[done] = level_at(file, at % pitch, at / pitch);
	}
	return done;
}
