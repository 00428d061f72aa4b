// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter that can pose as the limited ones, with a PCA9548 and a sensor on its bus. */

#include <linux/delay.h>
#include <linux/i2c.h>

#include "vbus.h"

static struct i2c_adapter adapter;
static struct i2c_adapter_quirks quirks;
static u32 tree_hz = I2C_MAX_STANDARD_MODE_FREQ;

static struct vbus_slot *addressed(u16 address)
{
	vbus_for_each_slot() {
		u32 channels = slot->plug.mux_channels;

		if (slot->present && slot->plug.address == address && oled_awake(&slot->oled) &&
		    (!channels || channels & vbus.mux_channels))
			return slot;
	}
	return NULL;
}

static bool is_neighbour(const struct i2c_msg *msg)
{
	return !vbus.setup.no_neighbours &&
	       (msg->addr == VBUS_SENSOR_ADDRESS || msg->addr == VBUS_MUX_ADDRESS);
}

static void neighbour_message(struct i2c_msg *msg)
{
	if (msg->flags & I2C_M_RD)
		memset(msg->buf, vbus.mux_channels, msg->len);
	else if (msg->addr == VBUS_MUX_ADDRESS && msg->len)
		vbus.mux_channels = msg->buf[msg->len - 1];
}

/* Sets @len to the bytes that crossed the wire after the address. */
static int module_message(struct i2c_msg *msg, size_t *len)
{
	struct vbus_slot *slot = addressed(msg->addr);
	bool blind = msg->flags & I2C_M_IGNORE_NAK && vbus.setup.adapter == VBUS_BIT_BANGED;
	bool cut;

	*len = 0;
	if (!slot)
		return blind ? 0 : -ENXIO;
	if (slot->plug.module.status == OLED_NO_SDA_OUT && !blind)
		return -ENXIO;
	if (msg->flags & I2C_M_RD) {
		if (!oled_i2c_read(vbus_oled(slot), msg->buf, msg->len))
			return -ENXIO;
		*len = msg->len;
		return 0;
	}
	if (vbus.setup.limit && msg->len > vbus.setup.limit) {
		oled_report(&slot->oled, OLED_BAD_BUS, "a write of %u bytes", msg->len);
		return -EINVAL;
	}
	*len = msg->len;
	cut = vbus_cut(slot, len);
	vbus.meter.bytes += *len;
	oled_i2c_write(vbus_oled(slot), msg->buf, *len);
	return cut ? -EREMOTEIO : 0;
}

int vbus_i2c_xfer(struct i2c_adapter *adap, struct i2c_msg *msgs, int count)
{
	u32 hz = vbus.setup.i2c_hz ?: tree_hz, stall_ms = vbus.setup.stall_ms;
	ktime_t start = ktime_get();
	u64 clocks = 0;
	int ret = 0;

	if (adap == &adapter && READ_ONCE(vbus.on_usb) && !is_neighbour(msgs))
		return -ENXIO;
	if (stall_ms || vbus.setup.error) {
		usleep_range(stall_ms * USEC_PER_MSEC, stall_ms * USEC_PER_MSEC);
		ret = -(vbus.setup.error ?: ETIMEDOUT);
	}
	for (struct i2c_msg *msg = msgs; !ret && msg < msgs + count; msg++) {
		size_t len = msg->len;

		/* Time first: the bytes have not arrived until it has passed. */
		if (is_neighbour(msg) || addressed(msg->addr))
			vbus_wire_time(9 * len, hz);
		vbus_wire_time(11, hz);

		guard(mutex)(&vbus.lock);
		if (is_neighbour(msg))
			neighbour_message(msg);
		else
			ret = module_message(msg, &len);
		clocks += 9 * len + 11;
	}

	guard(mutex)(&vbus.lock);
	if (is_neighbour(msgs))
		return ret ?: count;
	if (msgs[count - 1].flags & I2C_M_RD)
		vbus.meter.health_clocks += clocks;
	vbus_count(clocks, start);
	return ret ?: count;
}

