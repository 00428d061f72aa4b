/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DEVICE_H
#define DEVICE_H

#include "bench.h"

#define I2C_DEVICE	"/sys/bus/i2c/devices/1-003c"
#define SPI_DEVICE	"/sys/bus/spi/devices/spi0.0"

/* A preset from dts/, and how this bench departs from it. */
struct wiring {
	const char *preset;	/* default: ssd1306-128x64 */
	const char *properties;	/* in device tree source, added to the preset's */
	const char *really;	/* the product that is plugged in, if it is another */
	bool spi;
	unsigned int wires;
	enum oled_status status;
};

enum driver { NO_DRIVER, OURS, SSD130X, SSD1307FB };

void driver_use(enum driver driver);
void overlay_apply(const char *source);
const char *wiring_plug(struct wiring wiring);
void wiring_describe(struct wiring wiring);
const char *device_node(const char *device, const char *class);

#endif
