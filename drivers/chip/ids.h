/* SPDX-License-Identifier: GPL-2.0 */
/* The names that a bus driver binds by. Each chip has one of our own, and most have mainline's. */
#ifndef SSD1306_IDS_H
#define SSD1306_IDS_H

#include "chip.h"

/* @kind is OF or BUS. The other arguments end the table. */
#define SSD1306_IDS(kind, ...) { \
	SSD1306_##kind##_ID(CHIP_SSD1306, "ssd1306-oled", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1315, "ssd1315-oled", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1316, "ssd1316-oled", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1309, "ssd1309-oled", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1305, "ssd1305-oled", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SH1106, "sh1106-oled", "sinowealth"), \
	SSD1306_##kind##_ID(CHIP_CH1115, "ch1115-oled", "chipwealth"), \
	SSD1306_##kind##_ID(CHIP_SH1107, "sh1107-oled", "sinowealth"), \
	SSD1306_##kind##_ID(CHIP_SSD1327, "ssd1327-oled", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1322, "ssd1322-oled", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1306, "ssd1306", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1315, "ssd1315", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1309, "ssd1309", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1305, "ssd1305", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SH1106, "sh1106", "sinowealth"), \
	SSD1306_##kind##_ID(CHIP_SH1107, "sh1107", "sinowealth"), \
	SSD1306_##kind##_ID(CHIP_SSD1327, "ssd1327", "solomon"), \
	SSD1306_##kind##_ID(CHIP_SSD1322, "ssd1322", "solomon"), \
	__VA_ARGS__ \
}

#define SSD1306_OF_ID(model, part, vendor) \
	{ .compatible = vendor "," part, .data = &ssd1306_chips[model] }
#define SSD1306_SPI_OF_IDS SSD1306_IDS(OF, { })
/* ssd1307fb's panels are taken only when a module parameter asks for them. */
#define SSD1306_I2C_OF_IDS							\
	SSD1306_IDS(OF, SSD1306_OF_ID(CHIP_SSD1306, "ssd1306fb-i2c", "solomon"),	\
		    SSD1306_OF_ID(CHIP_SSD1309, "ssd1309fb-i2c", "solomon"),	\
		    SSD1306_OF_ID(CHIP_SSD1305, "ssd1305fb-i2c", "solomon"), { })

/* For new_device, and for loading the module by a device's name. */
#define SSD1306_BUS_ID(model, part, ...) \
	{ .name = part, .driver_data = (kernel_ulong_t)&ssd1306_chips[model] }
#define SSD1306_BUS_IDS SSD1306_IDS(BUS, { })

#endif
