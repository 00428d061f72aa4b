// SPDX-License-Identifier: GPL-2.0
/* Working the bench from user space. */

#include <sys/syscall.h>

#include "bench.h"

/* How each is built, from its data sheet or from the libraries that drive it; not from dts/. */
const struct product products[] = {
	{ "gom09101", { OLED_SSD1306, 128, 32, .sequential = true } },
	{ "hs91l02w2c01", { OLED_SSD1306, 128, 32, .sequential = true } },
	{ "096-4pin", { OLED_SSD1315, 128, 64 } },
	{ "sog12832b3", { OLED_SSD1306, 128, 32, .sequential = true, .unflipped = true,
			  .external_vcc = true }, .spi = true },
	{ "sog12832b3-pump", { OLED_SSD1306, 128, 32, .sequential = true, .unflipped = true },
	  .spi = true },
	{ "ssd1306-128x64", { OLED_SSD1306, 128, 64 } },
	{ "ssd1306-128x32", { OLED_SSD1306, 128, 32, .sequential = true } },
	{ "ssd1306-96x16", { OLED_SSD1306, 96, 16, .sequential = true } },
	{ "ssd1306-72x40", { OLED_SSD1306B, 72, 40, 28, .no_iref_resistor = true } },
	{ "ssd1306-64x48", { OLED_SSD1306, 64, 48, 32 } },
	{ "ssd1306-64x32", { OLED_SSD1306, 64, 32, 32 } },
	{ "sh1106-128x64", { OLED_SH1106, 128, 64, 2 } },
	{ "ssd1305-128x32", { OLED_SSD1305, 128, 32, 4, .external_vcc = true } },
	{ "ssd1309-128x64", { OLED_SSD1309, 128, 64, .external_vcc = true } },
	{ "ssd1312-128x64", { OLED_SSD1306, 128, 64, .unflipped = true, .mirrored = true } },
	{ "ssd1316-128x32", { OLED_SSD1316, 128, 32, .unflipped = true, .mirrored = true } },
	{ "ch1115-128x64", { OLED_CH1115, 128, 64 } },
	{ "sh1107-128x128", { OLED_SH1107, 128, 128, .sequential = true, .unflipped = true } },
	{ "sh1107-64x128", { OLED_SH1107, 64, 128, .sequential = true, .unflipped = true,
			     .first_com = 32 } },
	{ "ssd1327-128x128", { OLED_SSD1327, 128, 128, .external_vcc = true } },
	{ "ssd1322-256x64", { OLED_SSD1322, 256, 64, 112, .sequential = true, .external_vcc = true,
			      .mirrored = true, .dual_com = true }, .spi = true },
	{ }
};

/* These have no overlay of their own. */
static const struct product clones[] = {
	{ "page-mode-clone", { OLED_SSD1306, 128, 64, .page_mode_only = true } },
	{ "ch1116-at-column-4", { OLED_SH1106, 128, 64, 4 } },
};

const struct product *product_find(const char *name)
{
	for (const struct product *product = products; product->name; product++)
		if (!strcmp(product->name, name))
			return product;
	for (int i = 0; i < ARRAY_SIZE(clones); i++)
		if (!strcmp(clones[i].name, name))
			return &clones[i];
	fail("the bench has no module called %s", name);
}

static int bench_fd(void)
{
	static int fd;

	if (!fd)
		fd = MUST(open("/dev/bench", O_RDWR | O_CLOEXEC));
	return fd;
}

void bench_ioctl(unsigned long request, const void *argument)
{
	if (ioctl(bench_fd(), request, argument))
		fail("bench request %lu: %m", _IOC_NR(request));
}

void bench_setup(struct vbus_setup setup)
{
	bench_ioctl(VBUS_SETUP, &setup);
}

/* With REALLY_SSD1315 in the environment, every "SSD1306" is one, as many that are sold are. */
struct oled_module bench_module(const struct product *product)
{
	struct oled_module module = product->module;

	if (module.controller <= OLED_SSD1306B && getenv("REALLY_SSD1315"))
		module.controller = OLED_SSD1315;
	return module;
}

/* Into slot 0, wired as its overlay expects. */
void bench_plug(const struct product *product)
{
	bench_ioctl(VBUS_PLUG, &(struct vbus_plug){
		.address = product->spi ? 0 : 0x3c,
		.wires = product->spi ? VBUS_WIRE_RESET : 0,
		.module = bench_module(product),
	});
}

void bench_fault(int slot, enum vbus_fault_kind kind, int value)
{
	bench_ioctl(VBUS_FAULT, &(struct vbus_fault){ slot, kind, value });
}

void bench_line(int line, bool high)
{
	bench_ioctl(VBUS_LINE, &(struct vbus_line){ line, high });
}

/* One transfer to the module on SPI, behind any driver's back. */
void bench_spi(bool data, const uint8_t *bytes, size_t len)
{
	bench_line(VBUS_LINE_DC, data);
	MUST(write(bench_fd(), bytes, len));
}

void bench_frame_begin(int slot)
{
	bench_ioctl(VBUS_FRAME_BEGIN, &slot);
}

void bench_frame_end(int slot)
{
	bench_ioctl(VBUS_FRAME_END, &slot);
}

/* Valid until this thread looks again. */
const struct vbus_look *bench_look(int slot)
{
	static __thread struct vbus_look look;

	look.slot = slot;
	bench_ioctl(VBUS_LOOK, &look);
	return &look;
}

void bench_glass(int slot, struct image *image)
{
	const struct oled_view *view = &bench_look(slot)->view;
	uint32_t step = WHITE / (view->levels - 1);

	image->width = view->width;
	image->height = view->height;
	image->greys = view->levels > 2;
	for (int y = 0; y < view->height; y++)
		for (int x = 0; x < view->width; x++)
			image->pixel[y][x] = view->glass[y][x] * step;
}

struct oled_reports bench_reports(int slot)
{
	struct vbus_reports request = { slot };

	bench_ioctl(VBUS_REPORTS, &request);
	return request.reports;
}

struct vbus_meter bench_meter(void)
{
	struct vbus_meter meter = {};

	bench_ioctl(VBUS_METER, &meter);
	return meter;
}

/* NULL removes every overlay, and with them their devices. */
void bench_overlay(const char *path)
{
	static char blob[16384];

	if (path) {
		int fd = must_succeed(open(path, O_RDONLY), path);

		MUST(read(fd, blob, sizeof(blob)));
		close(fd);
	}
	bench_ioctl(VBUS_OVERLAY, path ? blob : NULL);
}

void bench_clear(void)
{
	bench_overlay(NULL);
	bench_ioctl(VBUS_USB, &(struct vbus_usb){ VBUS_NO_USB });
	bench_ioctl(VBUS_CLEAR, &(int){ 0 });
	bench_setup((struct vbus_setup){});
}

/* Neither of these minds if it is done already. */
void module_load(const char *name, const char *parameters)
{
	int fd = must_succeed(open(text("/modules/%s.ko", name), O_RDONLY), name);

	if (syscall(SYS_finit_module, fd, parameters, 0) && errno != EEXIST)
		fail("loading %s: %m", name);
	close(fd);
}

void module_unload(const char *name)
{
	if (syscall(SYS_delete_module, name, O_NONBLOCK) && errno != ENOENT)
		fail("unloading %s: %m", name);
}
