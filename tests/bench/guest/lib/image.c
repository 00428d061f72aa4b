// SPDX-License-Identifier: GPL-2.0
/* Pictures to draw, to compare and to look at. */

#include <linux/kd.h>
#include <png.h>

#include "image.h"

static uint8_t font[256][32];

void image_load_font(void)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET, .width = 8, .height = 32, .charcount = 256, .data = *font,
	};
	int tty = MUST(open("/dev/tty1", O_RDWR | O_NOCTTY));

	MUST(ioctl(tty, KDFONTOP, &op));
	close(tty);
}

void image_clear(struct image *image, int width, int height)
{
	image->width = width;
	image->height = height;
	image->greys = false;
	for (int y = 0; y < height; y++)
		memset(image->pixel[y], 0, width * sizeof(**image->pixel));
}

/* Quicker than an assignment, which copies the unused pixels too. */
void image_copy(struct image *to, const struct image *from)
{
	to->width = from->width;
	to->height = from->height;
	to->greys = from->greys;
	for (int y = 0; y < from->height; y++)
		memcpy(to->pixel[y], from->pixel[y], from->width * sizeof(**from->pixel));
}

void image_fill(struct image *image, int x, int y, int width, int height, uint32_t colour)
{
	for (int row = MAX(y, 0); row < MIN(y + height, image->height); row++)
		for (int column = MAX(x, 0); column < MIN(x + width, image->width); column++)
			image->pixel[row][column] = colour;
}

void image_text(struct image *image, int x, int y, int scale, const char *string)
{
	if (!font['A'][3])
		fail("no font is loaded");
	for (; *string; string++, x += 8 * scale)
		for (int bit = 0; bit < 64; bit++)
			if (font[(uint8_t)*string][bit / 8] & 0x80 >> bit % 8)
				image_fill(image, x + bit % 8 * scale, y + bit / 8 * scale,
					   scale, scale, WHITE);
}

static void grey_noise(struct image *image)
{
	for (int y = 0; y < image->height; y++) {
		uint32_t bits = 0;

		for (int x = 0; x < image->width; x++, bits >>= 4) {
			if (x % 6 == 0)
				bits = below(1 << 24);
			image->pixel[y][x] = GREY(bits & 15);
		}
	}
}

static void mono_noise(struct image *image)
{
	for (int y = 0; y < image->height; y++) {
		uint32_t bits = 0;

		for (int x = 0; x < image->width; x++, bits >>= 1) {
			if (x % 24 == 0)
				bits = below(1 << 24);
			image->pixel[y][x] = bits & 1 ? WHITE : 0;
		}
	}
}

void image_noise(struct image *image)
{
	if (image->greys)
		grey_noise(image);
	else
		mono_noise(image);
}

/* A border, a diagonal and an F: no shift, mirror or shuffle of rows leaves it the same. */
void image_test_card(struct image *image)
{
	int width = image->width, height = image->height, bar = MAX(MIN(width, height) / 8, 1);

	image_fill(image, 0, 0, width, height, WHITE);
	image_fill(image, 1, 1, width - 2, height - 2, 0);
	image_fill(image, bar, bar, bar, 6 * bar, WHITE);
	image_fill(image, bar, bar, 4 * bar, bar, WHITE);
	image_fill(image, bar, 3 * bar + bar / 2, 3 * bar, bar, WHITE);
	for (int y = 0; y < height; y++)
		image_fill(image, width - 1 - y * width / (2 * height), y, 1, 1, WHITE);
}

void image_turn(struct image *image, int anticlockwise)
{
	for (; anticlockwise; anticlockwise -= 90) {
		struct image old;

		image_copy(&old, image);
		image->width = old.height;
		image->height = old.width;
		for (int y = 0; y < old.height; y++)
			for (int x = 0; x < old.width; x++)
				image->pixel[old.width - 1 - x][y] = old.pixel[y][x];
	}
}

static bool differ(uint32_t a, uint32_t b, bool greys)
{
	return greys ? level_of(a) != level_of(b) : is_lit(a) != is_lit(b);
}

