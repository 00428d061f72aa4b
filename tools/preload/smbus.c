// SPDX-License-Identifier: GPL-2.0
/* An SMBus call, as the I2C messages that it puts on the wire. */

#include "hooks.h"

#include <string.h>

#include "server.h"
#include "smbus.h"

static int send_command(int panel, uint8_t command, const uint8_t *bytes, size_t len)
{
	uint8_t message[2 + I2C_SMBUS_BLOCK_MAX] = { command };

	memcpy(message + 1, bytes, len);
	return server_ask(panel, RUN_WRITE, message, 1 + len);
}

/* Returns 0, or -1 with errno set. */
int smbus_transfer(int panel, const struct i2c_smbus_ioctl_data *call)
{
	bool reads = call->read_write == I2C_SMBUS_READ;
	union i2c_smbus_data *data = call->data;
	uint8_t command = call->command, *bytes;
	size_t len;

	if (call->read_write > I2C_SMBUS_READ)
		return refuse(EINVAL);
	if (call->size == I2C_SMBUS_QUICK)
		return server_ask(panel, RUN_WRITE, NULL, 0);
	if (call->size == I2C_SMBUS_BYTE && !reads)
		return server_ask(panel, RUN_WRITE, &command, 1);
	if (!data)
		return refuse(EINVAL);

	/* A word goes low byte first, which is how every Pi keeps it. */
	bytes = data->block;
	switch (call->size) {
	case I2C_SMBUS_BYTE:
		return server_ask(panel, RUN_READ, bytes, 1);
	case I2C_SMBUS_BYTE_DATA:
		len = 1;
		break;
	case I2C_SMBUS_WORD_DATA:
		len = 2;
		break;
	case I2C_SMBUS_PROC_CALL:
		return send_command(panel, command, bytes, 2) ?:
		       server_ask(panel, RUN_READ, bytes, 2);
	case I2C_SMBUS_BLOCK_DATA:
	case I2C_SMBUS_BLOCK_PROC_CALL:
		/* The count is sent too. No panel answers with one. */
		if (reads || call->size == I2C_SMBUS_BLOCK_PROC_CALL)
			return refuse(EOPNOTSUPP);
		len = 1 + bytes[0];
		break;
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (reads && call->size == I2C_SMBUS_I2C_BLOCK_BROKEN)
			bytes[0] = I2C_SMBUS_BLOCK_MAX;
		len = *bytes++;
		break;
	default:
		return refuse(EINVAL);
	}
	if (bytes + len > data->block + 1 + I2C_SMBUS_BLOCK_MAX)
		return refuse(EINVAL);
	return send_command(panel, command, bytes, reads ? 0 : len) ?:
	       reads ? server_ask(panel, RUN_READ, bytes, len) : 0;
}
