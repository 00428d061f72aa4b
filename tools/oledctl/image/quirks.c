// SPDX-License-Identifier: GPL-2.0
/* Valid files that gdk-pixbuf would misread, put in a form that it gets right. */

#include "image/format.h"
#include "image/quirks.h"

#define TEXT_HEADER_BYTES	4096
#define SKETCH_BYTES		1000000

/* Offsets in a BMP. */
#define BMP_PIXELS_AT		10
#define BMP_HEADER_SIZE		14
#define BMP_DEPTH		28
#define BMP_COMPRESSION		30
#define BMP_COLOURS		46
#define BMP_OLD_HEADER		40	/* whose masks follow it */
#define BMP_BITFIELDS		3
#define BMP_MASK_BYTES		12

/* Offsets in an ICO, and in each entry of its directory. */
#define ICO_COUNT		4
#define ICO_ENTRIES		6
#define ICO_ENTRY_BYTES		16
#define ICO_ENTRY_OFFSET	12

static uint32_t le32(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

/* A BMP of 16 bits or more may carry a palette as a hint, which would be taken for pixels. */
static size_t drop_bmp_palette(const struct input *input, GByteArray *header)
{
	const uint8_t *data = input->data;
	uint32_t size, pixels_at, end;

	if (input->size < BMP_COLOURS + 4 || data[BMP_DEPTH] < 16)
		return 0;
	size = le32(data + BMP_HEADER_SIZE);
	pixels_at = le32(data + BMP_PIXELS_AT);
	if (size < BMP_OLD_HEADER || size > input->size || pixels_at > input->size)
		return 0;
	end = BMP_HEADER_SIZE + size;
	if (size == BMP_OLD_HEADER && data[BMP_COMPRESSION] == BMP_BITFIELDS)
		end += BMP_MASK_BYTES;
	if (pixels_at <= end)
		return 0;
	g_byte_array_append(header, data, end);
	memcpy(header->data + BMP_PIXELS_AT, &(uint32_t){ GUINT32_TO_LE(end) }, 4);
	memset(header->data + BMP_COLOURS, 0, 4);
	return pixels_at;
}

/* Returns how much of @input matches. @header gets that with the @replacement made. */
static size_t rewrite(const struct input *input, const char *pattern, const char *replacement,
		      GByteArray *header)
{
	GRegex *regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
	GMatchInfo *match;
	char *text;
	int end;

	if (!g_regex_match_full(regex, (char *)input->data, MIN(input->size, TEXT_HEADER_BYTES), 0,
				0, &match, NULL))
		return 0;
	g_match_info_fetch_pos(match, 0, NULL, &end);
	text = g_match_info_expand_references(match, replacement, NULL);
	g_byte_array_append(header, (uint8_t *)text, strlen(text));
	return end;
}

/*
 * In a sketch the array is of uint8_t or byte, is "const" and in PROGMEM, and has comments, whose
 * letters would be read as digits. An array of short is X10's, which needs no help.
 */
static size_t rewrite_xbm(const struct input *input, GByteArray *header)
{
	GRegex *comments = g_regex_new("(?s)//[^\\n]*|/\\*.*?\\*/", G_REGEX_RAW, 0, NULL);
	size_t len = MIN(input->size, SKETCH_BYTES), end;
	char *text = g_regex_replace_literal(comments, (char *)input->data, len, 0, " ", 0, NULL);
	struct input bare = { .data = (uint8_t *)text, .size = strlen(text ?: "") };

	end = rewrite(&bare,
		      "^(?=.*?width\\s+(\\d+))(?=.*?height\\s+(\\d+))(?![^{]*\\sshort\\s)[^{]*\\{",
		      "#define x_width \\1\n#define x_height \\2\nstatic char x_bits[] = {\n",
		      header);
	if (!end)
		return 0;
	g_byte_array_append(header, bare.data + end, bare.size - end);
	return len;
}

/*
 * Where gdk-pixbuf uses glycin, a file is an SVG only if its first 256 bytes say so. So of all that
 * comes before its content, only the declaration is kept, since that names the encoding.
 */
static size_t drop_svg_preamble(const struct input *input, GByteArray *header)
{
	rewrite(input, "^(?:\xef\xbb\xbf)?<\\?xml\\s.*?\\?>", "\\0", header);
	return format_xml_content(input);
}

/* @header, which may be left empty, is to stand for the first so many bytes of @input. */
size_t quirks_fix_header(const struct input *input, GByteArray *header)
{
	if (format_of(input) == FORMAT_BMP)
		return drop_bmp_palette(input, header);
	if (format_of(input) == FORMAT_XBM)
		return rewrite_xbm(input, header);
	if (format_of(input) == FORMAT_SVG)
		return drop_svg_preamble(input, header);
	if (input_starts_with(input, "P1"))
		return rewrite(input, "^P1(?:(?:\\s|#[^\\n]*+)++\\d++){2}", "\\0\n", header);
	return 0;
}

/* A plain PBM needs no blanks between its digits, and GIMP writes none. */
void quirks_space_out(const uint8_t *digits, size_t len, GByteArray *spaced)
{
	g_byte_array_set_size(spaced, 2 * len);
	for (size_t i = 0; i < len; i++) {
		spaced->data[2 * i] = digits[i];
		spaced->data[2 * i + 1] = ' ';
	}
}

/* If the widest picture in an icon is stored as a PNG, @input becomes that PNG. */
void quirks_unwrap_icon(struct input *input)
{
	const uint8_t *entry, *widest = NULL;
	uint32_t at;

	if (format_of(input) != FORMAT_ICO || input->size < ICO_ENTRIES + ICO_ENTRY_BYTES)
		return;
	entry = input->data + ICO_ENTRIES;
	for (int count = input->data[ICO_COUNT];
	     count && entry + ICO_ENTRY_BYTES <= input->data + input->size;
	     count--, entry += ICO_ENTRY_BYTES)
		if (!widest || (*entry ?: 256) > (*widest ?: 256))
			widest = entry;
	at = widest ? le32(widest + ICO_ENTRY_OFFSET) : 0;
	if (at < input->size - 4 && !memcmp(input->data + at, "\x89PNG", 4))
		input_drop(input, at);
}
