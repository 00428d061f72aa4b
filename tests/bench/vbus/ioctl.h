/* SPDX-License-Identifier: GPL-2.0 */
/* How a test works the bench: the ioctls of /dev/bench. A write() to it is an SPI transfer. */
#ifndef VBUS_IOCTL_H
#define VBUS_IOCTL_H

#include <linux/ioctl.h>

#include "../model/types.h"

#define VBUS_SLOTS		8

/* Fixed neighbours on the I2C bus. */
#define VBUS_SENSOR_ADDRESS	0x48
#define VBUS_MUX_ADDRESS	0x70

/* GPIO lines. The last two switch the board's regulators. */
#define VBUS_LINES		28
#define VBUS_LINE_DC		24
#define VBUS_LINE_RESET		25
#define VBUS_LINE_VDD		5
#define VBUS_LINE_VBAT		6

/* Wires besides the bus. A supply that is not switched is always on. */
#define VBUS_WIRE_RESET		0x1
#define VBUS_WIRE_VDD		0x2
#define VBUS_WIRE_VBAT		0x4

struct vbus_plug {
	__u32 slot;
	__u32 address;		/* 0 for SPI */
	__u32 mux_channels;	/* a mask; 0 for the main bus */
	__u32 wires;
	struct oled_module module;
};

enum vbus_adapter {
	VBUS_PLAIN_I2C,
	VBUS_BIT_BANGED,	/* it can ignore a NACK */
	VBUS_BCM2835,		/* it says that it can, as in Raspberry Pi's kernels */
	VBUS_WRITE_ONLY,
	VBUS_SMBUS_BLOCK,
	VBUS_SMBUS_BYTE,
};

enum vbus_usb_kind { VBUS_NO_USB, VBUS_CP2112, VBUS_FT260, VBUS_MCP2221 };

/* While a USB adapter is plugged in, the modules on I2C are wired to it, and not to bus 1. */
struct vbus_usb {
	__u32 kind;
	__u32 bus;		/* its number, which is also its port's and its hidraw device's */
	char name[48];		/* if it is not empty, the adapter's own is replaced */
};

struct vbus_setup {
	__u32 adapter;
	__u32 i2c_hz;		/* 0 for the device tree's */
	__u32 limit;		/* longest write, on either bus; 0 for none */
	__u32 limit_is_secret;	/* enforced but not declared */
	__u32 no_wire_time;
	__u32 stall_ms;		/* every I2C attempt takes this long, and fails */
	__u32 error;		/* with this errno, if not ETIMEDOUT; or at once */
	__u32 cut_in_suspend;	/* modules lose all power while the system sleeps */
	__u32 no_neighbours;	/* the sensor and the multiplexer are taken off the bus */
	__u32 spi_hz;		/* of a write() to /dev/bench; 0 for 4 MHz */
};

enum vbus_fault_kind {
	VBUS_CUT,		/* fail the transfer after ->value more bytes */
	VBUS_UNPLUG,
	VBUS_REPLUG,
	VBUS_BROWN_OUT,
	VBUS_CORRUPT_RAM,
	VBUS_STRAY_COMMAND,	/* noise delivers the command byte ->value */
	VBUS_SAG,		/* the chip resets as it lights, the next ->value times */
	VBUS_WRONG_STATUS,	/* the next ->value status reads are wrong */
	VBUS_LOSE,		/* acknowledge and drop the byte after the next ->value */
	VBUS_SET_STATUS,	/* from now on the status is the enum oled_status ->value */
};

struct vbus_fault {
	__u32 slot;
	__u32 kind;
	__u32 value;
};

struct vbus_line {
	__u32 line;
	__u32 high;
};

struct vbus_look {
	__u32 slot;
	__u32 cut_pending;
	struct oled_view view;
};

/* Reading the reports clears them. */
struct vbus_reports {
	__u32 slot;
	struct oled_reports reports;
};

/* Traffic to every module since the last reading. */
struct vbus_meter {
	__u64 clocks;		/* I2C: 9 a byte, with the address, and 2 a message. SPI: 8 */
	__u64 health_clocks;	/* those of them that were status reads */
	__u64 bytes;
	__u64 transfers;
	__u64 longest;		/* most clocks in one transfer */
	__u64 bench_ns;		/* time spent in the bench, wire time included */
};

#define VBUS_CLEAR	_IO('o', 0)
#define VBUS_SETUP	_IOW('o', 1, struct vbus_setup)
#define VBUS_PLUG	_IOW('o', 2, struct vbus_plug)
#define VBUS_FAULT	_IOW('o', 3, struct vbus_fault)
/* Takes a struct vbus_look, whose size is more than a request number can hold. */
#define VBUS_LOOK	_IO('o', 4)
#define VBUS_REPORTS	_IOWR('o', 5, struct vbus_reports)
#define VBUS_METER	_IOR('o', 6, struct vbus_meter)
/* Takes a flattened overlay; NULL removes every one applied. */
#define VBUS_OVERLAY	_IO('o', 7)
/* These take a slot. Between them the model watches for garble. */
#define VBUS_FRAME_BEGIN _IOW('o', 8, __u32)
#define VBUS_FRAME_END	_IOW('o', 9, __u32)
/* Gives a DMA buffer in I/O memory, as a file descriptor. */
#define VBUS_IOMEM	_IOR('o', 10, __s32)
/* Drives a GPIO line, behind any driver's back. */
#define VBUS_LINE	_IOW('o', 11, struct vbus_line)
#define VBUS_USB	_IOW('o', 12, struct vbus_usb)

#endif
