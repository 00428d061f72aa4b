/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_H
#define BENCH_H

#include "../../vbus/ioctl.h"
#include "image.h"

/* A module that can be bought, named after its overlay in dts/. */
struct product {
	const char *name;
	struct oled_module module;
	bool spi;
};

extern const struct product products[];
const struct product *product_find(const char *name);

void bench_ioctl(unsigned long request, const void *argument);
void bench_setup(struct vbus_setup setup);
struct oled_module bench_module(const struct product *product);
void bench_plug(const struct product *product);
void bench_fault(int slot, enum vbus_fault_kind kind, int value);
void bench_line(int line, bool high);
void bench_spi(bool data, const uint8_t *bytes, size_t len);
void bench_frame_begin(int slot);
void bench_frame_end(int slot);
const struct vbus_look *bench_look(int slot);
void bench_glass(int slot, struct image *image);
struct oled_reports bench_reports(int slot);
struct vbus_meter bench_meter(void);
void bench_overlay(const char *path);
void bench_clear(void);

void module_load(const char *name, const char *parameters);
void module_unload(const char *name);

#endif
