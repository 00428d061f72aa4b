# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Usage: guest.sh MODULE CASE
# In the guest: run one program as Documentation/programs.md does, and film the glass.

set -eu
module=$1 case=$2
film=/out/programs/$case-$module

# Save each picture that stays for two looks, which a frame that is half sent does not.
record() {
	local count=100

	while sleep 0.2; do
		benchctl show /tmp/now.png >/dev/null
		if cmp -s /tmp/now.png /tmp/before.png && ! cmp -s /tmp/now.png "$film/$count.png"; then
			count=$((count + 1))
			cp /tmp/now.png "$film/$count.png"
		fi
		mv /tmp/now.png /tmp/before.png
	done
}

start_udev() {
	mkdir -p /etc/udev/rules.d
	cp /host/*.rules /etc/udev/rules.d
	echo video:x:44: >/etc/group
	/usr/lib/systemd/systemd-udevd --daemon
}

fbi_shows_a_picture() {
	fbi -d /dev/oled/fb -T 1 --noverbose picture.png
	sleep 3
}

ffmpeg_shows_a_picture_and_a_clip() {
	ffmpeg -i picture.png -s "$size" -pix_fmt bgra -f fbdev /dev/oled/fb
	sleep 1
	ffmpeg -re -i clip.y4m -s "$size" -pix_fmt bgra -f fbdev /dev/oled/fb
}

mpv_plays_a_clip() {
	# It queues three frames by default, which is most of this clip.
	mpv --vo=drm --drm-device=/dev/oled/card --swapchain-depth=1 clip.y4m </dev/null
}

play_to() {
	gst-launch-1.0 -q filesrc location=clip.y4m ! decodebin ! videoconvert ! videoscale ! "$@"
}

kmssink_plays_a_clip() {
	play_to kmssink driver-name=ssd1306 force-modesetting=true
}

start_weston() {
	local shell=kiosk-shell.so

	[ ! -d /usr/lib/aarch64-linux-gnu/libweston-10 ] || shell=fullscreen-shell.so
	mkdir -m 700 /run/oled
	export XDG_RUNTIME_DIR=/run/oled
	LIBSEAT_BACKEND=noop weston --backend=drm-backend.so --seat="$1" --use-pixman \
		--continue-without-input --shell=$shell --idle-time=0 --socket=oled \
		<"$2" 2>&1 | tee /tmp/weston.log &
	sleep 3
}

play_under_weston() {
	export WAYLAND_DISPLAY=oled
	play_to "video/x-raw,width=${size%x*},height=${size#*x}" ! waylandsink
	kill "$(pidof weston)"
}

weston_on_the_panels_seat_shows_a_client() {
	start_weston seat-oled /dev/null
	play_under_weston
}

weston_on_seat0_leaves_the_panel_alone() {
	start_weston seat0 /dev/tty1
	grep 'no drm device found' /tmp/weston.log
}

# The same Weston, to show that it is the rule that keeps it away.
weston_on_seat0_takes_it_without_the_rule() {
	rm /etc/udev/rules.d/*
	udevadm control --reload
	udevadm trigger --settle --subsystem-match=drm
	start_weston seat0 /dev/tty1
	play_under_weston
}

start_udev
benchctl plug "$module"
udevadm settle
# The console is on the panel, and something has been drawn over it already. Weston on seat0 would
# bring the console back as it ends, by putting tty1 into text mode, so it gets none.
case $case in
weston_on_seat0*) echo 0 >/sys/class/vtconsole/vtcon1/bind ;;
esac
cd /host/media
cat idle.raw >/dev/oled/fb
size=$(cat /sys/class/drm/card0-*/modes)

mkdir -p "$film"
record &
recorder=$!
sleep 1
$case
sleep 1
kill $recorder
! dmesg | grep -A 30 -e 'WARNING:' -e 'BUG:'
