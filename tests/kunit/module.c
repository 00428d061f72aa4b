// SPDX-License-Identifier: GPL-2.0
/* The module that holds the KUnit suites, and the driver's memory budget. */

#include <drm/drm_device.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include "../../drivers/device.h"
#include "../../drivers/simple_pipe.h"
#include "tests.h"

static void an_ssd1306s_state_fits_in_16_kib(struct kunit *test)
{
	size_t drm = sizeof(struct drm_device) + sizeof(struct drm_simple_display_pipe) +
		     sizeof(struct drm_connector) + sizeof(struct drm_display_mode);
	struct ssd1306_bitmap whole = ssd1306_bitmap_shape(128, 64, 1);
	struct ssd1306_bitmap cells = ssd1306_bitmap_shape(128, 8, 1);
	size_t spi_buffer = 1056;
	/* With both pictures, the frame and the copy of RAM. */
	size_t ours = sizeof(struct ssd1306_device) + spi_buffer + 4 * ssd1306_bitmap_size(&whole) +
		      ssd1306_bitmap_size(&cells);

	kunit_info(test, "%zu bytes of our own, %zu of DRM's\n", ours, drm);
	KUNIT_EXPECT_LE(test, ours + drm, SZ_16K);
}

static struct kunit_case memory_cases[] = {
	KUNIT_CASE(an_ssd1306s_state_fits_in_16_kib),
	{ }
};

static struct kunit_suite memory_suite = {
	.name = "ssd1306-memory",
	.test_cases = memory_cases,
};

kunit_test_suite(memory_suite);

/* Not MODULE_IMPORT_NS(), whose argument is quoted on some kernels and not on others. */
MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests of ssd1306-drm");
MODULE_LICENSE("GPL");
