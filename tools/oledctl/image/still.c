// SPDX-License-Identifier: GPL-2.0
/* A picture of any format, upright. */

#include <libexif/exif-data.h>

#include "image/format.h"
#include "image/gif.h"
#include "image/quirks.h"
#include "image/still.h"

/* 1 to 8, as EXIF numbers them; 0 if the file does not say. */
static int exif_orientation(const struct input *input)
{
	static const uint8_t header[] = "Exif\0";
	const uint8_t *chunk;
	ExifData *exif = NULL;
	ExifEntry *entry;
	uint32_t size;

	if (format_of(input) == FORMAT_JPEG)
		exif = exif_data_new_from_data(input->data, input->size);
	chunk = format_of(input) == FORMAT_PNG ? format_png_chunk(input, "eXIf", &size) :
		format_of(input) == FORMAT_WEBP ? format_webp_chunk(input, "EXIF", &size) : NULL;
	if (chunk) {
		GByteArray *bytes = g_byte_array_new();

		/* libexif needs JPEG's header, which only some writers leave in. */
		if (size < sizeof(header) || memcmp(chunk, header, sizeof(header)))
			g_byte_array_append(bytes, header, sizeof(header));
		g_byte_array_append(bytes, chunk, MIN(size, UINT16_MAX));
		exif = exif_data_new_from_data(bytes->data, bytes->len);
	}
	entry = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : NULL;
	return entry && entry->size >= sizeof(ExifShort) ?
	       exif_get_short(entry->data, exif_data_get_byte_order(exif)) : 0;
}

static struct picture *set_upright(struct picture *picture, int orientation)
{
	static const struct {
		bool mirrored;
		int clockwise;
	} steps[] = {
		[2] = { true, 0 }, { false, 180 }, { true, 180 }, { true, 270 }, { false, 90 },
		{ true, 90 }, { false, 270 },
	};

	if (orientation < 0 || orientation >= (int)G_N_ELEMENTS(steps))
		return picture;
	if (steps[orientation].mirrored)
		picture_mirror(picture);
	return picture_turn(picture, steps[orientation].clockwise);
}

/* @input is used up. */
struct picture *still_decode(struct input *input, const struct wanted *wanted)
{
	int orientation = exif_orientation(input);
	struct picture *picture;
	struct gif gif;

	/* Some versions of its loader decode every frame, and others none. */
	if (format_of(input) == FORMAT_WEBP && format_is_animated(input))
		fail("%s is an animated WebP, which cannot be shown; convert it to GIF",
		     input->name);
	quirks_unwrap_icon(input);
	if (format_of(input) == FORMAT_GIF) {
		gif_open(&gif, input, wanted->background);
		gif_next(&gif);
		return gif.canvas;
	}
	picture = format_of(input) == FORMAT_JPEG ? jpeg_decode(input, wanted) :
						    pixbuf_decode(input, wanted, &orientation);
	return set_upright(picture, orientation);
}
