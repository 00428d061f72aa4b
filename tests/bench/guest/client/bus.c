// SPDX-License-Identifier: GPL-2.0
/* Every way that i2c-dev offers to send bytes. */

#include <sys/uio.h>

#include "client.h"

int bus;

void bus_open(void)
{
	bus = MUST(open(getenv("BUS") ?: "/dev/i2c-1", O_RDWR));
	MUST(ioctl(bus, I2C_SLAVE, ADDRESS));
}

int bus_smbus(int read_write, int command, int size, union i2c_smbus_data *data)
{
	return ioctl(bus, I2C_SMBUS,
		     &(struct i2c_smbus_ioctl_data){ read_write, command, size, data });
}

int bus_transfer(struct i2c_msg *messages, int count)
{
	return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, count });
}

/* Send some of the bytes, in a way that is picked at random. Returns how many. */
static size_t send_some(uint8_t control, const uint8_t *bytes, size_t len)
{
	uint8_t message[2 + 2 * 300] = { control }, sensed;
	union i2c_smbus_data data;
	int way = below(7), most = 1 + below(way < 3 ? 32 : 300);

	len = MIN(len, most);
	memcpy(message + 1, bytes, len);
	if (way == 0) {
		data.block[0] = len;
		memcpy(data.block + 1, bytes, len);
		MUST(bus_smbus(I2C_SMBUS_WRITE, control, I2C_SMBUS_I2C_BLOCK_DATA, &data));
	} else if (way <= 2) {
		len = MIN(len, way);
		memcpy(&data, bytes, len);
		MUST(bus_smbus(I2C_SMBUS_WRITE, control,
			       len == 1 ? I2C_SMBUS_BYTE_DATA : I2C_SMBUS_WORD_DATA, &data));
	} else if (way == 3 && getenv("NO_SENSOR")) {
		MUST(bus_transfer(&(struct i2c_msg){ ADDRESS, 0, 1 + len, message }, 1));
	} else if (way == 3) {
		MUST(bus_transfer((struct i2c_msg[]){
			{ VBUS_SENSOR_ADDRESS, I2C_M_RD, 1, &sensed },
			{ ADDRESS, 0, 1 + len, message } }, 2));
	} else if (way == 4) {
		MUST(writev(bus, &(struct iovec){ message, 1 + len }, 1));
	} else {
		/* Some bytes with a control byte each, and then the rest in one run. */
		size_t singles = way == 5 ? 0 : 1 + below(len), size = 0;

		for (size_t i = 0; i < len; i++) {
			if (i <= singles)
				message[size++] = control | (i < singles ? 0x80 : 0);
			message[size++] = bytes[i];
		}
		MUST(write(bus, message, size));
	}
	return len;
}

void send_somehow(uint8_t control, const uint8_t *bytes, size_t len)
{
	for (size_t sent = 0; sent < len;)
		sent += send_some(control, bytes + sent, len - sent);
}
