// SPDX-License-Identifier: GPL-2.0
/* Raw I2C, as another program on the bus would use it. */

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "wire.h"

static void transfer(struct i2c_msg message)
{
	int fd = MUST(open("/dev/i2c-1", O_RDWR));

	MUST(ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &message, 1 }));
	close(fd);
}

void wire_send(int address, const uint8_t *bytes, size_t len)
{
	transfer((struct i2c_msg){ address, 0, len, (uint8_t *)bytes });
}

uint8_t wire_receive(int address)
{
	uint8_t byte;

	transfer((struct i2c_msg){ address, I2C_M_RD, 1, &byte });
	return byte;
}
