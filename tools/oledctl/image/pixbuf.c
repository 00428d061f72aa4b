// SPDX-License-Identifier: GPL-2.0
/* Every format but JPEG and GIF, through gdk-pixbuf. */

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "image/format.h"
#include "image/quirks.h"
#include "image/still.h"

#define CHUNK_BYTES	65536
#define MAX_SVG_SIDE	2048

struct decoding {
	struct input *input;
	enum format format;
	const struct wanted *wanted;
	GdkPixbufLoader *loader;
	int64_t pixels_done;
	bool refused;		/* for its size, which is then this: */
	int width, height;
};

static void size_known(GdkPixbufLoader *loader, int width, int height, struct decoding *decoding)
{
	double zoom = MIN((double)decoding->wanted->side / MAX(MIN(width, height), 1),
			  (double)MAX_SVG_SIDE / MAX(MAX(width, height), 1));

	/* A drawing has no pixels of its own, so it is drawn at a size that suits us. */
	if (decoding->format == FORMAT_SVG && !decoding->wanted->unscaled) {
		gdk_pixbuf_loader_set_size(loader, MAX(width * zoom, 1), MAX(height * zoom, 1));
	} else if (!format_allows_size(decoding->format, width, height)) {
		/* This stops the loader. To exit here would leave its temporary file behind. */
		gdk_pixbuf_loader_set_size(loader, 0, 0);
		decoding->refused = true;
		decoding->width = width;
		decoding->height = height;
	}
}

static void area_done(G_GNUC_UNUSED GdkPixbufLoader *loader, G_GNUC_UNUSED int x,
		      G_GNUC_UNUSED int y, int width, int height, struct decoding *decoding)
{
	decoding->pixels_done += (int64_t)width * height;
}

static struct picture *flatten(const GdkPixbuf *pixbuf, uint8_t background)
{
	struct picture *picture = picture_new(gdk_pixbuf_get_width(pixbuf),
					      gdk_pixbuf_get_height(pixbuf));
	int channels = gdk_pixbuf_get_n_channels(pixbuf);
	uint8_t *grey = picture->pixels;

	for (int y = 0; y < picture->height; y++) {
		const uint8_t *rgba = gdk_pixbuf_read_pixels(pixbuf) +
				      (size_t)y * gdk_pixbuf_get_rowstride(pixbuf);

		for (int x = 0; x < picture->width; x++, rgba += channels) {
			int alpha = channels == 4 ? rgba[3] : 255;

			*grey++ = (grey_of(rgba[0], rgba[1], rgba[2]) * alpha +
				   background * (255 - alpha) + 127) / 255;
		}
	}
	return picture;
}

static GdkPixbufLoader *loader_for(const struct input *input)
{
	static const struct {
		const char *type, *package;
	} loaders[FORMATS] = {
		[FORMAT_PNG] = { "png" }, [FORMAT_BMP] = { "bmp" }, [FORMAT_PNM] = { "pnm" },
		[FORMAT_XBM] = { "xbm" }, [FORMAT_ICO] = { "ico" }, [FORMAT_TIFF] = { "tiff" },
		[FORMAT_WEBP] = { "webp", "webp-pixbuf-loader" },
		[FORMAT_SVG] = { "svg", "librsvg2-common" },
	};
	enum format format = format_of(input);
	GdkPixbufLoader *loader;

	if (!input->size)
		fail("%s is empty; check what made it", input->name);
	if (!loaders[format].type)
		fail("%s is not a " FORMAT_NAMES " picture; convert it to PNG", input->name);
	loader = gdk_pixbuf_loader_new_with_type(loaders[format].type, NULL);
	if (!loader)
		fail("%s needs a loader for %s; install the package %s, or convert it to PNG",
		     input->name, g_ascii_strup(loaders[format].type, -1),
		     loaders[format].package ?: "libgdk-pixbuf-2.0-0");
	return loader;
}

static void check(const struct decoding *decoding, bool succeeded, GError **error)
{
	if (decoding->refused) {
		gdk_pixbuf_loader_close(decoding->loader, NULL);
		format_check_size(decoding->input, decoding->format, decoding->width,
				  decoding->height);
	}
	if (succeeded)
		return;
	/* A loader also blames memory for an impossible size. Only errno tells if it ran out. */
	if (errno == ENOMEM)
		format_fail_for_memory(decoding->input);
	format_fail(decoding->input, *error ? (*error)->message : "it cannot be decoded");
}

static void feed(struct decoding *decoding, const uint8_t *bytes, size_t len)
{
	GError *error = NULL;

	errno = 0;
	check(decoding, gdk_pixbuf_loader_write(decoding->loader, bytes, len, &error), &error);
}

/* What has been fed is let go, so that the file and the picture are never both whole. */
static void feed_all(struct decoding *decoding)
{
	struct input *input = decoding->input;
	GByteArray *fixed = g_byte_array_new();
	bool packed = input_starts_with(input, "P1");
	size_t at = quirks_fix_header(input, fixed);

	if (fixed->len)
		feed(decoding, fixed->data, fixed->len);
	for (size_t len; at < input->size; at += len) {
		len = MIN(input->size - at, CHUNK_BYTES);
		if (packed) {
			quirks_space_out(input->data + at, len, fixed);
			feed(decoding, fixed->data, fixed->len);
		} else {
			feed(decoding, input->data + at, len);
		}
		input_release(input, at + len);
	}
	g_byte_array_unref(fixed);
	/* The last number of a text file counts only if something follows it. */
	if (decoding->format == FORMAT_PNM && input->data[1] <= '3')
		feed(decoding, (const uint8_t *)"\n", 1);
}

struct picture *pixbuf_decode(struct input *input, const struct wanted *wanted, int *orientation)
{
	struct decoding decoding = {
		.input = input, .format = format_of(input), .wanted = wanted,
		.loader = loader_for(input),
	};
	uint32_t size;
	bool ends = decoding.format != FORMAT_PNG || format_png_chunk(input, "IEND", &size);
	struct picture *picture;
	GError *error = NULL;
	GdkPixbuf *pixbuf;

	g_signal_connect(decoding.loader, "size-prepared", G_CALLBACK(size_known), &decoding);
	g_signal_connect(decoding.loader, "area-updated", G_CALLBACK(area_done), &decoding);
	feed_all(&decoding);
	errno = 0;
	check(&decoding, gdk_pixbuf_loader_close(decoding.loader, &error), &error);

	/* Most loaders pass off part of a picture as the whole. */
	pixbuf = gdk_pixbuf_loader_get_pixbuf(decoding.loader);
	if (!pixbuf || !ends || decoding.pixels_done <
	    (int64_t)gdk_pixbuf_get_width(pixbuf) * gdk_pixbuf_get_height(pixbuf))
		format_fail(input, CUT_SHORT);
	*orientation = *orientation ?: atoi(gdk_pixbuf_get_option(pixbuf, "orientation") ?: "0");
	picture = flatten(pixbuf, wanted->background);
	g_object_unref(decoding.loader);
	/* To X11 a set bit is black ink. In art for OLEDs it is lit. */
	if (decoding.format == FORMAT_XBM)
		picture_invert(picture);
	return picture;
}
