# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016
# What an installation must look like, whether it came from make or from apt.

# shellcheck source=tests/system/install/lib.sh
. "$(dirname "$0")/lib.sh"

# The commit of the last release, 1.3.0.
release=a48e334

# A system with the host architecture's kernel but not its headers.
like_a_pi() {
	system_new "$1"
	inside "$SYSTEMS/$1" '
		mkdir -p /boot/firmware/overlays /etc/initramfs-tools
		echo dtparam=audio=on >/boot/firmware/config.txt
		echo stock >/boot/firmware/overlays/ssd1306.dtbo
		cp -r /boot/firmware /root/firmware
		# An initramfs takes long to make, and nothing here boots from one.
		dpkg-divert --no-rename --add /etc/kernel/postinst.d/initramfs-tools
		apt-get -qy --no-install-recommends install linux-image-$(dpkg --print-architecture)'
}

# has_the_driver ROOT PREFIX
has_the_driver() {
	inside "$1" "prefix=$2"'
		for kernel in $(ls /lib/modules); do
			for module in ssd1306_drm{,_i2c,_spi}; do
				modinfo -k $kernel -n $module | grep /updates/dkms/
			done
		done
		for overlay in ssd1306-drm{,-spi}.dtbo; do
			cmp /boot/firmware/overlays/$overlay $prefix/share/ssd1306-drm/overlays/$overlay
		done
		cmp {/root,/boot}/firmware/config.txt
		udevadm verify /usr/lib/udev/rules.d/72-ssd1306-drm.rules
		modprobe -c -S $kernel | grep "^softdep ssd130x_i2c pre: ssd1306_drm_i2c"'
}

# has_the_driver_alone ROOT PREFIX
has_the_driver_alone() {
	has_the_driver "$1" "$2"
	grep -qF 'dtoverlay=ssd1306-drm,128x32' "$LOG"
	[[ $(grep -c 'oledctl setup' "$LOG") == 0 ]]
	inside "$1" '[[ ! $(command -v oledctl) && ! $(find /usr/lib -name "libpango*") ]]'
}

# is_installed ROOT PREFIX
is_installed() {
	has_the_driver "$1" "$2"
	grep -qF 'sudo oledctl setup' "$LOG"
	inside "$1" "prefix=$2"'
		ls $prefix/share/man/man1/oledctl.1* $prefix/share/bash-completion/completions/oledctl
		ls $prefix/lib/systemd/system/oledctl-status.service $prefix/include/ssd1306_drm.h
		[[ ! $(find /etc/systemd -name "oledctl*") ]]
		[[ $(command -v oledctl) == $prefix/bin/oledctl ]]
		ls $prefix/lib/ssd1306-drm/oledctl-run.so /usr/lib/python3/dist-packages/ssd1306_drm/py.typed
		oledctl --help'
}

is_gone() {
	inside "$1" '
		diff -r /root/firmware /boot/firmware
		! find /boot /etc /usr /var/lib/dkms -name "*ssd1306[-_]drm*" -o -name "*oledctl*" | grep .'
}

# Make $release the working tree of ~/release.
fetch_release() {
	git -C "$TOP" cat-file -e "$release^{commit}" ||
		die "this clone lacks commit $release, the last release: run 'git fetch --unshallow'"
	git -C "$TOP" archive --prefix=release/ $release | inside "$1" 'tar -xC ~'
}
