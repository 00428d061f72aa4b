# SPDX-License-Identifier: GPL-2.0

obj-m += ssd1306_drm.o
ssd1306_drm-y := $(addprefix drivers/,backlight.o claim.o core.o debugfs.o keep.o pipe.o sysfs.o) \
		 $(addprefix drivers/panel/,link.o panel.o power.o readback.o sync.o timing.o) \
		 $(addprefix drivers/chip/,command.o config.o family.o table.o ticker.o) \
		 $(addprefix drivers/chip/,sh110x.o ssd1306.o ssd1322.o ssd1327.o) \
		 $(addprefix drivers/frame/,convert.o netpbm.o pack.o place.o plan.o ram.o)
ssd1306_drm-$(CONFIG_DRM_FBDEV_EMULATION) += drivers/fbdev.o drivers/shadow.o

obj-$(if $(CONFIG_I2C),m) += ssd1306_drm_i2c.o
ssd1306_drm_i2c-y := drivers/bus/i2c.o

obj-$(if $(CONFIG_SPI),m) += ssd1306_drm_spi.o
ssd1306_drm_spi-y := drivers/bus/spi.o

include $(src)/drivers/features.mk
ssd1306_drm-y += $(if $(filter -DHAVE_SIMPLE_PIPE,$(ccflags-y)),,drivers/simple_pipe.o)
