# SPDX-License-Identifier: GPL-2.0
# The build outside a kernel tree. This file stands in for drivers/Kconfig.

# "make clean" reads no configuration.
ifdef CONFIG_CC_VERSION_TEXT
include $(src)/drivers/compat/required.mk
endif

CONFIG_DRM_SSD1306 := m
CONFIG_DRM_SSD1306_I2C := $(if $(CONFIG_I2C),m)
CONFIG_DRM_SSD1306_SPI := $(if $(CONFIG_SPI_MASTER),m)
CONFIG_DRM_SSD1306_KUNIT_TEST :=

include $(src)/drivers/Kbuild
# "make clean" would enter the folders that are not built, and tests/ here is not that file's.
obj- :=

# The modules are linked here, at the top, from objects in drivers/.
ssd1306_drm-y := $(addprefix drivers/,$(ssd1306_drm-y))
ssd1306_drm_i2c-y := $(addprefix drivers/,$(ssd1306_drm_i2c-y))
ssd1306_drm_spi-y := $(addprefix drivers/,$(ssd1306_drm_spi-y))
