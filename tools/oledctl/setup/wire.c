// SPDX-License-Identifier: GPL-2.0
/*
 * Reaching a module through /dev/i2c-N, with only the requests that the adapter says it has. Some
 * USB adapters would garble another, and not refuse it. No message is longer than 33 bytes.
 */

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "setup/module.h"
#include "setup/wire.h"

static bool smbus(const struct wire *wire, int direction, int control, int kind,
		  union i2c_smbus_data *data)
{
	return !ioctl(wire->fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){
		direction, control, kind, data });
}

/* False, with errno set, if there is no such bus or it cannot be used. */
bool wire_open(struct wire *wire, int bus)
{
	g_autofree char *path = g_strdup_printf("/dev/i2c-%d", bus);

	*wire = (struct wire){ .fd = open(path, O_RDWR | O_CLOEXEC) };
	return wire->fd >= 0 && !ioctl(wire->fd, I2C_FUNCS, &wire->abilities);
}

static bool read_a_byte(const struct wire *wire)
{
	bool alone = wire->abilities & I2C_FUNC_SMBUS_READ_BYTE;
	int kind = alone ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA;
	union i2c_smbus_data data;

	return smbus(wire, I2C_SMBUS_READ, WIRE_COMMANDS, kind, &data);
}

/* Only for a display's address. It sends no command, since each chip has another no-op. */
static bool write_a_byte(const struct wire *wire)
{
	bool alone = wire->abilities & I2C_FUNC_SMBUS_WRITE_BYTE;
	int kind = alone ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA;

	return smbus(wire, I2C_SMBUS_WRITE, WIRE_DATA, kind, &(union i2c_smbus_data){ 0 });
}

/*
 * What follows goes to @address. The probe is an empty message, as it may be another kind of chip.
 * The FT260 and CP2112 cannot send one, so they read a byte. A module may have to be written to
 * instead, since some acknowledge no read.
 */
bool wire_answers(struct wire *wire, int address, bool may_read)
{
	wire->address = address;
	if (ioctl(wire->fd, I2C_SLAVE_FORCE, address))
		return false;
	if (wire->abilities & I2C_FUNC_SMBUS_QUICK)
		return smbus(wire, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL);
	return (may_read && read_a_byte(wire)) ||
	       (address >= FIRST_ADDRESS && address <= LAST_ADDRESS && write_a_byte(wire));
}

/* For a chip of any kind. An empty write can spoil an EEPROM, so those are read instead. */
bool wire_has_device(struct wire *wire, int address)
{
	if ((address < 0x30 || address > 0x37) && (address < 0x50 || address > 0x5f))
		return wire_answers(wire, address, true);
	return !ioctl(wire->fd, I2C_SLAVE, address) && read_a_byte(wire);
}

/* After a failure the glass shows no picture, and the person says so. */
void wire_put(const struct wire *wire, int control, const uint8_t *bytes, size_t len)
{
	bool blocks = wire->abilities & (I2C_FUNC_I2C | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK);
	size_t most = blocks ? I2C_SMBUS_BLOCK_MAX : 1;

	for (size_t at = 0; at < len; at += most) {
		union i2c_smbus_data data = { .byte = bytes[at] };

		if (blocks) {
			data.block[0] = MIN(len - at, most);
			memcpy(data.block + 1, bytes + at, data.block[0]);
		}
		if (!smbus(wire, I2C_SMBUS_WRITE, control,
			   blocks ? I2C_SMBUS_I2C_BLOCK_DATA : I2C_SMBUS_BYTE_DATA, &data))
			return;
	}
}

/* @len is at most 32. The MCP2221 offers an SMBus block read that does not work. */
bool wire_get(const struct wire *wire, int control, uint8_t *bytes, size_t len)
{
	union i2c_smbus_data data = { .block = { len } };
	struct i2c_msg messages[] = {
		{ .addr = wire->address, .len = 1, .buf = &(uint8_t){ control } },
		{ .addr = wire->address, .flags = I2C_M_RD, .len = len, .buf = bytes },
	};

	if (wire->abilities & I2C_FUNC_I2C)
		return ioctl(wire->fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){
			messages, G_N_ELEMENTS(messages) }) > 0;
	if (!smbus(wire, I2C_SMBUS_READ, control, I2C_SMBUS_I2C_BLOCK_DATA, &data))
		return false;
	memcpy(bytes, data.block + 1, len);
	return true;
}
