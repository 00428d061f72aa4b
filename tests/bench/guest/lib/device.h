/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DEVICE_H
#define DEVICE_H

#include "bench.h"

#define I2C_DEVICE	"/sys/bus/i2c/devices/1-003c"
#define SPI_DEVICE	"/sys/bus/spi/devices/spi0.0"

/* For overlay_apply(): a node with these properties. */
#define CELLS "#address-cells = <1>; #size-cells = <0>; "
#define ON_I2C(properties) "&i2c1 { " CELLS "oled@3c { reg = <0x3c>; " properties " }; };"
#define ON_SPI(properties) \
	"&spi0 { " CELLS "oled@0 { reg = <0>; " \
	"dc-gpios = <&spare_gpio 24 0>; reset-gpios = <&spare_gpio 25 1>; " properties " }; };"

/* A preset from dts/, and how this bench departs from it. */
struct wiring {
	const char *preset;	/* default: ssd1306-128x64 */
	const char *properties;	/* in device tree source, added to the preset's */
	const char *really;	/* the product that is plugged in, if it is another */
	bool spi;
	unsigned int wires;
	enum oled_status status;
};

enum driver { NO_DRIVER, OURS, SSD130X, SSD1307FB, FBTFT };

void driver_use(enum driver driver);
void driver_reload(const char *parameters);
void overlay_apply(const char *source);
const char *wiring_plug(struct wiring wiring);
void wiring_describe(struct wiring wiring);
const char *device_node(const char *device, const char *class);

#endif
