// SPDX-License-Identifier: GPL-2.0
/* The chips that have 16 levels. */

#include "fbdev.h"
#include "harness.h"

static const char *const presets[] = { "ssd1327-128x128", "ssd1322-256x64" };

/* Every level, at every place in a byte and in a cell. */
static void draw_levels(struct image *image)
{
	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			image->pixel[y][x] = GREY((x + y) % 16);
}

static void check_levels(bool in_greys)
{
	const struct oled_view *view = &bench_look(0)->view;
	int wrong = 0;

	for (int y = 0; y < view->height; y++)
		for (int x = 0; x < view->width; x++)
			wrong += view->glass[y][x] !=
				 (in_greys ? (x + y) % 16 : (x + y) % 16 / 8 * 15);
	CHECK_EQ(wrong, 0);
}

static void put_grey(uint8_t *line, int x, uint32_t format, uint8_t grey)
{
	if (format == DRM_FORMAT_R1)
		line[x / 8] |= (grey & 0x80) >> x % 8;
	else if (format == DRM_FORMAT_R8)
		line[x] = grey;
	else if (format == DRM_FORMAT_RGB565)
		((uint16_t *)line)[x] = (grey >> 3) * 0x0801 | (grey >> 2) << 5;
	else
		((uint32_t *)line)[x] = 0xff000000 | grey * 0x010101;
}

TEST(from_every_format)
{
	static const uint32_t formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_R1, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565,
		DRM_FORMAT_R8,
	};

	for (int i = 0; i < ARRAY_SIZE(presets); i++) {
		struct panel *panel = panel_lit((struct wiring){ presets[i] });
		int width = panel->image.width, height = panel->image.height;

		for (const uint32_t *format = formats; format < formats + ARRAY_SIZE(formats);
		     format++) {
			struct buffer buffer = buffer_create(&panel->card, width, height, *format);

			context("%s, %.4s", presets[i], (const char *)format);
			card_set(&panel->card, &buffer, 0, 0);
			for (int y = 0; y < height; y++)
				for (int x = 0; x < width; x++)
					put_grey(buffer.pixels + y * buffer.pitch, x, *format,
						 17 * ((x + y) % 16));
			MUST(card_dirty(&panel->card, &buffer, NULL, 0));
			check_levels(*format != DRM_FORMAT_R1);
		}
		panel_detach(panel);
	}
}

/* At 16 bits, any-channel lights every colour but black on the other chips, as fbtft does. */
TEST(from_the_framebuffer_device)
{
	static const char *const rules[] = { "luma", "any-channel" };

	for_each_depth() {
		struct panel *panel = panel_attach((struct wiring){ presets[1], at_depth(*depth) });
		struct fbdev fb;

		CHECK_TEXT(read_file(control(panel, "conversion")), "luma");
		fbdev_open(&fb, device_node(panel->device, "graphics"));
		panel->image.greys = true;
		draw_levels(&panel->image);
		fbdev_write(&fb, &panel->image);
		sleep_ms(1000);
		for (int i = 0; i < ARRAY_SIZE(rules); i++) {
			context("%d bits, %s", *depth, rules[i]);
			set_control(panel, "conversion", rules[i]);
			check_levels(*depth > 1);
		}
		close(fb.fd);
		panel_detach(panel);
	}
}

TEST(colours_go_by_their_luma)
{
	struct panel *panel = panel_lit((struct wiring){ presets[1] });

	for (int y = 0; y < panel->image.height; y++)
		for (int x = 0; x < panel->image.width; x++)
			panel->image.pixel[y][x] = below(1 << 24);
	card_show(&panel->card, &panel->image);
	CHECK_GLASS(panel);
	panel_detach(panel);
}
