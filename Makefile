# SPDX-License-Identifier: GPL-2.0

# The kernel to build for. KERNEL_SRC is Yocto's name for it.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
PREFIX ?= /usr/local
VERSION := $(shell tools/setup/version)

# The modules alone. ARCH, CROSS_COMPILE, INSTALL_MOD_PATH and the like reach the kernel's make.

modules modules_install:
	@test -d "$(KDIR)" || { echo "error: there are no kernel headers in $(KDIR);" \
		"install them, or set KDIR" >&2; exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" $@

# With "make -j modules modules_install", the second must wait for the first.
modules_install: $(filter modules,$(MAKECMDGOALS))

in-tree:
	@tools/setup/in-tree "$(KDIR)"

clean:
	! test -d "$(KDIR)" || $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean
	$(MAKE) -C dts clean
	$(MAKE) -C tools clean
	rm -rf out

# Installing. With DESTDIR, files are copied and the running system is left alone.

overlays user-space install-driver-files install-files: O ?= $(CURDIR)/out/build
SOURCE := $(DESTDIR)/usr/src/ssd1306-drm-$(VERSION)
SHARE := $(DESTDIR)$(PREFIX)/share/ssd1306-drm
RULES := $(DESTDIR)/usr/lib/udev/rules.d/72-ssd1306-drm.rules
SOFTDEPS := $(DESTDIR)/usr/lib/modprobe.d/ssd1306-drm.conf
DKMS_HOOK := $(DESTDIR)/etc/kernel/postinst.d/dkms-ssd1306-drm
HEADERS_HOOK := $(DESTDIR)/etc/kernel/header_postinst.d/dkms-ssd1306-drm
KERNEL_HOOK := $(DESTDIR)/etc/kernel/postinst.d/zz-ssd1306-drm
INITRAMFS_HOOK := $(DESTDIR)/etc/initramfs/post-update.d/zz-ssd1306-drm
APT_HOOK := $(DESTDIR)/etc/apt/apt.conf.d/80ssd1306-drm
HELPERS := boot-overlays check-kernel next-steps prepare-boot refresh-initramfs stock-panels undo-setup
SETUP := MAKE="$(MAKE)" PREFIX="$(PREFIX)" VERSION=$(VERSION) tools/setup/install
SAY_STAGED := echo "The driver's source is staged for DKMS in $(SOURCE); no module was built." && \
	echo "To build and install the modules: make modules modules_install KDIR=... INSTALL_MOD_PATH=..."

overlays:
	mkdir -p "$(O)"
	$(MAKE) -C dts O="$(O)"

user-space: overlays
	$(MAKE) -C tools O="$(O)"

install-driver-files: overlays
	rm -rf "$(SOURCE)" "$(SHARE)"
	sed 's/^PACKAGE_VERSION=.*/PACKAGE_VERSION="$(VERSION)"/' dkms.conf >"$(O)/dkms.conf"
	install -Dm 644 -t "$(SOURCE)" Kbuild "$(O)/dkms.conf"
	for file in $(filter-out %.mod.c,$(wildcard drivers/Kbuild drivers/*/*.mk drivers/*.[ch] drivers/*/*.[ch])); do \
		install -Dm 644 $$file "$(SOURCE)/$$file" || exit; done
	install -Dm 755 -t "$(SOURCE)/tools/setup" tools/setup/try-build
	install -Dm 644 -t "$(SHARE)/overlays" "$(O)"/*.dtbo
	install -Dm 644 -t "$(SHARE)" tools/setup/boot.sh
	install -Dm 755 -t "$(SHARE)" $(addprefix tools/setup/,$(HELPERS))
	install -Dm 644 tools/udev/72-ssd1306-drm.rules "$(RULES)"
	install -Dm 644 tools/setup/ssd1306-drm.conf "$(SOFTDEPS)"
	install -Dm 755 tools/setup/dkms-hook "$(DKMS_HOOK)"
	install -Dm 755 tools/setup/dkms-hook "$(HEADERS_HOOK)"
	install -Dm 755 tools/setup/kernel-hook.in "$(KERNEL_HOOK)"
	install -Dm 755 tools/setup/kernel-hook.in "$(INITRAMFS_HOOK)"
	install -Dm 644 tools/setup/apt-hook.in "$(APT_HOOK)"
	sed -i 's|@SHARE@|$(PREFIX)/share/ssd1306-drm|g' "$(KERNEL_HOOK)" "$(INITRAMFS_HOOK)" "$(APT_HOOK)"

install-files: user-space install-driver-files
	$(MAKE) -C tools O="$(O)" PREFIX="$(PREFIX)" install

uninstall-files:
	rm -f "$(DKMS_HOOK)" "$(HEADERS_HOOK)" "$(KERNEL_HOOK)" "$(INITRAMFS_HOOK)" "$(APT_HOOK)"
	rm -rf "$(SOURCE)" "$(SHARE)" "$(RULES)" "$(SOFTDEPS)"
	$(MAKE) -C tools PREFIX="$(PREFIX)" uninstall

install: $(if $(DESTDIR),install-files)
	@$(if $(DESTDIR),$(SAY_STAGED),$(SETUP) add oledctl)

install-driver: $(if $(DESTDIR),install-driver-files)
	@$(if $(DESTDIR),$(SAY_STAGED),$(SETUP) add driver)

uninstall: $(if $(DESTDIR),uninstall-files)
	@$(if $(DESTDIR),,$(SETUP) remove)

deb:
	@tools/setup/deb

# The emulated Pi

demo:
	@tests/bench/demo show

demo-console:
	@tests/bench/demo console

demo-run:
	@tests/bench/demo run "$(PROG)"

test:
	@tests/run $(if $(ONLY),--only='$(ONLY)')

kunit:
	@tests/kunit/run '$(ONLY)'

test-long:
	@tests/run --set long

test-programs:
	@tests/run --set programs

benchmark:
	@tests/bench/benchmark/run

pictures: demo
	@tests/run --only='oledctl/symptoms oledctl/status/on_* oledctl/examples'
	cp out/demo-console.png out/images/*.png Documentation/images

.PHONY: modules modules_install in-tree clean overlays user-space install-driver-files install-files uninstall-files
.PHONY: install install-driver uninstall deb
.PHONY: demo demo-console demo-run test kunit test-long test-programs benchmark pictures
