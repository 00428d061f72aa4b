// SPDX-License-Identifier: GPL-2.0
/* Every way to draw through KMS. Each looks at the glass the moment that the call returns. */

#include "harness.h"

TEST(one_mode_of_true_size)
{
	struct panel *panel = panel_lit((struct wiring){ "gom09101" });
	drmModeConnector *connector = drmModeGetConnector(panel->card.fd, panel->card.connector);

	CHECK_TEXT(drmGetVersion(panel->card.fd)->name, "ssd1306");
	CHECK_TEXT(panel->card.mode.name, "128x32");
	CHECK_EQ(panel->card.mode.vrefresh, 60);
	CHECK_EQ(connector->mmWidth, 22);
	CHECK_EQ(connector->mmHeight, 6);

	panel->card.mode.vdisplay = 16;
	CHECK_EQ(drmModeSetCrtc(panel->card.fd, panel->card.crtc, panel->card.buffers[0].id, 0, 0,
				&panel->card.connector, 1, &panel->card.mode), -EINVAL);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(page_flips)
{
	for_each_chip() {
		struct panel *panel = panel_lit((struct wiring){ *preset });

		for (int frame = 0; frame < 40; frame++) {
			context("%s, frame %d", *preset, frame);
			for (int i = below(6); i >= 0; i--)
				image_fill(&panel->image, below(panel->image.width),
					   below(panel->image.height), 1 + below(30), 1 + below(30),
					   GREY(below(16)));
			card_show(&panel->card, &panel->image);
			CHECK_GLASS(panel);
		}
		panel_detach(panel);
	}
}

TEST(only_changes_are_sent)
{
	struct panel *panel = panel_lit((struct wiring){});

	bench_meter();
	card_show(&panel->card, &panel->image);
	CHECK_EQ(bench_meter().transfers, 0);

	/* Another colour that is just as lit is no change. */
	for (int x = 0; x < 128; x++)
		panel->image.pixel[9][x] &= 0xff0000;
	card_show(&panel->card, &panel->image);
	CHECK_EQ(bench_meter().transfers, 0);

	/* At most: two control bytes, six of address, and the byte. */
	panel->image.pixel[40][77] ^= WHITE;
	card_show(&panel->card, &panel->image);
	CHECK_RANGE(bench_meter().bytes, 2, 9);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

/* Fill @buffer with new noise, of which only what lies in @clips is to show. */
static void damage(struct panel *panel, struct buffer *buffer, int x, int y,
		   struct drm_mode_rect *clips, int count)
{
	struct image noise = panel->image;

	image_noise(&noise);
	buffer_draw(buffer, &noise, x, y);
	for (struct drm_mode_rect *clip = clips; clip < clips + count; clip++) {
		clip->x1 = below(x + noise.width);
		clip->y1 = below(y + noise.height);
		clip->x2 = clip->x1 + 1 + below(x + noise.width - clip->x1);
		clip->y2 = clip->y1 + 1 + below(y + noise.height - clip->y1);
		for (int row = MAX(clip->y1 - y, 0); row < clip->y2 - y; row++)
			for (int column = MAX(clip->x1 - x, 0); column < clip->x2 - x; column++)
				panel->image.pixel[row][column] = noise.pixel[row][column];
	}
}

TEST(dirtyfb)
{
	struct panel *panel = panel_lit((struct wiring){});
	struct buffer *buffer = &panel->card.buffers[panel->card.front];

	for (int i = 0; i < 30; i++) {
		struct drm_mode_rect r;

		damage(panel, buffer, 0, 0, &r, 1);
		MUST(card_dirty(&panel->card, buffer,
				&(struct drm_clip_rect){ r.x1, r.y1, r.x2, r.y2 }, 1));
		CHECK_GLASS(panel);
	}
	image_test_card(&panel->image);
	buffer_draw(buffer, &panel->image, 0, 0);
	MUST(card_dirty(&panel->card, buffer, NULL, 0));
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(atomic_damage_in_a_large_framebuffer)
{
	for (int rotation = 0; rotation < 360; rotation += 90) {
		struct panel *panel = panel_attach((struct wiring){
			"ssd1306-72x40", text("rotation = <%d>;", rotation) });
		struct drm_mode_rect clips[3];
		struct buffer large;

		context("rotation %d", rotation);
		panel->rotation = rotation;
		panel_open(panel);
		large = buffer_create(&panel->card, 301, 203, DRM_FORMAT_XRGB8888);
		card_set(&panel->card, &large, 0, 0);

		for (int pan = 1; pan < 4; pan++) {
			int x = pan * 37, y = pan * 13;

			image_noise(&panel->image);
			buffer_draw(&large, &panel->image, x, y);
			MUST(card_commit(&panel->card, &large, x, y, NULL, 0));
			CHECK_GLASS(panel);
			for (int count = 1; count <= 3; count++) {
				damage(panel, &large, x, y, clips, count);
				MUST(card_commit(&panel->card, &large, x, y, clips, count));
				CHECK_GLASS(panel);
			}
		}
		panel_detach(panel);
	}
}

TEST(any_channel_at_128_lights_a_pixel)
{
	struct panel *panel = panel_lit((struct wiring){});
	struct image ramps;

	image_clear(&ramps, 128, 64);
	image_clear(&panel->image, 128, 64);
	for (int x = 0; x < 128; x++)
		for (int y = 0; y < 4; y++)
			image_fill(&ramps, x, 16 * y, 1, 16,
				   0xff000000 | (64 + x) * (y < 3 ? 1 << 8 * y : 0x010101));
	image_fill(&panel->image, 64, 0, 64, 64, WHITE);
	card_show(&panel->card, &ramps);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

/* Store a random pixel, and say whether it is to be lit. */
static bool random_pixel(uint8_t *line, int x, uint32_t format)
{
	uint32_t value = below(1 << 16) << 16 | below(1 << 16);

	switch (format) {
	case DRM_FORMAT_R1:
		line[x / 8] |= (value & 1) << (7 - x % 8);
		return value & 1;
	case DRM_FORMAT_R8:
		line[x] = value;
		return line[x] >= 128;
	case DRM_FORMAT_RGB565:
		((uint16_t *)line)[x] = value;
		return (value >> 11 & 31) >= 16 || (value >> 5 & 63) >= 32 || (value & 31) >= 16;
	default:
		((uint32_t *)line)[x] = value;
		return is_lit(value);
	}
}

TEST(formats)
{
	static const uint32_t formats[] = {
		DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
	};
	struct panel *panel = panel_lit((struct wiring){});

	for (int i = 0; i < ARRAY_SIZE(formats); i++) {
		struct buffer buffer = buffer_create(&panel->card, 141, 70, formats[i]);

		context("%.4s", (const char *)&formats[i]);
		for (int y = 0; y < 64; y++)
			for (int x = 0; x < 128; x++)
				panel->image.pixel[y][x] = WHITE *
					random_pixel(buffer.pixels + (y + 3) * buffer.pitch, x + 5,
						     formats[i]);
		card_set(&panel->card, &buffer, 5, 3);
		CHECK_GLASS(panel);
	}
	panel_detach(panel);
}

TEST(modetest)
{
	struct panel *panel = panel_lit((struct wiring){});
	const char *command = text("modetest -M ssd1306 -s %u:128x64 -F smpte >/dev/null 2>&1",
				   panel->card.connector);
	int lit = 0;
	FILE *keys;

	MUST(drmDropMaster(panel->card.fd));
	keys = popen(command, "w");
	sleep_ms(3000);

	/* What it drew is in its framebuffer, which root may read. */
	card_read_screen(&panel->card, &panel->image);
	for (int x = 0; x < 128; x++)
		lit += is_lit(panel->image.pixel[63][x]);
	CHECK_RANGE(lit, 10, 100);
	CHECK_GLASS(panel);
	CHECK_EQ(pclose(keys), 0);
	panel_detach(panel);
}

TEST(a_buffer_from_another_device_is_shown)
{
	for (int spi = 0; spi < 2; spi++) {
		struct panel *panel = panel_lit((struct wiring){ .spi = spi });
		struct panel *other = panel_attach_small("");
		struct buffer theirs, imported;
		int fd;

		panel_open(other);
		theirs = buffer_create(&other->card, 128, 64, DRM_FORMAT_XRGB8888);
		image_noise(&panel->image);
		buffer_draw(&theirs, &panel->image, 0, 0);
		MUST(drmPrimeHandleToFD(other->card.fd, theirs.handle, 0, &fd));
		imported = buffer_import(&panel->card, fd, theirs.pitch);
		MUST(card_flip(&panel->card, &imported));
		CHECK_GLASS(panel);
		card_close(&other->card);
		panel_detach(panel);
	}
}

TEST(a_buffer_in_io_memory_is_refused)
{
	struct panel *panel = panel_lit((struct wiring){});
	struct buffer imported;
	int fd;

	bench_ioctl(VBUS_IOMEM, &fd);
	imported = buffer_import(&panel->card, fd, 512);
	CHECK(card_flip(&panel->card, &imported) < 0);
	CHECK_GLASS(panel);
	/* Linux 6.12 refuses it before we can, with a warning of its own. */
	if (logged("drm_WARN_ON(map->is_iomem)"))
		expect_log("");
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

/* Guest time is counted in instructions, so these hold on any host. */
TEST(flips_keep_to_the_modes_rate)
{
	struct panel *panel = panel_lit((struct wiring){ .spi = true });
	struct card *card = &panel->card;

	for (int way = 0; way < 4; way++) {
		int64_t start = now_ms();

		context("way %d", way);
		for (int i = 0; i <= 60; i++) {
			panel->image.pixel[0][0] ^= way == 1 ? WHITE : 0;
			if (way < 2)
				card_show(card, &panel->image);
			else if (way == 2)
				card_commit(card, card_prepare(card, &panel->image), 0, 0, NULL, 0);
			else
				card_dirty(card, &card->buffers[card->front], NULL, 0);
		}
		CHECK_RANGE(now_ms() - start, 1000, 1050);
	}
	panel_detach(panel);
}

TEST(a_lone_frame_is_not_held_back)
{
	struct panel *panel = panel_lit((struct wiring){ .spi = true });

	for (int i = 0; i < 20; i++) {
		int64_t start;

		sleep_ms(17 + i);
		panel->image.pixel[0][i] ^= WHITE;
		start = now_ms();
		card_show(&panel->card, &panel->image);
		CHECK_RANGE(now_ms() - start, 0, 1);
	}
	panel_detach(panel);
}
