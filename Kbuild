# SPDX-License-Identifier: GPL-2.0

obj-m += ssd1306_drm.o
ssd1306_drm-y := $(addprefix drivers/,backlight.o chip.o command.o config.o convert.o core.o \
		 debugfs.o fbdev.o layout.o link.o panel.o pipe.o plan.o power.o sync.o sysfs.o \
		 ticker.o)

obj-$(if $(CONFIG_I2C),m) += ssd1306_drm_i2c.o
ssd1306_drm_i2c-y := drivers/i2c.o

obj-$(if $(CONFIG_SPI),m) += ssd1306_drm_spi.o
ssd1306_drm_spi-y := drivers/spi.o
