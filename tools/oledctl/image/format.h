/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FORMAT_H
#define FORMAT_H

#include "input.h"

#define MAX_MEGAPIXELS		32
#define MAX_JPEG_MEGAPIXELS	128
#define MAX_BULKY_MEGAPIXELS	16	/* for loaders that keep the whole file as well */
#define MAX_SIDE		32768

/* Enough of a file to tell any format but XBM and SVG by. */
#define MAGIC_BYTES		12

#define CUT_SHORT		"it ends too soon"

#define FORMAT_NAMES		"PNG, JPEG, GIF, BMP, PBM, XBM, ICO, TIFF, WebP or SVG"

enum format {
	FORMAT_UNKNOWN, FORMAT_PNG, FORMAT_JPEG, FORMAT_BMP, FORMAT_GIF, FORMAT_PNM, FORMAT_XBM,
	FORMAT_ICO, FORMAT_TIFF, FORMAT_WEBP, FORMAT_SVG, FORMATS
};

enum format format_of(const struct input *input);
size_t format_xml_content(const struct input *input);
bool format_allows_size(enum format format, int64_t width, int64_t height);
void format_check_size(const struct input *input, enum format format, int64_t width,
		       int64_t height);
_Noreturn void format_fail(const struct input *input, const char *why);
_Noreturn void format_fail_for_memory(const struct input *input);
const uint8_t *format_png_chunk(const struct input *input, const char *type, uint32_t *size);
const uint8_t *format_webp_chunk(const struct input *input, const char *type, uint32_t *size);
bool format_is_animated(const struct input *input);

#endif
