# SPDX-License-Identifier: GPL-2.0
# In a kernel tree, Kconfig turns on what the driver needs. Outside one, check that it is there.

# $(call require,OPTION or its other names,HOW TO GET IT)
require = $(if $(strip $(foreach name,$(1),$(CONFIG_$(name)))),, \
	$(error this kernel lacks CONFIG_$(firstword $(1)). $(2)))

turn_on := Turn it on, and build the kernel again
no_prompt := It has no prompt, so turn on a driver that selects it, such as \
	CONFIG_DRM_SSD130X=m, and build the kernel again. Or put this driver into the kernel with \
	"make in-tree", which selects it

$(call require,MODULES,$(turn_on); or build this driver in with "make in-tree")
$(call require,DRM,$(turn_on))
$(call require,DRM_GEM_SHMEM_HELPER,$(no_prompt))
$(call require,DRM_KMS_HELPER,$(no_prompt))
$(call require,BACKLIGHT_CLASS_DEVICE,$(turn_on))
$(call require,I2C SPI_MASTER,It also lacks CONFIG_SPI. Turn one on; then build the kernel again)

ifdef CONFIG_DRM_FBDEV_EMULATION
$(call require,FB_DEFERRED_IO,$(no_prompt))
$(call require,FB_SYSMEM_FOPS FB_SYS_FOPS,$(no_prompt))
endif
