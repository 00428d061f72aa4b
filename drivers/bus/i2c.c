// SPDX-License-Identifier: GPL-2.0
/*
 * I2C. Each message starts with a control byte that says what the rest is. regmap would
 * take that for a register, and count it up when it splits a write.
 */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../chip/ids.h"
#include "../core.h"
#include "bus.h"
#include "i2c_add.h"

#define CONTROL_COMMANDS	0x00
#define CONTROL_DATA		0x40

#define BYTE_CLOCKS		9
#define MESSAGE_CLOCKS		(2 + 2 * BYTE_CLOCKS)	/* start, stop, address, control byte */
#define MAX_HOLD_CLOCKS		1400			/* then other devices get their turn */
#define MAX_PAYLOAD		((MAX_HOLD_CLOCKS - MESSAGE_CLOCKS) / BYTE_CLOCKS)

/* What fits one USB packet. The CP2112, FT260 and MCP2221 fail beyond it, and declare no limit. */
#define USB_MESSAGE_BYTES	60

static unsigned int max_transfer_bytes;
module_param(max_transfer_bytes, uint, 0644);
MODULE_PARM_DESC(max_transfer_bytes,
		 "Longest message, for adapters that declare no limit (0 = 60 behind USB, or none)");

struct ssd1306_i2c {
	struct ssd1306_bus bus;
	struct i2c_client *client;
	u16 flags;
	u8 message[1 + MAX_PAYLOAD];
};

static struct ssd1306_i2c *to_i2c(struct ssd1306_bus *bus)
{
	return container_of(bus, struct ssd1306_i2c, bus);
}

static u8 control(bool data)
{
	return data ? CONTROL_DATA : CONTROL_COMMANDS;
}

static int ssd1306_i2c_write(struct ssd1306_bus *bus, bool data, size_t len)
{
	struct ssd1306_i2c *i2c = to_i2c(bus);
	int ret;

	i2c->message[0] = control(data);
	ret = i2c_transfer_buffer_flags(i2c->client, i2c->message, 1 + len, i2c->flags);
	if (ret < 0)
		return ret;
	return ret == 1 + len ? 0 : -EIO;
}

/* This is an I2C block write. SMBus's own sends a count, which the chip would take for pixels. */
static int ssd1306_i2c_write_block(struct ssd1306_bus *bus, bool data, size_t len)
{
	return i2c_smbus_write_i2c_block_data(to_i2c(bus)->client, control(data), len ?: 1,
					      bus->buffer);
}

static int ssd1306_i2c_write_byte(struct ssd1306_bus *bus, bool data, size_t len)
{
	return i2c_smbus_write_byte_data(to_i2c(bus)->client, control(data), bus->buffer[0]);
}

/* The MCP2221 offers an SMBus block read, but its driver never starts the read. This works. */
static int ssd1306_i2c_read_plain(struct i2c_client *client, u8 control, u8 *bytes, size_t len)
{
	struct i2c_msg messages[] = {
		{ .addr = client->addr, .len = 1, .buf = &control },
		{ .addr = client->addr, .flags = I2C_M_RD, .len = len, .buf = bytes },
	};
	int ret = i2c_transfer(client->adapter, messages, ARRAY_SIZE(messages));

	return ret == ARRAY_SIZE(messages) ? 0 : ret < 0 ? ret : -EIO;
}

static int ssd1306_i2c_read(struct ssd1306_bus *bus, bool data, u8 *bytes, size_t len)
{
	struct i2c_client *client = to_i2c(bus)->client;
	int ret = 0;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return -EOPNOTSUPP;
	if (len > 1 && i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return ssd1306_i2c_read_plain(client, control(data), bytes, len);
	if (len > 1 && i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_I2C_BLOCK))
		return min(i2c_smbus_read_i2c_block_data(client, control(data), len, bytes), 0);
	for (size_t i = 0; i < len && ret >= 0; i++) {
		ret = i2c_smbus_read_byte_data(client, control(data));
		bytes[i] = ret;
	}
	return min(ret, 0);
}

/* The bus type goes by its name, so that this module does not depend on the USB core. */
static bool ssd1306_i2c_is_behind_usb(const struct device *dev)
{
	for (; dev; dev = dev->parent)
		if (dev->bus && !strcmp(dev->bus->name, "usb"))
			return true;
	return false;
}

