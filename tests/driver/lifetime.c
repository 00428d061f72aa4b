// SPDX-License-Identifier: GPL-2.0
/* Coming and going. These run on the debug kernel, where any checker's report fails the test. */

#include <pthread.h>
#include <sys/mman.h>

#include "fbdev.h"
#include "harness.h"

#define ALL_WIRES (VBUS_WIRE_RESET | VBUS_WIRE_VDD | VBUS_WIRE_VBAT)

static void *flip_until_it_fails(void *argument)
{
	struct panel *panel = argument;
	long flips = 0;

	do
		image_noise(&panel->image);
	while (!card_flip(&panel->card, card_prepare(&panel->card, &panel->image)) && ++flips);
	return (void *)flips;
}

TEST(removal_with_the_card_open_mapped_and_flipping)
{
	for (int round = 0; round < 8; round++) {
		bool spi = round & 1, unload = round & 2;
		struct panel *panel;
		pthread_t thread;
		struct fbdev fb;
		uint8_t *pixels;
		void *flips;

		context("round %d", round);
		console_enable(round & 4);
		panel = panel_lit((struct wiring){ .spi = spi, .wires = ALL_WIRES });
		fbdev_open(&fb, device_node(panel->device, "graphics"));
		pixels = fbdev_map(&fb);
		memset(pixels, 0xff, fb.fix.smem_len);
		pthread_create(&thread, NULL, flip_until_it_fails, panel);
		sleep_ms(spi ? 30 + round : 250 + 13 * round);

		if (unload)
			module_unload(spi ? "ssd1306_drm_spi" : "ssd1306_drm_i2c");
		else
			set_bound(panel, false);
		pthread_join(thread, &flips);
		CHECK(flips);
		CHECK_DARK(panel);

		/* What was mapped is still memory, and no use of it reaches the bus. */
		bench_meter();
		card_prepare(&panel->card, &panel->image);
		memset(pixels, 0, fb.fix.smem_len);
		sleep_ms(70000);
		CHECK_EQ(bench_meter().transfers, 0);
		munmap(pixels, fb.fix.smem_len);
		close(fb.fd);
		panel_detach(panel);

		driver_use(NO_DRIVER);
		driver_use(OURS);
	}
}

TEST(unbinding_after_a_mapping_that_was_only_read)
{
	struct panel *panel = panel_attach((struct wiring){});
	struct fbdev fb;
	uint8_t *mapped;

	fbdev_open(&fb, device_node(panel->device, "graphics"));
	mapped = fbdev_map(&fb);
	CHECK(!memchr(mapped, 1, fb.fix.smem_len));
	munmap(mapped, fb.fix.smem_len);
	close(fb.fd);
	panel_detach(panel);
	CHECK_EQ(logged("Bad page"), 0);
}

