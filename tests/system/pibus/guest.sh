# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the guests that test_pibus.sh boots.

printf '\033[?25l' >/dev/tty1

# load BUS: the Pi's own driver for i2c or spi, and then ours.
load() {
	insmod "/host/$1-bcm2835.ko"
	insmod /modules/ssd1306_drm.ko
	insmod "/modules/ssd1306_drm_$1.ko"
	sleep 1
	device=$(realpath /sys/bus/"$1"/drivers/ssd1306-drm/*[0-9]*)
	realpath "${device%/*/*}/driver" "${device%/*/*/*}/driver" 2>/dev/null | grep -q "/$1-bcm2835$"
}

# set_line CONTROLLER NUMBER 0|1: drive a GPIO line. The bench's are always outputs.
set_line() {
	local number line

	number=$(($(cat /sys/bus/platform/devices/"$1"/gpio/gpiochip*/base) + $2))
	line=/sys/class/gpio/gpio$number
	[ -d $line ] || echo $number >/sys/class/gpio/export
	[ ! -f $line/direction ] || echo out >$line/direction
	echo "$3" >$line/value
}

# mark NUMBER: save the picture, and show in the trace that it has been sent.
mark() {
	sleep 0.5
	sync /dev/fb0
	cat /dev/fb0 >"/out/pibus-$1.raw"
	case $device in
	*spi*) set_line 3f200000.gpio 21 1 ;;
	*) i2cget -y 1 0x48 >/dev/null ;;
	esac
}

# draw BUS
draw() {
	load "$1"
	dd if=/bin/busybox of=/dev/fb0 bs=32k skip=4 count=1 2>/dev/null
	mark 1
	{ clear; seq -w 1111111 1111111 13333332; } >/dev/tty1
	mark 2
	[ "$(cat "$device/responding" "$device/errors" | xargs)" = "1 0" ]
}

draw_on_nothing() {
	load i2c
	timeout 5 dd if=/bin/busybox of=/dev/fb0 bs=32k count=1 conv=fsync 2>/dev/null
	grep -qx 0 "$device/responding"
	[ "$(dmesg | grep -c 'panel lost')" = 1 ]
}

look() {
	benchctl show "/out/pibus-$1.png" >"/tmp/seen-$1"
	cmp -s "/tmp/seen-$1" "/tmp/wanted-$1" && echo "picture $1 is right"
}

# replay [spi]
# What each picture looks like is learnt from the driver on the bench's own bus.
replay() {
	benchctl plug ssd1306-128x64
	sleep 1
	for number in 1 2; do
		dd if="/host/pibus-$number.raw" of=/dev/fb0 conv=fsync 2>/dev/null
		benchctl show >"/tmp/wanted-$number"
	done
	cmp -s /tmp/wanted-1 /tmp/wanted-2 && return 1
	rmmod ssd1306_drm_i2c
	benchctl wire ssd1306-128x64 "$@"
	sleep 1
	# shellcheck source=/dev/null
	. /host/replay.sh
}
