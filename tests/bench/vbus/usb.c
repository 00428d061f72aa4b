// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for a USB adapter, which can be unplugged. There is no USB here, only a bus type of
 * that name. The names, abilities and limits are those of each adapter's driver in Linux 6.12.
 */

#include <linux/slab.h>

#include "vbus.h"

#define WITHOUT_QUICK	(I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | \
			 I2C_FUNC_SMBUS_WORD_DATA | I2C_FUNC_SMBUS_I2C_BLOCK)

static const struct kind {
	const char *name, *vendor, *product, *serial;
	u32 functionality;
	u16 longest;
	int nack;
	bool block_read_fails;
} kinds[] = {
	[VBUS_CP2112] = { "CP2112 SMBus Bridge on hidraw", "10c4", "ea90", "00A1B2C3",
			  WITHOUT_QUICK, 61, -ETIMEDOUT },
	[VBUS_FT260] = { "FT260 usb-i2c bridge", "0403", "6030", NULL, WITHOUT_QUICK, 60, -EIO },
	[VBUS_MCP2221] = { "MCP2221 usb-i2c bridge", "04d8", "00dd", NULL,
			   I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL, 60, -ENXIO, true },
};

/* A bus type is const in newer kernels, and is written to in older ones. */
static typeof(i2c_bus_type) usb_bus = { .name = "usb" };
static struct i2c_adapter adapter;
static const struct kind *kind;
static struct device *port;

static ssize_t identity_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *name = attr->attr.name;

	return sysfs_emit(buf, "%s\n", !strcmp(name, "idVendor") ? kind->vendor :
				       !strcmp(name, "idProduct") ? kind->product : kind->serial);
}

static struct device_attribute identity[] = {
	{ .attr = { .name = "idVendor", .mode = 0444 }, .show = identity_show },
	{ .attr = { .name = "idProduct", .mode = 0444 }, .show = identity_show },
	{ .attr = { .name = "serial", .mode = 0444 }, .show = identity_show },
};

/* A message that the real adapter would refuse or garble is a mistake of whoever sent it. */
static int refuse(const char *what, int len)
{
	guard(mutex)(&vbus.lock);
	vbus_for_each_slot()
		if (slot->used)
			oled_report(&slot->oled, OLED_BAD_BUS, "%s of %d bytes on USB", what, len);
	return -EINVAL;
}

static int usb_xfer(struct i2c_adapter *adap, struct i2c_msg *msgs, int count)
{
	int ret;

	if (msgs->len > kind->longest ||
	    (!msgs->len && !(kind->functionality & I2C_FUNC_SMBUS_QUICK)))
		return refuse("a message", msgs->len);
	ret = vbus_i2c_xfer(adap, msgs, count);
	return ret == -ENXIO ? kind->nack : ret;
}

/* After EOPNOTSUPP, the I2C core sends the request through usb_xfer() instead. */
static int usb_smbus_xfer(struct i2c_adapter *adap, u16 address, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	if (kind->block_read_fails && size == I2C_SMBUS_I2C_BLOCK_DATA &&
	    read_write == I2C_SMBUS_READ)
		return refuse("a block read", data->block[0]);
	return -EOPNOTSUPP;
}

static u32 usb_functionality(struct i2c_adapter *adap)
{
	return kind->functionality;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = usb_xfer,
	.smbus_xfer = usb_smbus_xfer,
	.functionality = usb_functionality,
};

static void release_port(struct device *dev)
{
	kfree(dev);
}

static int add_port(u32 number)
{
	int ret = bus_register(&usb_bus);

	if (ret)
		return ret;
	port = kzalloc(sizeof(*port), GFP_KERNEL | __GFP_NOFAIL);
	port->bus = &usb_bus;
	port->release = release_port;
	dev_set_name(port, "1-%u", number);
	ret = device_register(port);
	for (int i = 0; !ret && i < ARRAY_SIZE(identity) - !kind->serial; i++)
		ret = device_create_file(port, &identity[i]);
	return ret;
}

/* The adapter powers the modules. Its driver learns that it has gone only after they have. */
static void power_modules(bool on)
{
	guard(mutex)(&vbus.lock);
	vbus_for_each_slot() {
		if (slot->used && slot->present != on)
			(on ? vbus_insert : vbus_pull_out)(slot);
	}
}

static void unplug(void)
{
	power_modules(false);
	i2c_del_adapter(&adapter);
	device_unregister(port);
	bus_unregister(&usb_bus);
	port = NULL;
	WRITE_ONCE(vbus.on_usb, false);
}

int vbus_plug_usb(const struct vbus_usb *usb)
{
	if (usb->kind >= ARRAY_SIZE(kinds))
		return -EINVAL;
	if (port)
		unplug();
	if (usb->kind == VBUS_NO_USB)
		return 0;

	kind = &kinds[usb->kind];
	if (add_port(usb->bus))
		return -EIO;
	adapter = (struct i2c_adapter){ .algo = &algorithm, .nr = usb->bus, .dev.parent = port };
	if (usb->kind == VBUS_CP2112 && !*usb->name)
		snprintf(adapter.name, sizeof(adapter.name), "%s%u", kind->name, usb->bus);
	else
		strscpy(adapter.name, *usb->name ? usb->name : kind->name, sizeof(adapter.name));
	WRITE_ONCE(vbus.on_usb, true);
	power_modules(true);
	return i2c_add_numbered_adapter(&adapter);
}
