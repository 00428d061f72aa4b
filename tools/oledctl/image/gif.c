// SPDX-License-Identifier: GPL-2.0
/* The frames of a GIF, one at a time. giflib decodes them, and leaves layering to us. */

#include "image/format.h"
#include "image/gif.h"

/* As in browsers, which is how the file's author saw it. */
#define SHORTEST_DELAY_MS	20
#define DEFAULT_DELAY_MS	100

static int read_bytes(GifFileType *file, GifByteType *bytes, int wanted)
{
	struct gif *gif = file->UserData;
	size_t size = MIN((size_t)wanted, gif->input->size - gif->position);

	memcpy(bytes, gif->input->data + gif->position, size);
	gif->position += size;
	return size;
}

static _Noreturn void fail_with(const struct gif *gif, int error)
{
	if (error == D_GIF_ERR_NOT_ENOUGH_MEM)
		format_fail_for_memory(gif->input);
	format_fail(gif->input, gif->position == gif->input->size ? CUT_SHORT :
				GifErrorString(error) ?: "it is not a valid GIF");
}

static void check(const struct gif *gif, int result)
{
	if (result == GIF_ERROR)
		fail_with(gif, gif->file->Error);
}

/* A block's first byte is its length. */
static void read_extension(struct gif *gif)
{
	GifByteType *block;
	bool looping;
	int code;

	check(gif, DGifGetExtension(gif->file, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &gif->control);
	looping = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
		  !memcmp(block + 1, "NETSCAPE2.0", 11);

	while (block) {
		check(gif, DGifGetExtensionNext(gif->file, &block));
		if (looping && block && block[0] >= 3 && block[1] == 1) {
			int repeats = block[2] | block[3] << 8;

			gif->plays = repeats ? repeats + 1 : 0;
		}
	}
}

/* Read up to the next frame's pixels. False if there is none; the trailer may be missing. */
static bool find_frame(struct gif *gif)
{
	static const GraphicsControlBlock plain = { .TransparentColor = NO_TRANSPARENT_COLOR };
	GifRecordType type = UNDEFINED_RECORD_TYPE;

	gif->control = plain;
	while (type != TERMINATE_RECORD_TYPE && gif->position < gif->input->size) {
		check(gif, DGifGetRecordType(gif->file, &type));
		if (type == EXTENSION_RECORD_TYPE)
			read_extension(gif);
		if (type == IMAGE_DESC_RECORD_TYPE) {
			check(gif, DGifGetImageDesc(gif->file));
			/* giflib would keep a note of every frame. */
			GifFreeSavedImages(gif->file);
			gif->file->ImageCount = 0;
			return true;
		}
	}
	return false;
}

static void skip_pixels(struct gif *gif)
{
	GifByteType *block;
	int code_size;

	check(gif, DGifGetCode(gif->file, &code_size, &block));
	while (block)
		check(gif, DGifGetCodeNext(gif->file, &block));
}

static void draw_row(struct gif *gif, int row)
{
	const GifImageDesc *frame = &gif->file->Image;
	const ColorMapObject *palette = frame->ColorMap ?: gif->file->SColorMap;
	struct picture *canvas = gif->canvas;
	int visible = MIN(frame->Width, canvas->width - frame->Left);
	GifPixelType indices[MAX_SIDE];
	int y = frame->Top + row;

	if (!palette)
		format_fail(gif->input, "a frame has no palette");
	check(gif, DGifGetLine(gif->file, indices, frame->Width));
	for (int x = 0; y < canvas->height && x < visible; x++) {
		const GifColorType *colour;

		if (indices[x] == gif->control.TransparentColor ||
		    indices[x] >= palette->ColorCount)
			continue;
		colour = &palette->Colors[indices[x]];
		canvas->pixels[y * canvas->width + frame->Left + x] =
			grey_of(colour->Red, colour->Green, colour->Blue);
	}
}

static void draw_frame(struct gif *gif)
{
	static const struct {
		int first, step;
	} passes[] = { { 0, 1 }, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
	const GifImageDesc *frame = &gif->file->Image;

	for (int pass = frame->Interlace; pass <= (frame->Interlace ? 4 : 0); pass++)
		for (int row = passes[pass].first; row < frame->Height; row += passes[pass].step)
			draw_row(gif, row);
}

/* Update the canvas and the delay. False after the last frame. */
bool gif_next(struct gif *gif)
{
	const GifImageDesc *frame = &gif->file->Image;
	size_t area = picture_area(gif->canvas);

	if (!find_frame(gif))
		return false;
	memcpy(gif->canvas->pixels, gif->base->pixels, area);
	draw_frame(gif);

	if (gif->control.DisposalMode != DISPOSE_PREVIOUS)
		memcpy(gif->base->pixels, gif->canvas->pixels, area);
	if (gif->control.DisposalMode == DISPOSE_BACKGROUND)
		picture_fill(gif->base, frame->Left, frame->Top, frame->Width, frame->Height,
			     gif->background);

	gif->delay_ms = 10 * gif->control.DelayTime;
	if (gif->delay_ms < SHORTEST_DELAY_MS)
		gif->delay_ms = DEFAULT_DELAY_MS;
	return true;
}

static void read_header(struct gif *gif)
{
	int error;

	if (gif->file)
		DGifCloseFile(gif->file, &error);
	gif->position = 0;
	gif->file = DGifOpen(gif, read_bytes, &error);
	if (!gif->file)
		fail_with(gif, error);
}

void gif_rewind(struct gif *gif)
{
	read_header(gif);
	memset(gif->base->pixels, gif->background, picture_area(gif->base));
}

/* The whole file is looked over first, so that most faults show before any frame does. */
void gif_open(struct gif *gif, const struct input *input, uint8_t background)
{
	int width, height, frames;

	*gif = (struct gif){ .input = input, .background = background, .plays = 1 };
	read_header(gif);
	width = gif->file->SWidth;
	height = gif->file->SHeight;
	for (frames = 0; find_frame(gif); frames++) {
		const GifImageDesc *frame = &gif->file->Image;

		format_check_size(input, FORMAT_GIF, frame->Width, frame->Height);
		/* Some encoders declare too small a canvas, or none. */
		if (!frames) {
			width = MAX(width, frame->Left + frame->Width);
			height = MAX(height, frame->Top + frame->Height);
		}
		skip_pixels(gif);
	}
	if (!frames)
		format_fail(input, "it has no frames");
	format_check_size(input, FORMAT_GIF, width, height);

	gif->canvas = picture_new(width, height);
	gif->base = picture_new(width, height);
	gif_rewind(gif);
}
