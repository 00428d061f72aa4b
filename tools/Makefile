# SPDX-License-Identifier: GPL-2.0

PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g -Wall -Wextra
O ?= ../out/build
DTS ?= ../dts
VERSION := $(shell setup/version)

LIBRARIES := libdrm gdk-pixbuf-2.0 libexif libjpeg pangocairo pangofc fontconfig freetype2
OBJECTS := $(patsubst oledctl/%.c,$(O)/objects/%.o,$(wildcard oledctl/*.c oledctl/*/*.c)) \
	   $(O)/objects/preload/wrappable.o

# The driver's description of the chips. oledctl/driver/kernel.h stands in for these headers.
DRIVER_OBJECTS := $(patsubst %,$(O)/objects/chip/%.o,command config family rows \
			sequence table ticker)
KERNEL_HEADERS := $(patsubst %,$(O)/objects/linux/%.h,bitmap bitops bits bug device export log2 \
			math minmax property seq_buf)

# Apart from CFLAGS and the like, so that those can be set on the command line.
OWN_CFLAGS = -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP -Ioledctl -I$(O) -I$(O)/objects \
	     $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(LIBRARIES)))
OWN_LIBS = -Wl,--as-needed $(shell $(PKG_CONFIG) --libs $(LIBRARIES)) -lgif

PRELOAD_DIR = $(DESTDIR)$(PREFIX)/lib/ssd1306-drm
# Whatever the prefix: only this folder is searched by every version of Python.
PYTHON_DIR = $(DESTDIR)/usr/lib/python3/dist-packages/ssd1306_drm

HEADER = $(DESTDIR)$(PREFIX)/include/ssd1306_drm.h
UNIT_DIR = $(DESTDIR)$(PREFIX)/lib/systemd/system
MODULES_TO_LOAD = $(DESTDIR)/usr/lib/modules-load.d/ssd1306-drm.conf
COMPLETION = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/oledctl

all: $(O)/oledctl $(O)/oledctl-run.so

$(O)/oledctl: $(OBJECTS) $(DRIVER_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(OWN_LIBS)

$(O)/objects/%.o: oledctl/%.c | prepare $(KERNEL_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/objects/preload/%.o: preload/%.c | prepare
	@mkdir -p $(@D)
	$(CC) $(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# The kernel's code is written without regard to the last two warnings.
$(O)/objects/chip/%.o: ../drivers/chip/%.c | prepare $(KERNEL_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS) -include driver/kernel.h \
		-D'EXPORT_SYMBOL_GPL(name)=' -D'EXPORT_SYMBOL_IF_KUNIT(name)=' \
		-Wno-sign-compare -Wno-missing-field-initializers -c -o $@ $<

$(KERNEL_HEADERS):
	@mkdir -p $(@D)
	@echo '#include "driver/kernel.h"' >$@

$(O)/objects/main.o: OWN_CFLAGS += -DVERSION='"$(VERSION)"'
$(O)/objects/main.o: ../debian/changelog
$(O)/objects/setup/parameter.o $(O)/objects/setup/preset.o: $(O)/dts.h

$(O)/dts.h: $(DTS)/read.awk oledctl/setup/presets.awk $(sort $(wildcard $(DTS)/*.dtso)) \
	    $(wildcard $(DTS)/raspberrypi/*.dts?)
	@mkdir -p $(@D)
	awk -f $(word 1,$^) -f $(word 2,$^) $(filter-out %.awk,$^) >$@

# -O2 comes last, since dlopen() in hooks.c needs its tail call.
$(O)/oledctl-run.so: $(wildcard preload/*.[ch])
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -D_GNU_SOURCE -shared -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS) -O2 \
		$(LDFLAGS) -o $@ $(filter %.c,$^)

prepare:
	@$(PKG_CONFIG) --exists --print-errors $(LIBRARIES) || { \
		echo "error: oledctl needs these packages:" $$(cat build-depends) >&2; exit 1; }

install: all
	install -D -m 755 $(O)/oledctl "$(DESTDIR)$(PREFIX)/bin/oledctl"
	install -D -m 644 -t "$(PRELOAD_DIR)" $(O)/oledctl-run.so
	install -D -m 644 -t "$(PYTHON_DIR)" python/ssd1306_drm/*.py python/ssd1306_drm/py.typed
	install -D -m 644 ../drivers/uapi.h "$(HEADER)"
	sed s/@VERSION@/$(VERSION)/ oledctl/oledctl.1 >$(O)/oledctl.1
	install -D -m 644 $(O)/oledctl.1 "$(DESTDIR)$(PREFIX)/share/man/man1/oledctl.1"
	install -D -m 644 -t "$(UNIT_DIR)" systemd/*.service
	install -m 644 systemd/oledctl-status.service "$(UNIT_DIR)/oledctl-status@.service"
	install -D -m 644 systemd/modules-load.conf "$(MODULES_TO_LOAD)"
	install -D -m 644 oledctl/completion.sh "$(COMPLETION)"

uninstall:
	rm -f "$(HEADER)" "$(UNIT_DIR)"/oledctl-*.service "$(MODULES_TO_LOAD)" "$(COMPLETION)"
	rm -f "$(DESTDIR)$(PREFIX)/bin/oledctl" "$(DESTDIR)$(PREFIX)/share/man/man1/oledctl.1"
	rm -rf "$(PRELOAD_DIR)" "$(PYTHON_DIR)"

clean:
	rm -rf $(O)/oledctl $(O)/oledctl-run.so $(O)/oledctl.1 $(O)/dts.h $(O)/objects

.DELETE_ON_ERROR:
.PHONY: all prepare install uninstall clean

-include $(OBJECTS:.o=.d) $(DRIVER_OBJECTS:.o=.d)
