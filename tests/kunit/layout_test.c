// SPDX-License-Identifier: GPL-2.0
/* From a framebuffer to a plain RAM: through everything in frame/, and each family's addressing. */

#include <drm/drm_fourcc.h>

#include "frame/convert.h"
#include "frame/ram.h"
#include "tests.h"

#define PITCH		256
#define MAX_LONGS	(128 * BITS_TO_LONGS(480 * 4))

/* The pointers are -1 at the start of a frame, and where no data sheet says what they are. */
struct plain_ram {
	u8 byte[128][240];
	int column, left, right, row, top, bottom;
	bool paged;
};

struct world {
	struct kunit *test;
	struct ssd1306_config config;
	const struct ssd1306_packing *packing;
	u8 screen[PITCH][PITCH];
	struct ssd1306_bitmap picture, frame;
	struct ssd1306_ram known;
	unsigned long memory[4][MAX_LONGS];
	struct ssd1306_planner planner;
	struct plain_ram ram;
	unsigned int cost;
};

static void obey(struct world *w, const struct ssd1306_commands *commands)
{
	struct plain_ram *ram = &w->ram;
	bool grey = w->packing->depth == 4;

	for (const u8 *c = commands->byte; c < commands->byte + commands->len; c++) {
		if (grey && *c == 0x15) {
			ram->left = *++c;
			ram->right = *++c;
			ram->column = ram->left;
		} else if (grey && *c == 0x75) {
			ram->top = *++c;
			ram->bottom = *++c;
			ram->row = ram->top;
		} else if (grey) {
			KUNIT_ASSERT_EQ(w->test, *c, 0x5c);
		} else if (*c < 0x20) {
			ram->column = *c < 0x10 ? *c : ram->column | (*c & 0x0f) << 4;
		} else {
			ram->row = *c - 0xb0;
		}
	}
}

static void write_cell(struct world *w, const u8 *bytes, int len)
{
	struct plain_ram *ram = &w->ram;

	if (ram->column < 0 || ram->row < 0 || ram->row >= w->known.changed.height)
		KUNIT_FAIL_AND_ABORT(w->test, "a write through a lost pointer");
	memcpy(&ram->byte[ram->row][ram->column * len], bytes, len);
	if (ram->column++ < ram->right)
		return;
	ram->column = ram->paged ? -1 : ram->left;
	if (!ram->paged)
		ram->row = ram->row == ram->bottom ? ram->top : ram->row + 1;
}

static void play(void *context, const struct ssd1306_write *write)
{
	struct world *w = context;
	int cell = w->planner.cell_bytes, len = (write->box.right - write->box.left + 1) * cell;
	struct ssd1306_commands commands = {};
	u8 bytes[sizeof(*w->ram.byte)];

	w->config.chip->family->address(&commands, write);
	obey(w, &commands);
	for (int row = write->box.top; row <= write->box.bottom; row++) {
		ssd1306_pack(bytes, w->packing, &w->known.pixels, row, write->box.left * cell, len);
		for (int i = 0; i < len; i += cell)
			write_cell(w, bytes + i, cell);
	}
	w->cost += write_cost(&w->planner, w->config.chip, write);
}

/* Where column @x and row @y of the glass are in RAM. An SH1107 scans columns, the others rows. */
static void find_in_ram(const struct world *w, int *x, int *y)
{
	int *line = w->config.chip == &ssd1306_chips[CHIP_SH1107] ? x : y;

	*x += w->config.glass.col_offset;
	*y += 8 * w->config.page_offset;
	*line = *line >= w->config.lines ? -1 :
		(*line + w->known.start_line) % w->config.chip->lines;
}

static int ram_pixel(const struct world *w, int x, int y)
{
	if (w->config.chip == &ssd1306_chips[CHIP_SSD1327])
		return w->ram.byte[y][x / 2] >> (x % 2 ? 4 : 0) & 15;
	if (w->config.chip == &ssd1306_chips[CHIP_SSD1322])
		return w->ram.byte[y][x / 2] >> (x % 2 ? 0 : 4) & 15;
	return w->ram.byte[y / 8][x] >> y % 8 & 1;
}

static int screen_pixel(const struct world *w, int x, int y)
{
	int right = w->config.glass.width - 1, bottom = w->config.glass.height - 1;

	return (w->config.rotation == 0 ? w->screen[y][x] :
		w->config.rotation == 90 ? w->screen[right - x][y] :
		w->config.rotation == 180 ? w->screen[bottom - y][right - x] :
					    w->screen[x][bottom - y]) >> (8 - w->packing->depth);
}