static u32 vbus_i2c_functionality(struct i2c_adapter *adap)
{
	switch (vbus.setup.adapter) {
	case VBUS_BIT_BANGED:
	case VBUS_BCM2835:
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL | I2C_FUNC_PROTOCOL_MANGLING;
	case VBUS_WRITE_ONLY:
		return I2C_FUNC_I2C;
	case VBUS_SMBUS_BLOCK:
		return I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK;
	case VBUS_SMBUS_BYTE:
		return I2C_FUNC_SMBUS_BYTE_DATA;
	default:
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	}
}

static int vbus_write_only_xfer(struct i2c_adapter *adap, struct i2c_msg *msgs, int count)
{
	for (int i = 0; i < count; i++)
		if (msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;
	return vbus_i2c_xfer(adap, msgs, count);
}

static int vbus_smbus_xfer(struct i2c_adapter *adap, u16 address, unsigned short flags,
			   char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	bool block = size == I2C_SMBUS_I2C_BLOCK_DATA, read = read_write == I2C_SMBUS_READ;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .buf = out, .len = 1 },
		{ .addr = address, .flags = I2C_M_RD },
	};

	if (block ? vbus.setup.adapter != VBUS_SMBUS_BLOCK : size != I2C_SMBUS_BYTE_DATA)
		return -EOPNOTSUPP;
	msgs[1].buf = block ? data->block + 1 : &data->byte;
	msgs[1].len = block ? data->block[0] : 1;
	if (!read) {
		memcpy(out + 1, msgs[1].buf, msgs[1].len);
		msgs[0].len += msgs[1].len;
	}
	return min(vbus_i2c_xfer(adap, msgs, 1 + read), 0);
}

void vbus_i2c_apply_setup(void)
{
	static const struct i2c_algorithm algorithms[] = {
		[VBUS_PLAIN_I2C ... VBUS_BCM2835] = {
			.master_xfer = vbus_i2c_xfer,
			.functionality = vbus_i2c_functionality,
		},
		[VBUS_WRITE_ONLY] = {
			.master_xfer = vbus_write_only_xfer,
			.functionality = vbus_i2c_functionality,
		},
		[VBUS_SMBUS_BLOCK ... VBUS_SMBUS_BYTE] = {
			.smbus_xfer = vbus_smbus_xfer,
			.functionality = vbus_i2c_functionality,
		},
	};

	strscpy(adapter.name,
		vbus.setup.adapter == VBUS_BCM2835 ? "bcm2835 (i2c@7e804000)" : "bench",
		sizeof(adapter.name));
	adapter.algo = &algorithms[vbus.setup.adapter];
	quirks.max_write_len = vbus.setup.limit;
	adapter.quirks = vbus.setup.limit && !vbus.setup.limit_is_secret ? &quirks : NULL;
}

static int vbus_i2c_probe(struct platform_device *pdev)
{
	device_property_read_u32(&pdev->dev, "clock-frequency", &tree_hz);
	adapter.nr = 1;
	adapter.dev.parent = &pdev->dev;
	adapter.dev.of_node = pdev->dev.of_node;
	vbus_i2c_apply_setup();
	return i2c_add_numbered_adapter(&adapter);
}

/* The I2C core warns of a transfer on an adapter that is marked as suspended. */
static int vbus_i2c_suspend(struct device *dev)
{
	i2c_mark_adapter_suspended(&adapter);
	return vbus_suspend(false);
}

static int vbus_i2c_resume(struct device *dev)
{
	i2c_mark_adapter_resumed(&adapter);
	return 0;
}

static void vbus_i2c_shutdown(struct platform_device *pdev)
{
	vbus_shutdown(false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(vbus_i2c_pm, vbus_i2c_suspend, vbus_i2c_resume);

static const struct of_device_id vbus_i2c_match[] = {
	{ .compatible = "test,bench-i2c" },
	{ }
};

struct platform_driver vbus_i2c_driver = {
	.driver = {
		.name = "bench-i2c",
		.of_match_table = vbus_i2c_match,
		.pm = &vbus_i2c_pm,
		.suppress_bind_attrs = true,
	},
	.probe = vbus_i2c_probe,
	.shutdown = vbus_i2c_shutdown,
};
