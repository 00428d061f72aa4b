// SPDX-License-Identifier: GPL-2.0
/* The pixels of /dev/fbN: their layout at each depth, and how the console draws them. */

#include "../frame/convert.h"
#include "shadow.h"

/* Fill in where the colours lie in a pixel of @var's depth, or refuse that depth. */
int ssd1306_shadow_describe(struct fb_var_screeninfo *var)
{
	static const struct layout {
		u32 depth;
		struct fb_bitfield red, green, blue;
	} layouts[] = {
		{ 1, { 0, 1 }, { 0, 1 }, { 0, 1 } },
		{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
		{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
	};

	for (int i = 0; i < ARRAY_SIZE(layouts); i++) {
		if (layouts[i].depth != var->bits_per_pixel)
			continue;
		var->red = layouts[i].red;
		var->green = layouts[i].green;
		var->blue = layouts[i].blue;
		var->transp = (struct fb_bitfield){};
		return 0;
	}
	return -EINVAL;
}

/*
 * One line to XRGB8888. The lower depths are for programs that were written for older drivers.
 * At 1 bit the lowest bit is leftmost, as in ssd1307fb. At 16, with @black_or_white, every
 * colour but black is lit, as in fbtft.
 */
void ssd1306_shadow_expand(__le32 *to, const u8 *from, unsigned int width, unsigned int depth,
			   bool black_or_white)
{
	if (depth == 32) {
		memcpy(to, from, width * sizeof(*to));
		return;
	}
	for (unsigned int x = 0; x < width; x++) {
		u32 pixel = depth == 1 ? from[x / 8] & BIT(x % 8) :
					 get_unaligned_le16(from + 2 * x);

		if (depth == 16 && !black_or_white)
			to[x] = cpu_to_le32(ssd1306_rgb565_to_rgb(pixel));
		else
			to[x] = cpu_to_le32(pixel ? 0xffffff : 0);
	}
}

/* Convert one line of 8-bit greys to the layout of this @depth. */
void ssd1306_shadow_from_greys(u8 *to, const u8 *greys, unsigned int width, unsigned int depth)
{
	for (unsigned int x = 0; x < width; x++) {
		u32 grey = greys[x], rgb565 = grey >> 3 << 11 | grey >> 2 << 5 | grey >> 3;

		if (depth == 32)
			put_unaligned_le32(grey * 0x010101, to + 4 * x);
		else if (depth == 16)
			put_unaligned_le16(rgb565, to + 2 * x);
		else
			to[x / 8] = (to[x / 8] & ~BIT(x % 8)) | grey >> 7 << x % 8;
	}
}

static u32 white(const struct fb_info *info)
{
	return info->var.bits_per_pixel == 16 ? 0xffff : 0xffffff;
}

/* Each of the console's colours is black or white, so that no conversion can lose it. */
int ssd1306_shadow_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			     unsigned int blue, unsigned int transp, struct fb_info *info)
{
	u32 *palette = info->pseudo_palette;

	if (index >= SSD1306_DARK)
		return -EINVAL;
	palette[index] = (red | green | blue) & 0x8000 ? white(info) : 0;
	return 0;
}

/* A font can be larger than this screen, and neither the console nor sys_*() would clip it. */
static bool clip(const struct fb_info *info, u32 x, u32 y, u32 *width, u32 *height)
{
	if (x >= info->var.xres_virtual || y >= info->var.yres_virtual)
		return false;
	*width = min(*width, info->var.xres_virtual - x);
	*height = min(*height, info->var.yres_virtual - y);
	return *width && *height;
}

void ssd1306_shadow_fillrect(struct fb_info *info, struct fb_fillrect rect)
{
	if (clip(info, rect.dx, rect.dy, &rect.width, &rect.height))
		sys_fillrect(info, &rect);
}

void ssd1306_shadow_copyarea(struct fb_info *info, struct fb_copyarea area)
{
	if (clip(info, max(area.sx, area.dx), max(area.sy, area.dy), &area.width, &area.height))
		sys_copyarea(info, &area);
}

/* In Linux 6.12, sys_imageblit() shears text when a line is not a whole number of words. */
static void blit_at_one_bit(struct fb_info *info, const struct fb_image *row)
{
	u8 *line = info->screen_buffer + row->dy * info->fix.line_length;

	for (unsigned int i = 0, x = row->dx; i < row->width; i++, x++) {
		u32 lit = row->data[i / 8] & 0x80 >> i % 8 ? row->fg_color : row->bg_color;

		line[x / 8] = (line[x / 8] & ~BIT(x % 8)) | (lit & 1) << x % 8;
	}
}

/*
 * Our palette has only black and white, so a text's colour and its background may come out the
 * same. To keep the text readable, draw it as the opposite of its background. We cannot change the
 * background instead, since cleared areas are filled with that too. At a depth of one bit, the
 * console picks opposite colours itself.
 */
void ssd1306_shadow_imageblit(struct fb_info *info, struct fb_image text)
{
	u32 pitch = DIV_ROUND_UP(text.width, 8), rows = text.height;
	bool one_bit = info->var.bits_per_pixel == 1;
	u32 *palette = info->pseudo_palette;

	/* The only deeper image is the boot logo, which we do not draw. */
	if (text.depth != 1 || !clip(info, text.dx, text.dy, &text.width, &rows))
		return;
	if (!one_bit && text.fg_color != text.bg_color) {
		palette[SSD1306_LIGHT] = white(info);
		text.fg_color = palette[text.bg_color] ? SSD1306_DARK : SSD1306_LIGHT;
	}
	/* A row at a time, since a clipped width no longer gives the pitch. */
	for (text.height = 1; rows--; text.dy++, text.data += pitch)
		(one_bit ? blit_at_one_bit : sys_imageblit)(info, &text);
}