/* Also finds the cost of a plain repaint: of every cell in the box around the glass. */
static int wrong_pixels(const struct world *w, unsigned int *repaint)
{
	bool grey = w->packing->depth == 4, windows = w->planner.has_windows;
	int across = grey ? w->packing->cell_segments : 1, down = grey ? 1 : 8, wrong = 0;
	struct ssd1306_box box = { U8_MAX, 0, U8_MAX, 0 };

	for (int i = 0; i < w->config.glass.width * w->config.glass.height; i++) {
		int x = i % w->config.glass.width, y = i / w->config.glass.width;
		int wanted = screen_pixel(w, x, y);

		find_in_ram(w, &x, &y);
		if (x < 0 || y < 0)
			continue;
		wrong += ram_pixel(w, x, y) != wanted;
		box = (struct ssd1306_box){ min(box.left, x / across), max(box.right, x / across),
					    min(box.top, y / down), max(box.bottom, y / down) };
	}
	/* Lines that are scanned beyond the glass must be cleared as they come round. */
	if (w->known.start_line && w->packing->transposed) {
		box.left = 0;
		box.right = w->known.changed.width - 1;
	} else if (w->known.start_line) {
		box.top = 0;
		box.bottom = w->known.changed.height - 1;
	}
	*repaint = 0;
	if (box.top > box.bottom)
		return wrong;

	*repaint = windows ? 1 : box.bottom - box.top + 1;
	if (!windows)
		box.bottom = box.top;
	*repaint *= write_cost(&w->planner, w->config.chip, &(struct ssd1306_write){ box });
	return wrong;
}

static void random_config(struct kunit *test, struct ssd1306_config *config)
{
	const struct ssd1306_chip *chip = &ssd1306_chips[between(test, 0, SSD1306_MODELS - 1)];
	struct ssd1306_glass *glass = &config->glass;
	int least;

	config->chip = chip;
	*glass = chip->usual;
	if (between(test, 0, 1))
		glass->width = between(test, 1, min(chip->segments, PITCH));
	if (between(test, 0, 1))
		glass->height = between(test, 1, chip->lines);
	glass->col_offset = between(test, 0, chip->segments - glass->width);
	config->page_offset = between(test, 0, 1) *
			      between(test, 0, (chip->lines - glass->height) / 8);
	least = chip == &ssd1306_chips[CHIP_SH1107] ? glass->col_offset + glass->width :
						      glass->height;
	config->lines = between(test, 0, 1) ? least : between(test, least, chip->lines);
	config->rotation = 90 * between(test, 0, 3);
}

static void random_world(struct kunit *test, struct world *w)
{
	struct ssd1306_bitmap *all[] = { &w->picture, &w->frame, &w->known.pixels,
					 &w->known.changed };
	const struct ssd1306_chip *chip;
	int width, height, depth;

	memset(w, 0, sizeof(*w));
	w->test = test;
	random_config(test, &w->config);
	chip = w->config.chip;
	w->packing = &chip->family->packing;
	w->known.packing = w->packing;

	width = w->config.glass.width;
	height = w->config.glass.height;
	depth = w->packing->depth;
	if (ssd1306_config_sideways(&w->config))
		swap(width, height);
	w->picture = ssd1306_bitmap_shape(width, height, depth);
	w->frame = ssd1306_bitmap_shape(chip->segments, w->config.lines, depth);
	w->known.pixels = ssd1306_bitmap_shape(chip->segments, chip->lines, depth);
	w->known.changed = ssd1306_cell_map(w->packing, chip->segments, chip->lines);
	for (int i = 0; i < ARRAY_SIZE(all); i++)
		all[i]->bits = w->memory[i];

	w->planner.byte_cost = between(test, 8, 9);
	w->planner.message_cost = between(test, 0, 200);
	w->planner.message_bytes = between(test, 1, 1 << between(test, 0, 10));
	ssd1306_family_price(&w->planner, chip->family);
	w->ram.paged = !w->planner.has_windows;
	w->ram.right = w->known.changed.width - 1;
}

/* Perhaps a scroll across the chip's lines; then patches, from single pixels to all noise. */
static void change_screen(struct kunit *test, struct world *w)
{
	int width = w->picture.width, height = w->picture.height, most = 1 << between(test, 0, 7);
	int step = between(test, 0, 1) * between(test, 1, 20);
	u8 *pixels = *w->screen;

	step *= ssd1306_config_sideways(&w->config) != w->packing->transposed ? 1 : PITCH;
	if (between(test, 0, 1))
		memmove(pixels, pixels + step, sizeof(w->screen) - step);
	else
		memmove(pixels + step, pixels, sizeof(w->screen) - step);

	/* Only a scroll with little else can move the start line. */
	for (int patch = step && between(test, 0, 3) ? 0 : between(test, 0, 256 / most); patch;
	     patch--) {
		int left = between(test, 0, width - 1), top = between(test, 0, height - 1);
		int right = left + between(test, 1, most), bottom = top + between(test, 1, most);

		for (int y = top; y < min(bottom, height); y++)
			prandom_bytes_state(test->priv, &w->screen[y][left],
					    min(right, width) - left);
	}
}