/* The longest message, control byte included, that the adapter and the user allow. */
static unsigned int ssd1306_i2c_limit(struct i2c_client *client)
{
	const struct i2c_adapter *adapter = client->adapter;
	bool guessed = ssd1306_i2c_is_behind_usb(&client->dev) &&
		       !device_property_present(&client->dev, "solomon,max-transfer-bytes");
	unsigned int usual = guessed ? USB_MESSAGE_BYTES : UINT_MAX;
	unsigned int limit = READ_ONCE(max_transfer_bytes) ?: usual;

	/* A multiplexer's channel need not repeat its parent's quirks. */
	for (; adapter; adapter = i2c_parent_is_i2c_adapter(adapter))
		if (adapter->quirks && adapter->quirks->max_write_len)
			limit = min(limit, adapter->quirks->max_write_len);
	return limit;
}

/* In Raspberry Pi's kernels this adapter offers to ignore a NACK, but its hardware cannot. */
static bool ssd1306_i2c_is_bcm2835(const struct i2c_adapter *adapter)
{
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	return strstarts(adapter->name, "bcm2835");
}

static int ssd1306_i2c_probe(struct i2c_client *client)
{
	const struct ssd1306_chip *chip = i2c_get_match_data(client);
	struct i2c_adapter *adapter = client->adapter;
	unsigned int limit = ssd1306_i2c_limit(client), payload;
	struct device *dev = &client->dev;
	bool no_ack = device_property_present(dev, "solomon,no-ack");
	struct ssd1306_i2c *i2c;

	if (chip && !ssd1306_chip_has(chip, SSD1306_HAS_I2C))
		return dev_err_probe(dev, -EINVAL, "the %s has no I2C interface\n", chip->name);
	if (no_ack && !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "solomon,no-ack needs an adapter that can ignore a NACK, such as i2c-gpio\n");
	if (no_ack && ssd1306_i2c_is_bcm2835(adapter))
		dev_warn(dev, "solomon,no-ack cannot work on i2c-bcm2835; use i2c-gpio\n");
	if (limit < 2)
		return dev_err_probe(dev, -EINVAL,
				     "max_transfer_bytes, or the adapter's limit, is %u; the least is 2\n",
				     limit);

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C)) {
		i2c->bus.write = ssd1306_i2c_write;
		payload = MAX_PAYLOAD;
	} else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		i2c->bus.write = ssd1306_i2c_write_block;
		payload = I2C_SMBUS_BLOCK_MAX;
	} else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		i2c->bus.write = ssd1306_i2c_write_byte;
		payload = 1;
	} else {
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write two bytes\n");
	}

	i2c->client = client;
	i2c->flags = no_ack ? I2C_M_IGNORE_NAK : 0;
	i2c->bus.read = no_ack ? NULL : ssd1306_i2c_read;
	i2c->bus.buffer = i2c->message + 1;
	i2c->bus.framing = 1;
	i2c->bus.max_len = min(payload, limit - 1);
	i2c->bus.byte_clocks = BYTE_CLOCKS;
	i2c->bus.message_clocks = MESSAGE_CLOCKS;
	return ssd1306_probe(dev, chip, &i2c->bus);
}

static void ssd1306_i2c_shutdown(struct i2c_client *client)
{
	ssd1306_shutdown(&client->dev);
}

static const struct of_device_id ssd1306_i2c_of_match[] = SSD1306_I2C_OF_IDS;
MODULE_DEVICE_TABLE(of, ssd1306_i2c_of_match);

static const struct i2c_device_id ssd1306_i2c_ids[] = SSD1306_BUS_IDS;
MODULE_DEVICE_TABLE(i2c, ssd1306_i2c_ids);

static struct i2c_driver ssd1306_i2c_driver = {
	.driver = {
		.name = "ssd1306-drm",
		.of_match_table = ssd1306_i2c_of_match,
		.groups = ssd1306_i2c_add_groups,
		.dev_groups = ssd1306_groups,
		.pm = pm_sleep_ptr(&ssd1306_pm_ops),
	},
	.id_table = ssd1306_i2c_ids,
	.SSD1306_I2C_PROBE = ssd1306_i2c_probe,
	.shutdown = ssd1306_i2c_shutdown,
};

static int __init ssd1306_i2c_init(void)
{
	int ret = ssd1306_i2c_add_init();

	if (ret)
		return ret;
	ret = i2c_add_driver(&ssd1306_i2c_driver);
	if (ret)
		ssd1306_i2c_add_exit();
	return ret;
}
module_init(ssd1306_i2c_init);

static void __exit ssd1306_i2c_exit(void)
{
	i2c_del_driver(&ssd1306_i2c_driver);
	ssd1306_i2c_add_exit();
}
module_exit(ssd1306_i2c_exit);

MODULE_DESCRIPTION("DRM driver for SSD1306-family OLED modules on I2C");
MODULE_LICENSE("GPL");