TEST(two_hundred_bind_cycles)
{
	struct panel *panel;

	bench_setup((struct vbus_setup){ .no_wire_time = true });
	console_enable(true);
	panel = panel_attach((struct wiring){ "ssd1306-96x16", .wires = ALL_WIRES });
	for (int cycle = 0; cycle < 200; cycle++) {
		context("cycle %d", cycle);
		set_bound(panel, false);
		CHECK_DARK(panel);
		set_bound(panel, true);
		/* Some are unbound while they are still coming up. */
		sleep_ms(cycle % 2 ? 500 : cycle);
		CHECK(registers(panel)->display_on || cycle % 2 == 0);
	}
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

/* Fail the first allocation of a bind, then the second, and so on until there are no more. */
static void fail_each_allocation(struct wiring wiring)
{
	struct panel *panel = panel_attach(wiring);
	int bind = MUST(open(control(panel, "driver/bind"), O_WRONLY));
	int fail_nth = MUST(open("/proc/thread-self/fail-nth", O_RDWR));
	const char *name = basename(panel->device);
	int refusals = 0;
	char left[16] = "0";

	set_bound(panel, false);
	for (int nth = 1; !atoi(left); nth++) {
		const char *number = text("%d", nth);
		bool bound;

		context("allocation %d", nth);
		MUST(pwrite(fail_nth, number, strlen(number), 0));
		bound = write(bind, name, strlen(name)) > 0;
		MUST(pread(fail_nth, left, sizeof(left) - 1, 0));
		MUST(pwrite(fail_nth, "0", 1, 0));

		if (bound)
			set_bound(panel, false);
		refusals += !bound;
		CHECK_DARK(panel);
		CHECK_EQ(bench_look(0)->view.vdd, false);
		expect_plain_errors();
	}
	printf("# %d allocations failed the probe\n", refusals);
	CHECK_RANGE(refusals, 15, 1000);

	set_bound(panel, true);
	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	panel_detach(panel);
}

TEST(each_allocation_of_a_probe_fails_in_turn)
{
	/*
	 * Only those made by the driver, or by a function that it calls and that one's helpers.
	 * Deeper down, DRM's core has error paths of its own that warn or crash in Linux 6.12,
	 * and so has drm_client_modeset_probe().
	 */
	shell("cd /sys/kernel/debug/failslab; echo N >ignore-gfp-wait; echo 0 >verbose; "
	      "echo 7 >stacktrace-depth; grep -i ' t .*ssd1306_drm' /proc/kallsyms | sort >/tmp/ours; "
	      "echo 0x$(head -n 1 /tmp/ours | cut -c 1-16) >require-start; "
	      "echo $((0x$(tail -n 1 /tmp/ours | cut -c 1-16) + 4096)) | xargs printf %%#x >require-end; "
	      "sort /proc/kallsyms | grep -A 1 ' drm_client_modeset_probe$' | cut -c 1-16 >/tmp/range; "
	      "echo 0x$(head -n 1 /tmp/range) >reject-start; echo 0x$(tail -n 1 /tmp/range) >reject-end");
	bench_setup((struct vbus_setup){ .no_wire_time = true });
	fail_each_allocation((struct wiring){ "ssd1306-96x16", .wires = ALL_WIRES });
	fail_each_allocation((struct wiring){ "ssd1306-96x16", .spi = true, .wires = ALL_WIRES });
}

/* Each resource in turn comes from a provider that has no driver yet. */
TEST(each_resource_defers_in_turn)
{
	static const char *const cases[][2] = {
		{ "vdd-supply = <&bench_vdd>;", "reg-fixed-voltage/regulator-vdd" },
		{ "vbat-supply = <&bench_vbat>;", "reg-fixed-voltage/regulator-vbat" },
		{ "vcc-supply = <&bench_vbat>;", "reg-fixed-voltage/regulator-vbat" },
		{ "reset-gpios = <&spare_gpio 25 1>;", "bench-gpio/spare-gpio" },
		{ "dc-gpios = <&spare_gpio 24 0>;", "bench-gpio/spare-gpio" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *provider = basename(cases[i][1]);
		const char *driver = strdup(text("/sys/bus/platform/drivers/%.*s",
						 (int)(provider - cases[i][1]), cases[i][1]));
		struct panel *panel;

		context("%s", cases[i][0]);
		write_file(text("%sunbind", driver), provider);
		panel = panel_attach((struct wiring){ NULL, cases[i][0], .spi = true });
		/* The reason is the driver's own, so its probe did run. */
		sleep_ms(100);
		CHECK_TEXT(read_file("/sys/kernel/debug/devices_deferred"),
			   text("spi0.0\tssd1306-drm: cannot get %.*s",
				(int)strcspn(cases[i][0], " "), cases[i][0]));

		write_file(text("%sbind", driver), provider);
		sleep_ms(2000);
		panel_open(panel);
		panel_show_noise(panel);
		CHECK_GLASS(panel);
		panel_detach(panel);
	}
}

TEST(a_missing_dc_line_is_named)
{
	panel_detach(panel_attach((struct wiring){ "sog12832b3", "/delete-property/ dc-gpios;" }));
	CHECK_EQ(expect_log("cannot get dc-gpios"), 1);
	expect_log("failed with error -2");
}
