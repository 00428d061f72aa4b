/* SPDX-License-Identifier: GPL-2.0 */
/* The names that a bus driver binds by. Each chip has one of our own, and most have mainline's. */
#ifndef SSD1306_IDS_H
#define SSD1306_IDS_H

#include "chip.h"

#define SSD1306_OF_ID(string, model)	{ .compatible = string, .data = &ssd1306_chips[model] }
#define SSD1306_OF_IDS(...) {					\
	SSD1306_OF_ID("solomon,ssd1306-oled", CHIP_SSD1306),	\
	SSD1306_OF_ID("solomon,ssd1315-oled", CHIP_SSD1315),	\
	SSD1306_OF_ID("solomon,ssd1309-oled", CHIP_SSD1309),	\
	SSD1306_OF_ID("solomon,ssd1305-oled", CHIP_SSD1305),	\
	SSD1306_OF_ID("solomon,ssd1316-oled", CHIP_SSD1316),	\
	SSD1306_OF_ID("chipwealth,ch1115-oled", CHIP_CH1115),	\
	SSD1306_OF_ID("sinowealth,sh1106-oled", CHIP_SH1106),	\
	SSD1306_OF_ID("sinowealth,sh1107-oled", CHIP_SH1107),	\
	SSD1306_OF_ID("solomon,ssd1327-oled", CHIP_SSD1327),	\
	SSD1306_OF_ID("solomon,ssd1322-oled", CHIP_SSD1322),	\
	SSD1306_OF_ID("solomon,ssd1306", CHIP_SSD1306),		\
	SSD1306_OF_ID("solomon,ssd1315", CHIP_SSD1315),		\
	SSD1306_OF_ID("solomon,ssd1309", CHIP_SSD1309),		\
	SSD1306_OF_ID("solomon,ssd1305", CHIP_SSD1305),		\
	SSD1306_OF_ID("sinowealth,sh1106", CHIP_SH1106),	\
	SSD1306_OF_ID("sinowealth,sh1107", CHIP_SH1107),	\
	SSD1306_OF_ID("solomon,ssd1327", CHIP_SSD1327),		\
	SSD1306_OF_ID("solomon,ssd1322", CHIP_SSD1322),		\
	__VA_ARGS__						\
}

#define SSD1306_SPI_OF_IDS SSD1306_OF_IDS({ })
/* ssd1307fb's panels are taken only when a module parameter asks for them. */
#define SSD1306_I2C_OF_IDS							\
	SSD1306_OF_IDS(SSD1306_OF_ID("solomon,ssd1306fb-i2c", CHIP_SSD1306),	\
		       SSD1306_OF_ID("solomon,ssd1309fb-i2c", CHIP_SSD1309),	\
		       SSD1306_OF_ID("solomon,ssd1305fb-i2c", CHIP_SSD1305), { })

/* For new_device, and for loading the module by a device's name. */
#define SSD1306_BUS_ID(part, model) \
	{ .name = part, .driver_data = (kernel_ulong_t)&ssd1306_chips[model] }
#define SSD1306_BUS_IDS {				\
	SSD1306_BUS_ID("ssd1306-oled", CHIP_SSD1306),	\
	SSD1306_BUS_ID("ssd1315-oled", CHIP_SSD1315),	\
	SSD1306_BUS_ID("ssd1309-oled", CHIP_SSD1309),	\
	SSD1306_BUS_ID("ssd1305-oled", CHIP_SSD1305),	\
	SSD1306_BUS_ID("ssd1316-oled", CHIP_SSD1316),	\
	SSD1306_BUS_ID("ch1115-oled", CHIP_CH1115),	\
	SSD1306_BUS_ID("sh1106-oled", CHIP_SH1106),	\
	SSD1306_BUS_ID("sh1107-oled", CHIP_SH1107),	\
	SSD1306_BUS_ID("ssd1327-oled", CHIP_SSD1327),	\
	SSD1306_BUS_ID("ssd1322-oled", CHIP_SSD1322),	\
	SSD1306_BUS_ID("ssd1306", CHIP_SSD1306),	\
	SSD1306_BUS_ID("ssd1315", CHIP_SSD1315),	\
	SSD1306_BUS_ID("ssd1309", CHIP_SSD1309),	\
	SSD1306_BUS_ID("ssd1305", CHIP_SSD1305),	\
	SSD1306_BUS_ID("sh1106", CHIP_SH1106),		\
	SSD1306_BUS_ID("sh1107", CHIP_SH1107),		\
	SSD1306_BUS_ID("ssd1327", CHIP_SSD1327),	\
	SSD1306_BUS_ID("ssd1322", CHIP_SSD1322),	\
	{ }						\
}

#endif
