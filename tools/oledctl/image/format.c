// SPDX-License-Identifier: GPL-2.0
/* What kind of picture a file holds, and what is asked of every kind. */

#include "image/format.h"

#define PNG_SIGNATURE_BYTES	8
#define PNG_CHUNK_OVERHEAD	12	/* length, type and CRC */
#define RIFF_HEADER_BYTES	12
#define RIFF_CHUNK_OVERHEAD	8	/* type and length */
#define TEXT_SEARCH_BYTES	4096

static bool has_at(const struct input *input, size_t at, const char *four_bytes)
{
	return input->size >= at + 4 && !memcmp(input->data + at, four_bytes, 4);
}

static bool mentions(const struct input *input, const char *text)
{
	return input->size &&
	       memmem(input->data, MIN(input->size, TEXT_SEARCH_BYTES), text, strlen(text));
}

static size_t find_end_of(const struct input *input, size_t from, const char *text)
{
	const uint8_t *found = memmem(input->data + from, input->size - from, text, strlen(text));

	return found ? found - input->data + strlen(text) : input->size;
}

/*
 * Where an XML file's content begins: after its declaration, and any comments and instructions,
 * which may be of any length. That is at its DOCTYPE if it has one, and else at its root.
 */
size_t format_xml_content(const struct input *input)
{
	size_t at = input_starts_with(input, "\xef\xbb\xbf") ? 3 : 0;

	while (at + 1 < input->size) {
		if (g_ascii_isspace(input->data[at]))
			at++;
		else if (has_at(input, at, "<!--"))
			at = find_end_of(input, at + 4, "-->");
		else if (!memcmp(input->data + at, "<?", 2))
			at = find_end_of(input, at, "?>");
		else
			break;
	}
	return at;
}

static bool is_svg(const struct input *input)
{
	size_t at = format_xml_content(input);
	struct input content = { .data = input->data + at, .size = input->size - at };

	if (input_starts_with(&content, "<svg") || input_starts_with(&content, "<!DOCTYPE svg"))
		return true;
	return input_starts_with(&content, "<") && mentions(&content, "<svg") &&
	       !mentions(&content, "<html");
}

/* By content, since a pipe has no name and names can lie. */
enum format format_of(const struct input *input)
{
	const uint8_t *data = input->data;

	if (input_starts_with(input, "\x89PNG"))
		return FORMAT_PNG;
	if (input_starts_with(input, "\xff\xd8\xff"))
		return FORMAT_JPEG;
	if (input_starts_with(input, "BM"))
		return FORMAT_BMP;
	if (input_starts_with(input, "GIF87a") || input_starts_with(input, "GIF89a"))
		return FORMAT_GIF;
	if (input->size > 2 && data[0] == 'P' && data[1] >= '1' && data[1] <= '6')
		return FORMAT_PNM;
	if (has_at(input, 0, "\0\0\1\0"))
		return FORMAT_ICO;
	if (has_at(input, 0, "II*\0") || has_at(input, 0, "MM\0*"))
		return FORMAT_TIFF;
	if (has_at(input, 0, "RIFF") && has_at(input, 8, "WEBP"))
		return FORMAT_WEBP;
	if (is_svg(input))
		return FORMAT_SVG;
	return mentions(input, "#define") && mentions(input, "width") ? FORMAT_XBM : FORMAT_UNKNOWN;
}

/* A JPEG may be larger, as it is shrunk while it is decoded. */
static int most_megapixels(enum format format)
{
	return format == FORMAT_JPEG ? MAX_JPEG_MEGAPIXELS :
	       format >= FORMAT_TIFF ? MAX_BULKY_MEGAPIXELS : MAX_MEGAPIXELS;
}

bool format_allows_size(enum format format, int64_t width, int64_t height)
{
	return MIN(width, height) >= 1 && MAX(width, height) <= MAX_SIDE &&
	       width * height <= most_megapixels(format) * 1000000;
}

void format_check_size(const struct input *input, enum format format, int64_t width, int64_t height)
{
	if (width < 1 || height < 1)
		format_fail(input, "it has no pixels");
	if (!format_allows_size(format, width, height))
		fail("%s is too big: it is %lldx%lld; the limit is %d megapixels and %d a side\n"
		     "Scale it down first.", input->name, (long long)width, (long long)height,
		     most_megapixels(format), MAX_SIDE);
}

void format_fail(const struct input *input, const char *why)
{
	fail("%s is broken: %s\nCopy it again, or save it again as a PNG.", input->name, why);
}

void format_fail_for_memory(const struct input *input)
{
	fail("there is not enough free memory to decode %s; scale it down first", input->name);
}

/* A chunk's data, or NULL. */
const uint8_t *format_png_chunk(const struct input *input, const char *type, uint32_t *size)
{
	for (size_t at = PNG_SIGNATURE_BYTES; at + PNG_CHUNK_OVERHEAD <= input->size;
	     at += PNG_CHUNK_OVERHEAD + *size) {
		memcpy(size, input->data + at, sizeof(*size));
		*size = GUINT32_FROM_BE(*size);
		if (*size > input->size - at - PNG_CHUNK_OVERHEAD)
			break;
		if (has_at(input, at + 4, type))
			return input->data + at + 8;
	}
	return NULL;
}

/* Likewise. Each is padded to an even length. */
const uint8_t *format_webp_chunk(const struct input *input, const char *type, uint32_t *size)
{
	for (size_t at = RIFF_HEADER_BYTES; at + RIFF_CHUNK_OVERHEAD <= input->size;
	     at += RIFF_CHUNK_OVERHEAD + *size + *size % 2) {
		memcpy(size, input->data + at + 4, sizeof(*size));
		*size = GUINT32_FROM_LE(*size);
		if (*size > input->size - at - RIFF_CHUNK_OVERHEAD)
			break;
		if (has_at(input, at, type))
			return input->data + at + RIFF_CHUNK_OVERHEAD;
	}
	return NULL;
}

bool format_is_animated(const struct input *input)
{
	uint32_t size;

	return format_of(input) == FORMAT_PNG ? format_png_chunk(input, "acTL", &size) :
	       format_of(input) == FORMAT_WEBP ? format_webp_chunk(input, "ANIM", &size) : NULL;
}
