/* SPDX-License-Identifier: GPL-2.0 */
/* Programs that drive a module through /dev/i2c-1, and know nothing of our driver. */
#ifndef CLIENT_H
#define CLIENT_H

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "bench.h"

#define ADDRESS		(getenv("SECOND") ? 0x3d : 0x3c)
#define COMMANDS	0x00
#define DATA		0x40

#define COMMAND(...) \
	send_somehow(COMMANDS, (uint8_t[]){ __VA_ARGS__ }, sizeof((uint8_t[]){ __VA_ARGS__ }))

/* bus.c */
extern int bus;
void bus_open(void);
int bus_smbus(int read_write, int command, int size, union i2c_smbus_data *data);
int bus_transfer(struct i2c_msg *messages, int count);
void send_somehow(uint8_t control, const uint8_t *bytes, size_t len);

/* calls.c */
void call_every_way(const struct oled_module *module);

/* chip.c */
int columns_of(const struct oled_module *module);
int pages_of(const struct oled_module *module);
int offset_of(const struct oled_module *module);
void fill_with_noise(const struct oled_module *module);
void light_up(const struct oled_module *module);
void go_to(int page, int column);
void send_noise(int len);
unsigned int glass_digest(void);
void print_glass(void);

/* streams.c */
void send_stream(const struct oled_module *module);
void send_scrolls(const struct oled_module *module);
void send_ssd1327_scrolls(void);
void send_junk(void);

#endif
