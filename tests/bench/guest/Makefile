# SPDX-License-Identifier: GPL-2.0
# Cross-compiles every program that runs in the guest. guest_make in ../rig/lib.sh calls it.
# It builds in $(O), against the Debian packages that ../rig/sysroot has unpacked in $(CACHE).

TOP := ../../..
SYSROOT = $(CACHE)/sysroot-base
LIBDIR = $(SYSROOT)/usr/lib/$(TRIPLET)

CC := $(TRIPLET)-gcc
CFLAGS = -O2 -Wall -idirafter $(SYSROOT)/usr/include -isystem $(SYSROOT)/usr/include/libdrm
LDFLAGS = --sysroot=$(SYSROOT) -L$(LIBDIR) -Wl,-rpath-link,$(LIBDIR)
STRICT := -Wextra -Werror
BENCH_CFLAGS := $(STRICT) -Wno-unused-parameter -Wno-missing-field-initializers \
		-Wno-sign-compare -D_GNU_SOURCE -MMD -MP -pthread -Ilib -Ie2e

vpath %.c $(TOP)/tests
objects = $(patsubst %.c,$(O)/%.o,$(subst $(TOP)/tests/,,$(wildcard $(1))))

# Each of these three puts its programs in $(DESTDIR).

install-benchctl: $(O)/bin/benchctl
	install -Dt $(DESTDIR)/opt/bin $^

install-driver-tests: $(addprefix $(O)/bin/,benchmark fill32 run-e2e) luma_player.py
	install -Dt $(DESTDIR)/opt/bin $^

install-oledctl: $(addprefix $(O)/bin/,bounce client progress squares)
	install -Dt $(DESTDIR)/usr/bin $^ $(TOP)/tools/examples/*.py scripts/*.py scripts/container
	$(MAKE) oledctl SYSROOT=$(CACHE)/sysroot-oledctl

oledctl:
	PKG_CONFIG_SYSROOT_DIR=$(SYSROOT) \
	PKG_CONFIG_LIBDIR=$(LIBDIR)/pkgconfig:$(SYSROOT)/usr/share/pkgconfig \
	MAKEFLAGS='$(filter -j% --jobserver%,$(MAKEFLAGS))' \
	$(MAKE) -C $(TOP)/tools O=$(O)/oledctl CC=$(CC) CFLAGS='$(CFLAGS) $(STRICT)' \
		LDFLAGS='$(LDFLAGS)' DESTDIR=$(DESTDIR) PREFIX=/usr install

# Somebody's own program, for "make demo-run".
program:
	$(CC) $(CFLAGS) $(LDFLAGS) -o "$$PROGRAM" "$$SOURCE" -ldrm -lm

$(O)/%.o: %.c
	@mkdir -p $(@D) $(O)/bin
	$(CC) $(CFLAGS) $(BENCH_CFLAGS) -c -o $@ $<

$(O)/libbench.a: $(call objects,lib/*.c)
	rm -f $@ && $(TRIPLET)-ar rcs $@ $^

# oledctl's tests start benchctl after every step, and emulating the dynamic loader is slow.
$(O)/bin/benchctl: LDFLAGS += -static
$(O)/bin/benchctl: $(call objects,benchctl/*.c)
$(O)/bin/benchmark: $(O)/benchmark.o
$(O)/bin/client: $(call objects,client/*.c)
$(O)/bin/run-e2e: $(call objects,e2e/*.c $(TOP)/tests/driver/*.c $(TOP)/tests/model/*.c)

$(addprefix $(O)/bin/,benchctl benchmark client run-e2e): $(O)/libbench.a
	$(CC) $(LDFLAGS) -pthread -o $@ $(filter %.o,$^) $< -Wl,--as-needed -ldrm -lpng16 -lz -lm

$(O)/bin/bounce $(O)/bin/progress $(O)/bin/squares: $(O)/bin/%: $(TOP)/tools/examples/%.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(STRICT) $(LDFLAGS) -o $@ $< -ldrm

$(O)/bin/fill32: fill32.c
	@mkdir -p $(@D)
	arm-linux-gnueabihf-gcc -O2 -Wall -Werror -static -o $@ $<

.PHONY: install-benchctl install-driver-tests install-oledctl oledctl program

-include $(wildcard $(O)/*.d $(O)/*/*.d)
