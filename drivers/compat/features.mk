# SPDX-License-Identifier: GPL-2.0
# Finds out what this kernel has, and puts compat.h in front of every file.

compat := $(dir $(lastword $(MAKEFILE_LIST)))
ccflags-y += -include $(compat)compat.h
%pipe.o %fbdev/fbdev.o %controls/backlight.o %bus/i2c.o %bus/spi.o: ccflags-y += -include $(compat)subsystems.h

# Define HAVE_$(1) if the header $(2) has the text $(3).
have = $(shell grep -qs '$(3)' $(srctree)/include/$(2) && echo -DHAVE_$(1))
close := )

ccflags-y += $(call have,BITMAP_READ,linux/bitmap.h,long bitmap_read)
ccflags-y += $(call have,CLIENT_BUFFER_CREATE_DUMB,drm/drm_client.h,drm_client_buffer_create_dumb)
ccflags-y += $(call have,CLIENT_RESTORE_FORCE,drm/drm_client.h,restore.*bool force)
ccflags-y += $(call have,CONNECTOR_CREATE_STATE,drm/drm_atomic_state_helper.h,connector_create_state)
ccflags-y += $(call have,CONST_BIN_ATTRIBUTE,linux/sysfs.h,\*read$(close).*const struct bin_attribute)
ccflags-y += $(call have,CONTROLS_DEVICE,linux/backlight.h,controls_device)
ccflags-y += $(call have,DEVICE_IS_COMPATIBLE,linux/property.h,bool device_is_compatible)
ccflags-y += $(call have,DRIVER_DATE,drm/drm_drv.h,char \*date;)
ccflags-y += $(call have,FB_ALIASES,linux/fb.h,fb_set_lowest_dynamic_fb)
ccflags-y += $(call have,I2C_MATCH_DATA,linux/i2c.h,i2c_get_match_data)
ccflags-y += $(call have,I2C_PROBE_NEW,linux/i2c.h,\*probe_new)
ccflags-y += $(call have,KUNIT_VISIBILITY,kunit/visibility.h,EXPORT_SYMBOL_IF_KUNIT)
ccflags-y += $(call have,LINUX_UNALIGNED,linux/unaligned.h,get_unaligned)
ccflags-y += $(call have,MAPPING_WRPROTECT,linux/rmap.h,mapping_wrprotect_range)
ccflags-y += $(call have,MODE_CONFIG_RESET,drm/drm_mode_config.h,^void drm_mode_config_reset)
ccflags-y += $(call have,SPI_MATCH_DATA,linux/spi/spi.h,spi_get_device_match_data)

# OWN_PIPE=1 does without the kernel's, so that simple_pipe.c can be tested.
ifndef OWN_PIPE
ccflags-y += $(call have,SIMPLE_PIPE,drm/drm_simple_kms_helper.h,drm_simple_display_pipe_init)
endif

# guard() declares a variable in mid-function, which kernels older than guard() warn of.
ccflags-y += -Wno-declaration-after-statement

# Expand the list now, or every grep would run again for each file.
ccflags-y := $(ccflags-y)
