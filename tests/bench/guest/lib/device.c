// SPDX-License-Identifier: GPL-2.0
/* Getting a driver bound to a module. */

#include <zlib.h>

#include "device.h"

/* Load one driver and unload the others, since they share compatibles. */
void driver_use(enum driver driver)
{
	static const struct {
		enum driver driver;
		const char *file, *name;
	} modules[] = {
		{ OURS, "ssd1306_drm", "ssd1306_drm" },
		{ OURS, "ssd1306_drm_i2c", "ssd1306_drm_i2c" },
		{ OURS, "ssd1306_drm_spi", "ssd1306_drm_spi" },
		{ SSD130X, "regmap-i2c", "regmap_i2c" },
		{ SSD130X, "ssd130x", "ssd130x" },
		{ SSD130X, "ssd130x-i2c", "ssd130x_i2c" },
		{ SSD130X, "ssd130x-spi", "ssd130x_spi" },
		{ SSD1307FB, "ssd1307fb", "ssd1307fb" },
		{ FBTFT, "fbtft", "fbtft" },
		{ FBTFT, "fb_sh1106", "fb_sh1106" },
		{ FBTFT, "fb_ssd1306", "fb_ssd1306" },
	};

	for (int i = ARRAY_SIZE(modules) - 1; i >= 0; i--)
		if (modules[i].driver != driver)
			module_unload(modules[i].name);
	for (int i = 0; i < ARRAY_SIZE(modules); i++)
		if (modules[i].driver == driver &&
		    access(text("/sys/module/%s", modules[i].name), F_OK))
			module_load(modules[i].file, "");
}

/* Load our driver afresh, with these parameters for its core. */
void driver_reload(const char *parameters)
{
	driver_use(NO_DRIVER);
	module_load("ssd1306_drm", parameters);
	driver_use(OURS);
}

/* Most tests ask for the same few overlays, and dtc is slow under emulation, so keep each. */
static void compile_and_apply(const char *command)
{
	char path[40];

	snprintf(path, sizeof(path), "/tmp/overlay-%08lx.dtbo",
		 crc32(0, (const Bytef *)command, strlen(command)));
	if (access(path, R_OK))
		shell("%s | dtc -q -o /tmp/overlay.new && mv /tmp/overlay.new %s", command, path);
	bench_overlay(path);
}

void overlay_apply(const char *source)
{
	compile_and_apply(text("echo '/dts-v1/; /plugin/; %s'", source));
}

static const char *preset_of(struct wiring wiring)
{
	return wiring.preset ?: "ssd1306-128x64";
}

static struct wiring complete(struct wiring wiring)
{
	wiring.spi |= product_find(preset_of(wiring))->spi;
	wiring.wires |= wiring.spi ? VBUS_WIRE_RESET : 0;
	return wiring;
}

/* Plug the module into slot 0. Returns where its device will be in sysfs. */
const char *wiring_plug(struct wiring wiring)
{
	struct vbus_plug plug = {
		.module = bench_module(product_find(wiring.really ?: preset_of(wiring)))
	};

	wiring = complete(wiring);
	plug.address = wiring.spi ? 0 : 0x3c;
	plug.wires = wiring.wires;
	plug.module.status = wiring.status;
	bench_ioctl(VBUS_PLUG, &plug);
	return wiring.spi ? SPI_DEVICE : I2C_DEVICE;
}

/* Tell the kernel of it. */
void wiring_describe(struct wiring wiring)
{
	const struct oled_module *module = &product_find(preset_of(wiring))->module;
	const char *properties;

	wiring = complete(wiring);
	properties = text("%s %s %s %s %s",
			  wiring.spi ? "reg = <0>; dc-gpios = <&gpio 24 0>;" : "",
			  wiring.wires & VBUS_WIRE_RESET ? "reset-gpios = <&gpio 25 1>;" : "",
			  wiring.wires & VBUS_WIRE_VDD ? "vdd-supply = <&bench_vdd>;" : "",
			  !(wiring.wires & VBUS_WIRE_VBAT) ? "" :
			  module->external_vcc ? "vcc-supply = <&bench_vbat>;" :
						 "vbat-supply = <&bench_vbat>;",
			  wiring.properties ?: "");
	/* The bus is enabled already, and the kernel leaks a property that an overlay replaces. */
	compile_and_apply(text("{ sed '/status/d; %s' /dts/%s.dtso; echo '&oled { %s };'; }",
			       wiring.spi ? "s/i2c1/spi0/" : "", preset_of(wiring), properties));
}

/* The /dev node of a device's "drm" or "graphics" child; NULL if it has none. */
const char *device_node(const char *device, const char *class)
{
	bool drm = !strcmp(class, "drm");
	const char *path = find_path(text("%s/%s/%s*", device, class, drm ? "card" : "fb"));

	return path ? text("/dev%s%s", drm ? "/dri" : "", strrchr(path, '/')) : NULL;
}
