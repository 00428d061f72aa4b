# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: long in_order
# Run the driver over the real i2c-bcm2835, on Debian 13's QEMU, which emulates that controller.
# The bytes that cross the bus are traced, and then played to the model in another guest.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../../bench/rig/lib.sh"

here=$TOP/tests/system/pibus
work=$WORK/pibus
qemu=$CACHE/sysroot-qemu

# tests/bench/rig/boot finds this on the path. Idle time is not skipped, so that the trace shows waits.
wrap_qemu() {
	local loader=("$qemu"/usr/lib/*/ld-linux*)

	printf '#!/bin/sh\nexec %q --library-path %q %q "$@" %s\n' "${loader[0]}" "${loader[0]%/*}" \
		"$qemu/usr/bin/qemu-system-aarch64" "-icount sleep=on -msg timestamp=on $*" \
		>"$work/qemu-system-aarch64"
	chmod +x "$work/qemu-system-aarch64"
}

# on_the_pis_bus FUNCTION QEMU_OPTION...
on_the_pis_bus() {
	cd "$work" || exit
	wrap_qemu "${@:2}" -trace i2c_event -trace i2c_send -trace i2c_recv -D trace
	PATH=$work:$PATH "$RIG/boot" -k debian -o "$work/controller.dtbo" -o ssd1306-drm \
		-f "$here/guest.sh" -f i2c-bcm2835.ko "set -e; . /host/guest.sh; $1"
}

set_up() {
	"$RIG/build" debian
	SUITE=trixie APT_ARCH=$(dpkg --print-architecture) "$RIG/sysroot" qemu
	rm -rf "$work"
	mkdir -p "$work"
	dtc -q -@ -o "$work/controller.dtbo" "$here/controller.dtso"
	xzcat "$CACHE"/debian-kernel/modules/*/kernel/drivers/i2c/busses/i2c-bcm2835.ko.xz \
		>"$work/i2c-bcm2835.ko"
}

test_an_absent_module() {
	on_the_pis_bus draw_on_nothing
}

# The EEPROM is only there to acknowledge. It holds nothing but ones, as an undriven line reads.
test_no_transfer_fails() {
	head -c 512 /dev/zero | tr '\0' '\377' >"$work/ones"
	on_the_pis_bus draw -device tmp105,bus=i2c-bus.1,address=0x48 \
		-drive file=ones,format=raw,if=none,id=ones \
		-device at24c-eeprom,bus=i2c-bus.1,address=0x3c,rom-size=512,drive=ones,writable=off
}

test_first_picture_console_and_shutdown() {
	cd "$work" || exit
	mv "$OUT"/pibus-?.raw .
	awk -f "$here/replay.awk" trace >replay.sh
	"$RIG/boot" -k debian -o ssd1306-drm -f "$here/guest.sh" -f replay.sh -f pibus-1.raw \
		-f pibus-2.raw '. /host/guest.sh; replay'
	grep -q 'picture 1 is right' "$LOG"
	grep -q 'picture 2 is right' "$LOG"
	grep -q 'display 0, pump 0, reports 0,' "$LOG"
}
