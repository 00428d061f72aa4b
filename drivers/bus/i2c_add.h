/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_I2C_ADD_H
#define SSD1306_I2C_ADD_H

#include <linux/i2c.h>

extern const struct attribute_group *ssd1306_i2c_add_groups[];

int ssd1306_i2c_add_init(void);
void ssd1306_i2c_add_exit(void);

#endif