static void random_frames_come_out_right_and_no_dearer_than_a_repaint(struct kunit *test)
{
	struct world *w = must_alloc(test, sizeof(*w));
	struct ssd1306_source source = { *w->screen, DRM_FORMAT_R8, PITCH };
	int scrolls[SSD1306_MODELS] = {}, wraps = 0;

	for (int round = 0; round < 200; round++) {
		struct ssd1306_placement placement;

		random_world(test, w);
		placement = ssd1306_config_placement(&w->config);
		for (int frame = 0; frame < 8; frame++) {
			int lines = w->config.lines, ring = w->config.chip->lines;
			u8 start_line = w->known.start_line;
			bool may_scroll = round % 8;
			unsigned int repaint;

			change_screen(test, w);
			ssd1306_convert(&w->picture, &source, &DRM_RECT_INIT(0, 0, PITCH, PITCH));
			ssd1306_place(&w->frame, &w->picture, &placement, 0, 0);
			ssd1306_ram_update(&w->known, &w->frame, may_scroll);
			w->cost = 0;
			w->ram.column = -1;
			w->ram.row = -1;
			ssd1306_plan(&w->planner, &w->known.changed, play, w);

			KUNIT_ASSERT_EQ_MSG(test, wrong_pixels(w, &repaint), 0, "%d.%d", round,
					    frame);
			KUNIT_ASSERT_LE_MSG(test, w->cost, repaint, "%d.%d", round, frame);
			KUNIT_ASSERT_TRUE(test, may_scroll || !w->known.start_line);
			if (start_line != w->known.start_line)
				scrolls[w->config.chip - ssd1306_chips]++;
			wraps += lines < ring && w->known.start_line + lines > ring;
		}
	}
	for (int model = 0; model < SSD1306_MODELS; model++)
		KUNIT_EXPECT_GT_MSG(test, scrolls[model], 5, "%s", ssd1306_chips[model].name);
	KUNIT_EXPECT_GT(test, wraps, 10);
}

/* What leaves the glass is lost, and must not show in the RAM beside it. */
static void the_pixel_shift_moves_the_frame(struct kunit *test)
{
	struct world *w = must_alloc(test, sizeof(*w));
	struct ssd1306_source source = { *w->screen, DRM_FORMAT_R8, PITCH };

	for (int round = 0; round < 40; round++) {
		int dx = between(test, 0, 4) - 2, dy = between(test, 0, 4) - 2, wrong = 0;
		struct ssd1306_bitmap *moved = &w->known.pixels;
		struct ssd1306_placement at;
		int segments, lines;

		random_world(test, w);
		at = ssd1306_config_placement(&w->config);
		segments = at.transposed ? w->picture.height : w->picture.width;
		lines = at.transposed ? w->picture.width : w->picture.height;
		w->frame.height = moved->height;
		prandom_bytes_state(test->priv, w->screen, sizeof(w->screen));
		ssd1306_convert(&w->picture, &source, &DRM_RECT_INIT(0, 0, PITCH, PITCH));
		ssd1306_place(&w->frame, &w->picture, &at, 0, 0);
		ssd1306_place(moved, &w->picture, &at, dx, dy);

		for (int i = 0; i < moved->width * moved->height; i++) {
			int x = i % moved->width, y = i / moved->width;
			bool shown = in_range(x, at.first_segment, segments) &&
				     in_range(y, at.first_line, lines) &&
				     in_range(x - dx, 0, moved->width) &&
				     in_range(y - dy, 0, moved->height);

			wrong += ssd1306_pixel(moved, x, y) !=
				 (shown ? ssd1306_pixel(&w->frame, x - dx, y - dy) : 0);
		}
		KUNIT_ASSERT_EQ_MSG(test, wrong, 0, "round %d", round);
	}
}

static struct kunit_case layout_cases[] = {
	KUNIT_CASE(random_frames_come_out_right_and_no_dearer_than_a_repaint),
	KUNIT_CASE(the_pixel_shift_moves_the_frame),
	{ }
};

static struct kunit_suite layout_suite = {
	.name = "ssd1306-layout",
	.init = seed_random,
	.test_cases = layout_cases,
};

kunit_test_suite(layout_suite);
