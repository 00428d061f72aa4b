// SPDX-License-Identifier: GPL-2.0
/* Reaching a module through /dev/i2c-N, with only SMBus requests, which every adapter has. */

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "setup/wire.h"

static bool smbus(int fd, int direction, int control, int kind, union i2c_smbus_data *data)
{
	return !ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){
		direction, control, kind, data });
}

/* -1 if there is no such bus. */
int wire_open(int bus)
{
	g_autofree char *path = g_strdup_printf("/dev/i2c-%d", bus);

	return open(path, O_RDWR | O_CLOEXEC);
}

/*
 * What follows goes to @address. The probe is an empty message, as it may be another kind of
 * chip. Where the adapter cannot send one, a byte is read, or else a lone control byte written.
 */
bool wire_answers(int fd, int address, bool may_read)
{
	union i2c_smbus_data data;

	if (ioctl(fd, I2C_SLAVE_FORCE, address))
		return false;
	if (smbus(fd, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL))
		return true;
	return errno == EOPNOTSUPP && smbus(fd, may_read ? I2C_SMBUS_READ : I2C_SMBUS_WRITE,
					    WIRE_COMMANDS, I2C_SMBUS_BYTE, &data);
}

/* For a chip of any kind. An empty write can spoil an EEPROM, so those are read instead. */
bool wire_has_device(int fd, int address)
{
	union i2c_smbus_data data;

	if ((address < 0x30 || address > 0x37) && (address < 0x50 || address > 0x5f))
		return wire_answers(fd, address, true);
	return !ioctl(fd, I2C_SLAVE, address) &&
	       smbus(fd, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data);
}

/* After a failure the glass shows no picture, and the person says so. */
void wire_put(int fd, int control, const uint8_t *bytes, size_t len)
{
	for (size_t at = 0; at < len; at += I2C_SMBUS_BLOCK_MAX) {
		union i2c_smbus_data data = { .block = { MIN(len - at, I2C_SMBUS_BLOCK_MAX) } };

		memcpy(data.block + 1, bytes + at, data.block[0]);
		if (!smbus(fd, I2C_SMBUS_WRITE, control, I2C_SMBUS_I2C_BLOCK_DATA, &data))
			return;
	}
}

/* @len is at most 32. */
bool wire_get(int fd, int control, uint8_t *bytes, size_t len)
{
	union i2c_smbus_data data = { .block = { len } };

	if (!smbus(fd, I2C_SMBUS_READ, control, I2C_SMBUS_I2C_BLOCK_DATA, &data))
		return false;
	memcpy(bytes, data.block + 1, len);
	return true;
}
