/* SPDX-License-Identifier: GPL-2.0 */
/* Virtual I2C, SPI and GPIO controllers with model modules wired to them. */
#ifndef VBUS_H
#define VBUS_H

#include <linux/i2c.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>

#include "../model/model.h"
#include "ioctl.h"

struct vbus_slot {
	struct vbus_plug plug;
	struct oled oled;
	bool used;
	bool present;
	bool cut_pending;
	u32 cut_after;
};

struct vbus {
	struct mutex lock;	/* guards all of this, and the models */
	struct vbus_setup setup;
	struct vbus_meter meter;
	struct vbus_slot slots[VBUS_SLOTS];
	unsigned long lines;
	u8 mux_channels;
	bool on_usb;
};

extern struct vbus vbus;
extern struct miscdevice vbus_control;
extern struct platform_driver vbus_gpio_driver, vbus_i2c_driver, vbus_spi_driver;

/* Declares "slot". */
#define vbus_for_each_slot() \
	for (struct vbus_slot *slot = vbus.slots; slot < vbus.slots + VBUS_SLOTS; slot++)

/* board.c; the caller holds the lock */
struct oled *vbus_oled(struct vbus_slot *slot);
void vbus_set_line(unsigned int line, bool high);
void vbus_insert(struct vbus_slot *slot);
void vbus_pull_out(struct vbus_slot *slot);
bool vbus_cut(struct vbus_slot *slot, size_t *len);
void vbus_count(u64 clocks, ktime_t start);

/* board.c; without the lock */
void vbus_wire_time(u64 clocks, u32 hz);
int vbus_suspend(bool spi);
void vbus_shutdown(bool spi);

/* iomem.c */
int vbus_export_iomem(void);

/* spi.c */
int vbus_spi_write(const u8 *bytes, size_t len, u32 hz);

/* i2c.c */
void vbus_i2c_apply_setup(void);
int vbus_i2c_xfer(struct i2c_adapter *adap, struct i2c_msg *msgs, int count);

/* usb.c; without the lock, since it probes and removes drivers */
int vbus_plug_usb(const struct vbus_usb *usb);

#endif