/* Pixels that are lit in only one of them; or, if either has greys, whose levels differ. */
int image_differences(const struct image *a, const struct image *b)
{
	bool greys = a->greys || b->greys;
	int count = 0;

	if (a->width != b->width || a->height != b->height)
		fail("%dx%d is not %dx%d", a->width, a->height, b->width, b->height);
	for (int y = 0; y < a->height; y++) {
		if (!memcmp(a->pixel[y], b->pixel[y], a->width * sizeof(**a->pixel)))
			continue;
		for (int x = 0; x < a->width; x++)
			if (a->pixel[y][x] != b->pixel[y][x])
				count += differ(a->pixel[y][x], b->pixel[y][x], greys);
	}
	return count;
}

/* 0 to 15, and 0 beyond the edges. */
static int level_at(const struct image *image, int x, int y)
{
	if (x >= image->width || y >= image->height)
		return 0;
	return image->greys ? level_of(image->pixel[y][x]) : 15 * is_lit(image->pixel[y][x]);
}

/* As a module looks: separate dots, inside a bezel. */
void image_save(const struct image *image, const char *path)
{
	enum { BEZEL, DARK, DOT = 4, MARGIN = 8 };
	static const uint8_t lit[] = { 150, 225, 255 };
	uint8_t colours[DARK + 16][3] = { [BEZEL] = { 40, 44, 52 } };
	int top = image->greys ? 15 : 1;
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width * DOT + 2 * MARGIN,
		.height = image->height * DOT + 2 * MARGIN,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = DARK + top + 1,
	};
	uint8_t *pixels = calloc(png.width, png.height);

	for (int level = 1; level <= top; level++)
		for (int i = 0; i < 3; i++)
			colours[DARK + level][i] = lit[i] * level / top;
	for (int y = 0; y < image->height * DOT; y++)
		for (int x = 0; x < image->width * DOT; x++)
			pixels[(MARGIN + y) * png.width + MARGIN + x] =
				x % DOT && y % DOT ?
				DARK + level_at(image, x / DOT, y / DOT) * top / 15 : DARK;
	if (!png_image_write_to_file(&png, path, 0, pixels, 0, colours))
		fail("%s: %s", path, png.message);
	free(pixels);
}

static void print_edge(const char *left, int cells, const char *right)
{
	fputs(left, stdout);
	while (cells--)
		fputs("─", stdout);
	puts(right);
}

/* A cell has one colour, its brightest pixel's. It shows the pixels at least half as bright. */
static void print_cell(const struct image *image, int x, int y)
{
	static const uint8_t dots[8] = { 1, 8, 2, 16, 4, 32, 64, 128 };
	int levels[8], brightest = 0, cell = 0;

	for (int i = 0; i < 8; i++) {
		levels[i] = level_at(image, x + i % 2, y + i / 2);
		brightest = MAX(brightest, levels[i]);
	}
	for (int i = 0; i < 8; i++)
		if (levels[i] && 2 * levels[i] >= brightest)
			cell |= dots[i];
	/* Colours 232 to 255 are a terminal's greys. */
	if (image->greys && cell)
		printf("\033[38;5;%dm", 232 + brightest * 23 / 15);
	printf("\xe2%c%c", 0xa0 | cell >> 6, 0x80 | (cell & 0x3f));
}

/* In Braille cells of 2x4 pixels, which keep the shape and fit 128 pixels in 80 columns. */
void image_print(const struct image *image)
{
	print_edge("┌", (image->width + 1) / 2, "┐");
	for (int y = 0; y < image->height; y += 4) {
		fputs("│", stdout);
		for (int x = 0; x < image->width; x += 2)
			print_cell(image, x, y);
		puts(image->greys ? "\033[39m│" : "│");
	}
	print_edge("└", (image->width + 1) / 2, "┘");
	fflush(stdout);
}

void image_invert(struct image *image)
{
	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			image->pixel[y][x] = GREY(15 - level_at(image, x, y));
}

/* Move the picture right and down. What leaves comes back on the other side, or is lost. */
void image_move(struct image *image, int dx, int dy, bool wrap)
{
	int width = image->width, height = image->height;
	struct image old;

	image_copy(&old, image);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int from_x = ((x - dx) % width + width) % width;
			int from_y = ((y - dy) % height + height) % height;
			bool inside = from_x == x - dx && from_y == y - dy;

			image->pixel[y][x] = wrap || inside ? old.pixel[from_y][from_x] : 0;
		}
	}
}
