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

# For drivers/compat.h: define HAVE_$(1) if the header $(2) has the text $(3).
have = $(shell grep -qs '$(3)' $(srctree)/include/$(2) && echo -DHAVE_$(1))
close := )
ccflags-y := $(call have,CLIENT_BUFFER_CREATE_DUMB,drm/drm_client.h,drm_client_buffer_create_dumb) \
	     $(call have,CLIENT_RESTORE_FORCE,drm/drm_client.h,restore.*bool force) \
	     $(call have,CONST_BIN_ATTRIBUTE,linux/sysfs.h,\*read$(close).*const struct bin_attribute) \
	     $(call have,MAPPING_WRPROTECT,linux/rmap.h,mapping_wrprotect_range) \
	     $(call have,FB_ALIASES,linux/fb.h,fb_set_lowest_dynamic_fb)
