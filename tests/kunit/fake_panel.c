// SPDX-License-Identifier: GPL-2.0
/* A panel on a fake bus, for the suites that check what is sent. */

#include <drm/drm_fourcc.h>

#include "fake_panel.h"

#define LONGEST_SPELT_DATA	16

static __printf(2, 3) void record(struct fake_panel *fake, const char *format, ...)
{
	size_t len = strlen(fake->sent);
	va_list args;

	if (len)
		len += scnprintf(fake->sent + len, sizeof(fake->sent) - len, " ");
	va_start(args, format);
	vscnprintf(fake->sent + len, sizeof(fake->sent) - len, format, args);
	va_end(args);
}

static int fake_write(struct ssd1306_bus *bus, bool data, size_t len)
{
	struct fake_panel *fake = container_of(bus, struct fake_panel, bus);

	if (fake->fail_at && !--fake->fail_at) {
		record(fake, "FAILS");
		return -EIO;
	}
	if (data && len > LONGEST_SPELT_DATA) {
		record(fake, "+[%zu]", len);
		return 0;
	}
	for (size_t i = 0; i < len; i++)
		record(fake, "%s%02x", data ? "+" : "", bus->buffer[i]);
	return 0;
}

/* A suite that calls this has fake_panel_exit() as its exit. */
struct fake_panel *fake_panel_new(struct kunit *test, enum ssd1306_model model,
				  const struct property_entry *properties)
{
	struct fake_panel *fake = must_alloc(test, sizeof(*fake));
	struct ssd1306_config *config = &fake->panel.config;
	char why[WHY_SIZE];
	int ret;

	/* It has I2C's costs. Like SPI it cannot be read, so the chip is not asked what it is. */
	fake->bus = (struct ssd1306_bus){
		.write = fake_write,
		.buffer = fake->buffer,
		.max_len = sizeof(fake->buffer),
		.byte_clocks = 9,
		.message_clocks = 20,
	};
	ret = describe(test, config, model, properties, why);
	KUNIT_ASSERT_EQ_MSG(test, ret, 0, "%s", why);

	fake->dev = __root_device_register("oled", NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, fake->dev);
	test->priv = fake;
	KUNIT_ASSERT_EQ(test, ssd1306_panel_init(&fake->panel, fake->dev, &fake->bus), 0);
	fake->picture = ssd1306_panel_picture_shape(&fake->panel);
	fake->picture.bits = must_alloc(test, ssd1306_bitmap_size(&fake->picture));
	fake->panel.sync.goal.controls.contrast = config->contrast;
	return fake;
}

void fake_panel_exit(struct kunit *test)
{
	struct fake_panel *fake = test->priv;

	if (!fake)
		return;
	ssd1306_panel_free(&fake->panel);
	root_device_unregister(fake->dev);
}

/* Turn the display on or off. Afterwards ->sent has what this call sent, and no more. */
int fake_panel_sync(struct fake_panel *fake, bool on)
{
	fake->sent[0] = '\0';
	fake->panel.sync.goal.on = on;
	return ssd1306_sync(&fake->panel.sync);
}

/* What the damage handler and the work item do between them, for one damaged rectangle. */
int fake_panel_draw(struct fake_panel *fake, const void *xrgb8888, unsigned int pitch,
		    struct drm_rect damage)
{
	const struct ssd1306_placement placement = ssd1306_config_placement(&fake->panel.config);
	const struct ssd1306_source source = { xrgb8888, DRM_FORMAT_XRGB8888, pitch };

	ssd1306_convert(&fake->picture, &source, &damage);
	ssd1306_place(&fake->panel.sync.goal.frame, &fake->picture, &placement, 0, 0);
	return fake_panel_sync(fake, true);
}
