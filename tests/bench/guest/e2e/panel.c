// SPDX-License-Identifier: GPL-2.0
/* A panel under test: setting it up, and judging its glass. */

#include "../../../../drivers/uapi.h"
#include "harness.h"

const char *const one_of_each_chip[] = {
	"ssd1306-128x64", "096-4pin", "ssd1309-128x64", "ssd1305-128x32", "sh1106-128x64",
	"ssd1316-128x32", "ch1115-128x64", "sh1107-128x128", "ssd1327-128x128", "ssd1322-256x64",
	NULL
};

const int fbdev_depths[] = { 1, 16, 32, 0 };

struct panel *panel_at(const char *device, int slot)
{
	struct panel *panel = calloc(1, sizeof(*panel));

	snprintf(panel->device, sizeof(panel->device), "%s", device);
	panel->slot = slot;
	return panel;
}

struct panel *panel_attach(struct wiring wiring)
{
	struct panel *panel = panel_at(wiring_plug(wiring), 0);
	const struct oled_view *view = &bench_look(0)->view;

	image_clear(&panel->image, view->width, view->height);
	panel->unlisted_vcomh = wiring.preset && !strcmp(wiring.preset, "hs91l02w2c01");
	wiring_describe(wiring);
	return panel;
}

/* A second panel, of 96x16, in slot 1. */
struct panel *panel_attach_small(const char *properties)
{
	bench_ioctl(VBUS_PLUG, &(struct vbus_plug){
		1, 0x3d, .module = product_find("ssd1306-96x16")->module });
	overlay_apply(text("&i2c1 { " CELLS "oled@3d { reg = <0x3d>; %s %s %s }; };",
			   "compatible = \"solomon,ssd1306-oled\"; solomon,com-seq; solomon,com-invdir;",
			   "solomon,width = <96>; solomon,height = <16>;", properties));
	return panel_at("/sys/bus/i2c/devices/1-003d", 1);
}

void panel_open(struct panel *panel)
{
	const char *node = device_node(panel->device, "drm");

	if (!node)
		fail("%s has no DRM device", panel->device);
	card_open(&panel->card, node);
	panel->card.watched = true;
	panel->card.slot = panel->slot;
	image_clear(&panel->image, panel->card.mode.hdisplay, panel->card.mode.vdisplay);
	panel->image.greys = bench_look(panel->slot)->view.levels > 2;
}

/* Only such a module can tell the driver that it has been reset. */
bool has_status(const char *preset)
{
	return product_find(preset)->module.controller <= OLED_SH1107;
}

void panel_show_noise(struct panel *panel)
{
	image_noise(&panel->image);
	card_show(&panel->card, &panel->image);
}

/* Returns an errno. */
int keep_through(int fd, const struct image *image, int flags, int yield_ms)
{
	struct drm_ssd1306_keep request = { .flags = flags, .yield_ms = yield_ms };
	uint8_t greys[IMAGE_MAX * IMAGE_MAX];

	if (image) {
		request.greys = (uintptr_t)greys;
		request.width = image->width;
		request.height = image->height;
		for (int i = 0; i < image->width * image->height; i++)
			greys[i] = image->pixel[i / image->width][i % image->width];
	}
	return ioctl(fd, DRM_IOCTL_SSD1306_KEEP, &request) ? errno : 0;
}

/* The same, through the "drm" or "graphics" node. */
int panel_keep(struct panel *panel, const char *class, const struct image *image, int flags,
	       int yield_ms)
{
	int fd = MUST(open(device_node(panel->device, class), O_RDWR));
	int error = keep_through(fd, image, flags, yield_ms);

	close(fd);
	return error;
}

int panel_claim(struct panel *panel, const char *class, int kind)
{
	int fd = MUST(open(device_node(panel->device, class), O_RDWR));
	int claim = MUST(ioctl(fd, DRM_IOCTL_SSD1306_CLAIM, &(struct drm_ssd1306_claim){ kind }));

	close(fd);
	return claim;
}

/* Attached, open, and showing noise: the picture in which any slip shows. */
struct panel *panel_lit(struct wiring wiring)
{
	struct panel *panel = panel_attach(wiring);

	panel_open(panel);
	panel_show_noise(panel);
	CHECK_GLASS(panel);
	return panel;
}

/* Every test that ends so also tests that unbinding powers down in order. */
void panel_detach(struct panel *panel)
{
	if (panel->card.fd)
		card_close(&panel->card);
	bench_overlay(NULL);
	CHECK_DARK(panel);
	/* The HS91L02W2C01's vendor asks for a VCOMH that the chip's sheet does not list. */
	check_reports(panel->slot, panel->unlisted_vcomh ? REPORT(VCOMH_UNLISTED) : 0);
	free(panel);
}

const struct oled_registers *registers(struct panel *panel)
{
	return &bench_look(panel->slot)->view.reg;
}

const char *control(struct panel *panel, const char *name)
{
	return text("%s/%s", panel->device, name);
}

const char *backlight_file(struct panel *panel, const char *name)
{
	return text("/sys/class/backlight/%s/%s", basename(panel->device), name);
}

long long counter(struct panel *panel, const char *name)
{
	return atoll(read_file(control(panel, name)));
}

void set_control(struct panel *panel, const char *name, const char *value)
{
	write_file(control(panel, name), value);
}

void set_bound(struct panel *panel, bool bound)
{
	write_file(control(panel, bound ? "subsystem/drivers/ssd1306-drm/bind" : "driver/unbind"),
		   basename(panel->device));
}

static void look(struct panel *panel, struct image *seen)
{
	bench_glass(panel->slot, seen);
	image_turn(seen, panel->rotation);
}

bool panel_shows(struct panel *panel)
{
	struct image seen;

	look(panel, &seen);
	return !image_differences(&seen, &panel->image);
}

void check_glass(const char *where, struct panel *panel, int within_ms)
{
	int64_t deadline = now_ms() + within_ms;
	struct image seen;

	while (!panel_shows(panel)) {
		if (now_ms() < deadline) {
			sleep_ms(MIN(MAX(within_ms / 10, 1), deadline - now_ms()));
			continue;
		}
		look(panel, &seen);
		image_save(&seen, text("/out/failed-%d-seen.png", getpid()));
		image_save(&panel->image, text("/out/failed-%d-wanted.png", getpid()));
		fail("%s: %d pixels are wrong; see out/failed-%d-*.png", where,
		     image_differences(&seen, &panel->image), getpid());
	}
}

void check_dark(const char *where, struct panel *panel)
{
	const struct oled_view *view = &bench_look(panel->slot)->view;

	check_range(where, "display on", view->reg.display_on, 0, 0);
	check_range(where, "pump on", view->reg.pump_on && view->vdd, 0, 0);
}
