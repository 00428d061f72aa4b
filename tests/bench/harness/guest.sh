# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Sourced in the guest: what a Pi's installation would have done, and how a step is recorded.

export PATH="/host/usr/bin:$PATH" PYTHONPATH=/host/usr/lib/python3/dist-packages

set_up() {
	mkdir -p /results
	printf '%s\n' root:x:0:0::/:/bin/sh pi:x:1000:1000::/:/bin/sh \
		guest:x:1001:1001::/:/bin/sh >/etc/passwd
	printf '%s\n' root:x:0: video:x:44:pi >/etc/group
	chmod 755 / /host
	chmod 1777 /tmp
	chmod 666 /dev/null /dev/zero
	"$(echo /usr/lib/*/gdk-pixbuf-2.0)/gdk-pixbuf-query-loaders" --update-cache
	touch -d @1 /usr/share/fonts /usr/share/fonts/X11
	cd /host/files || exit
}

# As the udev rules do.
let_video_in() {
	local device='/sys/bus/*/drivers/ssd1306-drm/*[0-9]*'

	# shellcheck disable=SC2086
	set -- /dev/dri/card* /dev/fb* $device/backlight/*/brightness $device/backlight/*/bl_power \
		$device/invert $device/console_hidden $device/display_on $device/refresh
	# shellcheck disable=SC2086
	chgrp video "$@" $device/screenshot
	chmod g+rw "$@"
	# A Pi's first user is in group i2c as well.
	chmod 666 /dev/i2c-1
}

# step NUMBER SLOT COMMAND...
# Like cron, it waits for the end of the output, so a process that keeps that open hangs it.
step() {
	local result=/results/$1 slot=$2

	shift 2
	{
		"$@" </dev/null 2>"$result.err" 3>"$result.glass"
		echo $? >"$result.status"
	} | cat >"$result.out"
	[ "$slot" = None ] || benchctl look "$slot" >>"$result.glass"
}

hand_over() {
	tar -cC /results . | gzip -1 >"/out/$1"
}

# figures IDLE_TICKS BUSY_TICKS FREE_THOUSANDTHS MILLIDEGREES: what the Pi below reports.
figures() {
	echo "cpu  $2 0 0 $1 0 0 0 0" >/tmp/pi/stat
	printf 'MemTotal: 1000000 kB\nMemAvailable: %s000 kB\n' "$3" >/tmp/pi/meminfo
	echo "$4" >/tmp/pi/class/thermal/thermal_zone0/temp
}

# A Pi's name, address and sensors, for the status screen.
be_a_pi() {
	hostname raspberrypi
	ip link set lo up
	ip address add 192.168.1.23/32 dev lo
	mkdir -p /tmp/pi/sys /tmp/pi/class/thermal/thermal_zone0 /tmp/pi/class/hwmon/hwmon1
	echo rpi_volt >/tmp/pi/class/hwmon/hwmon1/name
	echo 0 >/tmp/pi/class/hwmon/hwmon1/in0_lcrit_alarm
	figures 0 0 730 47600
	# This kernel has neither class, and sysfs takes no new folders.
	mount -t sysfs sysfs /tmp/pi/sys
	ln -s /tmp/pi/sys/class/* /tmp/pi/class
	mount --bind /tmp/pi/class /sys/class
	mount --bind /tmp/pi/stat /proc/stat
	mount --bind /tmp/pi/meminfo /proc/meminfo
}

be_no_pi() {
	umount /sys/class /proc/stat /proc/meminfo /tmp/pi/sys
	ip address del 192.168.1.23/32 dev lo 2>/dev/null
	rm -r /tmp/pi
}

# add_link NAME TYPE [ADDRESS]. The type "adapter" is a dummy that sysfs makes out to be hardware.
add_link() {
	if [ "$2" = adapter ]; then
		ip link add "$1" type dummy
		mount -t tmpfs tmpfs "/sys/class/net/$1/"
		mkdir "/sys/class/net/$1/device" "/sys/class/net/$1/statistics"
	else
		ip link add "$1" type "$2"
	fi
	ip link set "$1" up
	[ -z "${3:-}" ] || ip address add "$3" dev "$1"
}

remove_links() {
	for link; do
		umount "/sys/class/net/$link/" 2>/dev/null
		ip link delete "$link"
	done
}
