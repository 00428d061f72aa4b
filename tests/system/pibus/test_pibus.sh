# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: long in_order
# Run the driver over the real i2c-bcm2835 and spi-bcm2835, on Debian 13's QEMU, which emulates
# those controllers. The bytes that cross the bus are traced, and then played to the model in another
# guest. SPI runs without DMA, with which QEMU freezes.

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

# on_the_pis_bus BUS COMMAND QEMU_OPTION...
on_the_pis_bus() {
	local overlays=(-o "$work/i2c.dtbo" -o ssd1306-drm)

	[[ $1 == i2c ]] || overlays=(-o "$work/gpio.dtbo" -o "$work/spi.dtbo" -o ssd1306-drm-spi)
	cd "$work" || exit
	wrap_qemu "${@:3}" -D trace
	PATH=$work:$PATH "$RIG/boot" -k debian "${overlays[@]}" -f "$here/guest.sh" -f "$1-bcm2835.ko" \
		"set -e; . /host/guest.sh; $2"
}

# replay BUS [spi]: the last trace must give the model both pictures, and then turn it off.
replay() {
	cd "$work" || exit
	mv "$OUT"/pibus-?.raw .
	awk -f "$here/replay-$1.awk" trace >replay.sh
	"$RIG/boot" -k debian -o ssd1306-drm -f "$here/guest.sh" -f replay.sh -f pibus-1.raw \
		-f pibus-2.raw ". /host/guest.sh; replay ${2:-}"
	grep -q 'picture 1 is right' "$LOG"
	grep -q 'picture 2 is right' "$LOG"
	grep -q 'display 0, pump 0, reports 0,' "$LOG"
}

set_up() {
	local name

	"$RIG/build" debian
	SUITE=trixie APT_ARCH=$(dpkg --print-architecture) "$RIG/sysroot" qemu
	rm -rf "$work"
	mkdir -p "$work"
	for name in gpio i2c spi; do
		dtc -q -@ -o "$work/$name.dtbo" "$here/$name.dtso"
	done
	for name in {i2c,spi}-bcm2835.ko; do
		xzcat "$(find "$CACHE/debian-kernel/modules" -name "$name.xz")" >"$work/$name"
	done
}

test_an_absent_module() {
	on_the_pis_bus i2c draw_on_nothing
}

# The EEPROM is only there to acknowledge. It holds nothing but ones, as an undriven line reads.
test_no_transfer_fails() {
	head -c 512 /dev/zero | tr '\0' '\377' >"$work/ones"
	on_the_pis_bus i2c 'draw i2c' -trace i2c_event -trace i2c_send -trace i2c_recv \
		-device tmp105,bus=i2c-bus.1,address=0x48 -drive file=ones,format=raw,if=none,id=ones \
		-device at24c-eeprom,bus=i2c-bus.1,address=0x3c,rom-size=512,drive=ones,writable=off
}

test_first_picture_console_and_shutdown() {
	replay i2c
}

test_no_transfer_fails_on_spi() {
	on_the_pis_bus spi 'draw spi' -trace memory_region_ops_write
}

test_first_picture_console_and_shutdown_on_spi() {
	replay spi spi
}
