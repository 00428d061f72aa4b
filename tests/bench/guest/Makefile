# SPDX-License-Identifier: GPL-2.0
# The programs that run in the guest. tests/rig/build calls this.

CC := $(TRIPLET)-gcc
LIBDIR := $(SYSROOT)/usr/lib/$(TRIPLET)
CFLAGS := -O2 -Wall -Wextra -Werror -Wno-unused-parameter -Wno-missing-field-initializers \
	  -Wno-sign-compare -D_GNU_SOURCE -MMD -pthread -Ilib \
	  -idirafter $(SYSROOT)/usr/include -isystem $(SYSROOT)/usr/include/libdrm
LDFLAGS := -pthread --sysroot=$(SYSROOT) -L$(LIBDIR) -Wl,-rpath-link,$(LIBDIR)
LDLIBS := -ldrm -lpng16 -lm

objects = $(patsubst %.c,%.o,$(wildcard $(1)/*.c))
PROGRAMS := benchctl benchmark fill32 run-e2e

install: $(PROGRAMS) luma_player.py
	install -Dt $(DESTDIR)/opt/bin $^

benchctl: benchctl.o $(call objects,lib)
benchmark: benchmark.o $(call objects,lib)
run-e2e: $(call objects,e2e) $(call objects,lib)
	$(CC) $(LDFLAGS) -o $@ $^ $(LDLIBS)

fill32: fill32.c
	arm-linux-gnueabihf-gcc -O2 -Wall -Werror -static -o $@ $<

-include $(wildcard *.d */*.d)
