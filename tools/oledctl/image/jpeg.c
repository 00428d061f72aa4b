// SPDX-License-Identifier: GPL-2.0
/* JPEG, through libjpeg: a row at a time, so that a camera's picture is never whole in memory. */

#include "image/format.h"
#include "image/still.h"

/* These need <stdio.h> first. */
#include <jpeglib.h>
#include <jerror.h>

#define START_OF_SCAN	0xda
#define END_OF_IMAGE	"\xff\xd9"

/* For the file, and for a JPEG in several scans, which libjpeg has to hold all of. */
#define MEMORY_MB	175

/* The segments before the scan are skipped, since a thumbnail there has an end of its own. */
static bool has_its_end(const struct input *input)
{
	const uint8_t *data = input->data;
	size_t at = 2;

	while (at + 4 <= input->size && data[at] == 0xff && data[at + 1] != START_OF_SCAN)
		at += data[at + 1] == 0xff ? 1 : 2 + (data[at + 2] << 8 | data[at + 3]);
	return at < input->size && memmem(data + at, input->size - at, END_OF_IMAGE, 2);
}

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
		format_fail_for_memory(jpeg->client_data);
	jpeg->err->format_message(jpeg, message);
	format_fail(jpeg->client_data, message);
}

static void on_warning(G_GNUC_UNUSED j_common_ptr jpeg)
{
}

static int64_t bytes_for_all_scans(const struct jpeg_decompress_struct *jpeg)
{
	int64_t blocks = 0;

	for (int i = 0; i < jpeg->num_components; i++)
		blocks += (int64_t)jpeg->comp_info[i].width_in_blocks *
			  jpeg->comp_info[i].height_in_blocks;
	return blocks * sizeof(JBLOCK);
}

/* These two stand in for libjpeg's store of the whole picture, and keep only one strip of it. */
static jvirt_barray_ptr request_strip(j_common_ptr jpeg, int pool, G_GNUC_UNUSED boolean zeroed,
				      JDIMENSION across, G_GNUC_UNUSED JDIMENSION rows,
				      JDIMENSION rows_at_once)
{
	JBLOCKARRAY strip = jpeg->mem->alloc_barray(jpeg, pool, across, rows_at_once);

	for (JDIMENSION row = 0; row < rows_at_once; row++)
		memset(strip[row], 0, across * sizeof(JBLOCK));
	return (jvirt_barray_ptr)strip;
}

static JBLOCKARRAY access_strip(G_GNUC_UNUSED j_common_ptr jpeg, jvirt_barray_ptr strip,
				G_GNUC_UNUSED JDIMENSION first, G_GNUC_UNUSED JDIMENSION rows,
				G_GNUC_UNUSED boolean writable)
{
	return (JBLOCKARRAY)strip;
}

/*
 * A progressive JPEG's first scan has the mean of each 8x8 block, which is the picture at an
 * eighth of its size. That can be shown as it is read, and so needs no store.
 */
static void use_first_scan_only(struct jpeg_decompress_struct *jpeg, const struct input *input,
				const struct wanted *wanted)
{
	bool luma_first = jpeg->jpeg_color_space != JCS_RGB && jpeg->num_components < 4 &&
			  jpeg->cur_comp_info[0] == jpeg->comp_info;

	if (wanted->unscaled || !jpeg->progressive_mode ||
	    !(luma_first || jpeg->comps_in_scan == jpeg->num_components))
		fail("%s is stored in several scans, and would need %d MB%s\n"
		     "Scale it down first, or save it as a baseline JPEG.", input->name,
		     (int)(bytes_for_all_scans(jpeg) / 1000000),
		     wanted->unscaled ? " with --fit none" : "");
	jpeg->scale_denom = 8;
	jpeg->buffered_image = true;
	jpeg->do_block_smoothing = false;
	jpeg->mem->request_virt_barray = request_strip;
	jpeg->mem->access_virt_barray = access_strip;
}

/* The same amount is cut from each side, so that the middle stays where it is. */
static int margin(const struct wanted *wanted, int side)
{
	return wanted->unscaled ? MAX(side - wanted->side, 0) / 2 : 0;
}

static struct picture *read_rows(struct jpeg_decompress_struct *jpeg, const struct wanted *wanted)
{
	int left = margin(wanted, jpeg->output_width), top = margin(wanted, jpeg->output_height);
	struct picture *picture = picture_new(jpeg->output_width - 2 * left,
					      jpeg->output_height - 2 * top);
	g_autofree uint8_t *row = g_malloc_n(jpeg->output_width, jpeg->output_components);

	for (int y = -top; y < picture->height; y++) {
		const uint8_t *from = row + left * jpeg->output_components;

		jpeg_read_scanlines(jpeg, &row, 1);
		/* CMYK is stored inverted, as Photoshop does it. */
		for (int x = 0; y >= 0 && x < picture->width; x++, from += jpeg->output_components)
			picture->pixels[y * picture->width + x] =
				jpeg->output_components == 1 ?
				*from : grey_of(from[0], from[1], from[2]) * from[3] / LIT;
	}
	return picture;
}

struct picture *jpeg_decode(const struct input *input, const struct wanted *wanted)
{
	struct jpeg_error_mgr errors;
	struct jpeg_decompress_struct jpeg = {
		.err = jpeg_std_error(&errors),
		.client_data = (void *)input,
	};
	struct picture *picture;

	errors.error_exit = on_error;
	errors.output_message = on_warning;
	jpeg_create_decompress(&jpeg);
	jpeg_mem_src(&jpeg, input->data, input->size);
	jpeg_read_header(&jpeg, true);
	format_check_size(input, FORMAT_JPEG, jpeg.image_width, jpeg.image_height);
	if (!has_its_end(input))
		format_fail(input, CUT_SHORT);

	jpeg.out_color_space = jpeg.num_components == 4 ? JCS_CMYK : JCS_GRAYSCALE;
	while (!wanted->unscaled && jpeg.scale_denom < 8 &&
	       MIN(jpeg.image_width, jpeg.image_height) >= 2 * wanted->side * jpeg.scale_denom)
		jpeg.scale_denom *= 2;
	if (jpeg_has_multiple_scans(&jpeg) &&
	    input->size + bytes_for_all_scans(&jpeg) > MEMORY_MB * 1000000)
		use_first_scan_only(&jpeg, input, wanted);

	jpeg_start_decompress(&jpeg);
	if (jpeg.buffered_image)
		jpeg_start_output(&jpeg, 1);
	picture = read_rows(&jpeg, wanted);
	jpeg_destroy_decompress(&jpeg);
	return picture;
}
