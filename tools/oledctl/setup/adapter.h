/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ADAPTER_H
#define ADAPTER_H

#include "util.h"

enum adapter_kind { ADAPTER_PLAIN, ADAPTER_USB, ADAPTER_SMBUS, ADAPTER_MONITOR };

/* An I2C bus of this machine. */
struct adapter {
	int bus;
	char *name;
	char *path;	/* its folder in /sys/devices */
	char *usb;	/* that of the USB device which it is behind, or NULL */
	enum adapter_kind kind;
};

const struct adapter *adapters_all(void);
const struct adapter *adapter_find(int bus);
char *adapter_label(const struct adapter *adapter);
char *adapter_match(const struct adapter *adapter);

#endif
