# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the guest that stock.sh boots.

# Busybox would run its own, which knows no softdep.
modprobe() { /usr/sbin/modprobe "$@"; }
depmod() { /usr/sbin/depmod; }

# The watchdog is how the guest reboots.
modprobe bcm2835_wdt
echo 'video:x:44:' >/etc/group

# start MODULE [spi]: plug it in, load $first, and boot as a distribution would.
start() {
	benchctl wire "$@"
	[ -z "${first:-}" ] || modprobe "$first"
	/usr/lib/systemd/systemd-udevd --daemon
	udevadm trigger --action=add --subsystem-match=i2c --subsystem-match=spi \
		--subsystem-match=drm --subsystem-match=graphics --subsystem-match=backlight
	udevadm settle
}

# options WORDS: as the manual says.
options() {
	mkdir -p /etc/modprobe.d
	echo "options ssd1306_drm $1" >/etc/modprobe.d/oled.conf
}

driver_is() {
	[ "$(basename "$(readlink /sys/bus/*/devices/"$1"/driver)")" = "$2" ]
}

without() {
	mkdir -p /etc/modprobe.d
	echo "blacklist $1" >"/etc/modprobe.d/no-$1.conf"
}

# Boot with fbtft, install, and do what the next boot would.
install_beside_fbtft() {
	without ssd130x_spi
	mv /lib/modules/*/updates /tmp
	depmod
	start sog12832b3-pump
	driver_is spi0.0 fb_ssd1306
	stock-panels add | grep 'dtoverlay=ssd1306-drm-spi,bpp=16'
	mv /tmp/updates /lib/modules/*/
	depmod
	modprobe -r fb_ssd1306
	modprobe -a "$(cat /sys/bus/spi/devices/spi0.0/modalias)"
	[ -d /sys/module/ssd1306_drm_spi ]
	driver_is spi0.0 fb_ssd1306
}

is_ours() {
	local device file node

	device=$(realpath /sys/bus/*/devices/"$1")
	driver_is "$1" ssd1306-drm
	for node in card fb; do
		[ "$(realpath /dev/oled/$node)" = "$(realpath "/dev/oled/$1/$node")" ]
		udevadm info "/dev/oled/$1/$node" >/tmp/info
		grep "^P: ${device#/sys}/" /tmp/info
		grep -x 'E: ID_SEAT=seat-oled' /tmp/info
	done
	for node in "$device"/drm/card* "$device"/drm/card*/card*-* "$device"/graphics/fb*; do
		udevadm info "$node" >/tmp/info
		[ "$(grep -c 'CURRENT_TAGS=.*master-of-seat' /tmp/info)" = 0 ]
	done
	for file in $(find "$device" -maxdepth 1 -type f -perm -u+w ! -name uevent ! -name driver_override) \
		"/sys/class/backlight/$1/brightness" /dev/oled/card /dev/oled/fb; do
		stat -Lc '%G %A' "$file" | grep -E '^video .(rw-rw-|-w--w-)'
	done
}
