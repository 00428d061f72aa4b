# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build

modules:
	@test -d "$(KDIR)" || { echo "error: there are no kernel headers in $(KDIR);" \
		"install them, or set KDIR" >&2; exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

clean:
	! test -d "$(KDIR)" || $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean
	$(MAKE) -C tools clean
	rm -rf out

demo:
	@tests/demo show

demo-console:
	@tests/demo console

demo-run:
	@tests/demo run "$(PROG)"

test:
	@tests/run $(if $(ONLY),only '$(ONLY)',quick)

test-long:
	@tests/run long

test-programs:
	@tests/run programs

bench:
	@tests/rig/build plain
	@tests/rig/sysroot python
	@tests/rig/boot -r python benchmark

.PHONY: modules clean demo demo-console demo-run test test-long test-programs bench
