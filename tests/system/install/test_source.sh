# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016
# pytest: long in_order
# Install from a clone, as a user would, on a system with a Pi's boot folder; and boot what DKMS built.

# shellcheck source=tests/system/install/checks.sh
. "$(dirname "$0")/checks.sh"
source=$SYSTEMS/source
# shellcheck source=tests/system/install/stock.sh
. "$(dirname "$0")/stock.sh"

set_up() {
	prepare_systems
	SUITE='' "$RIG/build" plain
}

tear_down() { [[ ! -d $source ]] || as_root rm -rf "$source"; }

# The answer to the offer needs a terminal, which script gives.
test_make_install_declining_oledctl() {
	like_a_pi source
	inside "$source" '
		cd ~/ssd1306-drm
		mount -t devpts devpts /dev/pts
		{ until grep -qsE "oledctl too|^Script done" /tmp/said; do sleep 1; done; echo n; } |
			script -qfec "make install" /tmp/said
		size="[0-9.]+ [kM]B to download, [0-9.]+ [kM]B on disk"
		grep -E "Installing .*dkms.*: $size" /tmp/said
		grep -E "oledctl.s libraries and fonts: $size.*make install-driver" /tmp/said'
	has_the_driver_alone "$source" /usr/local
}

test_make_install() {
	[[ $(dpkg --print-architecture) == arm64 ]] ||
		foreign_kernel "$source" arm64 arm64 aarch64-linux-gnu
	inside "$source" 'cd ~/ssd1306-drm && make install && [[ ! $(git status --short --ignored) ]]'
	is_installed "$source" /usr/local
}

# It stops before it has taken the working driver away.
test_make_install_fails_on_the_32_bit_os() {
	with_helpers "$source" '
		trap end_pretence EXIT
		pretend "5 Model B" 6.12.47+rpt-rpi-v8 32
		cd ~/ssd1306-drm
		fails "Install the 64-bit Raspberry Pi OS" make install'
	has_the_driver "$source" /usr/local
}

test_make_install_needs_root() {
	inside "$source" '
		cp -r ~/ssd1306-drm /tmp/mine && cd /tmp/mine
		! setpriv --reuid=65534 make install 2>/tmp/error && grep "with sudo" /tmp/error'
}

# The hook that apt runs for a new kernel must succeed, whether or not DKMS builds.
test_kernel_upgrades() {
	with_helpers "$source" '
		new_kernel 5.15.84-v8+ declined
		new_kernel 6.1.21-v8+ built
		new_kernel 6.12.1-no-shmem declined without_shmem
		new_kernel 6.18.34+rpt-rpi-2712 declined that_do_not_compile
		new_kernel 7.5.0+rpt-rpi-2712 declined that_do_not_compile'
}

test_kernel_upgrades_with_bookworms_dkms() {
	local unpacked=$SYSTEMS/old-dkms

	rm -rf "$unpacked"
	mkdir "$unpacked"
	cd "$unpacked"
	SUITE=bookworm guest_apt update
	SUITE=bookworm guest_apt download dkms
	dpkg-deb -x dkms_*.deb .
	as_root cp usr/sbin/dkms "$source/tmp/dkms"
	with_helpers "$source" '
		mount --bind /tmp/dkms /usr/sbin/dkms
		dkms --version | grep "^dkms-3\.0\."
		new_kernel 6.0.19-v8+ declined
		new_kernel 7.5.0+rpt-rpi-2712 declined that_do_not_compile
		hooks=header_postinst.d new_kernel 8.0.0+rpt-rpi-2712 built'
}

test_stock_i2c() {
	assemble
	boot "$overlays/ssd1306-drm.dtbo" \
		'start ssd1306-128x64; is_ours 1-003c; run-e2e "installed/*"'
}

test_stock_spi() {
	boot "$overlays/ssd1306-drm-spi.dtbo" \
		'start ssd1306-128x64 spi; is_ours spi0.0; run-e2e "installed/*"'
}

test_stock_stock_modules_first() {
	boot "$overlays/ssd1306-drm.dtbo" \
		'options leave=all; modprobe -a ssd130x_i2c ssd130x_spi; start ssd1306-128x64; is_ours 1-003c'
}

test_stock_takeover_on_i2c() {
	boot "$work/i2c.dtbo" \
		'first=ssd130x_i2c; start ssd1306-128x64; is_ours 1-003c; run-e2e "installed/*"'
}

test_stock_takeover_on_spi() {
	boot "$work/spi.dtbo" \
		'start sog12832b3-pump; is_ours spi0.0; run-e2e "installed/*"'
}

test_stock_takeover_of_a_grey_panel() {
	boot "$work/grey.dtbo" \
		'first=ssd130x_spi; start ssd1322-256x64; is_ours spi0.0'
}

test_stock_opt_out() {
	boot "$work/i2c.dtbo" \
		'options leave=all; modprobe ssd1306_drm_i2c; start ssd1306-128x64; driver_is 1-003c ssd130x-i2c'
}

test_stock_fbtft_keeps_its_panel() {
	boot "$work/spi.dtbo" install_beside_fbtft
}

test_stock_ssd1307fb_keeps_its_panel() {
	boot "$work/fb-i2c.dtbo" \
		'without ssd130x_i2c; start ssd1306-128x64; driver_is 1-003c ssd1307fb'
}

test_stock_opt_in() {
	boot "$work/fb-i2c.dtbo" \
		'options fb_compatibles=1; first=ssd1307fb; start ssd1306-128x64; is_ours 1-003c
		 grep -x 1 /sys/class/graphics/fb0/bits_per_pixel'
}

test_stock_declined_kernel_keeps_the_stock_driver() {
	boot "$work/i2c.dtbo" \
		'rm -r /lib/modules/*/updates; depmod; start ssd1306-128x64; driver_is 1-003c ssd130x-i2c'
}

# Over a full install, and with a boot folder that takes nothing at first.
test_make_install_driver() {
	with_helpers "$source" '
		keep_only_the_native_kernel
		rm /boot/firmware/overlays/ssd1306-drm.dtbo
		mount --bind -o ro /boot/firmware /boot/firmware
		# The modules that are there will do.
		stub dkms true
		trap "rm /usr/local/bin/dkms" EXIT
		fails "full, or read-only" make -C ~/ssd1306-drm install-driver
		never_said "Installed|Building oledctl"
		umount /boot/firmware
		make -C ~/ssd1306-drm install-driver | grep dtoverlay=ssd1306-drm,128x32'
	has_the_driver "$source" /usr/local
}

test_make_uninstall() {
	inside "$source" '
		mkdir -p /etc/systemd/system/{case.service.d,multi-user.target.wants}
		touch /etc/systemd/system/case.service.d/oledctl-run.conf /etc/udev/rules.d/90-oledctl-setup.rules
		ln -s /usr/local/lib/systemd/system/oledctl-console.service /etc/systemd/system/multi-user.target.wants
		ln -s oledctl-status@.service /etc/systemd/system/multi-user.target.wants/oledctl-status@1-003d.service
		printf "%s\n" "# oledctl setup: for HDMI" dtparam=drm_fb0_vc4 dtoverlay=ssd1306-drm,128x32 dtparam=vcomh=0 \
			dtparam=spi=on dtoverlay=other dtparam=width=1 >>/boot/firmware/config.txt
		cd ~/ssd1306-drm && make uninstall >/tmp/said
		[[ $(sed "1,/Delete them/d" /tmp/said | xargs) == \
			"dtoverlay=ssd1306-drm,128x32 dtparam=vcomh=0 dtparam=drm_fb0_vc4" ]]
		cp {/root,/boot}/firmware/config.txt'
	is_gone "$source"
}

# Every file must be as in a fresh install. The initramfs is a real one, with the release in it.
test_make_install_over_the_release() {
	fetch_release "$source"
	with_helpers "$source" '
		make -C ~/release install
		make_an_initramfs_with_the_driver
		make -C ~/ssd1306-drm install
		make -sC ~/ssd1306-drm -j2 install DESTDIR=/tmp/fresh
		diff <(our_files /tmp/fresh) <(our_files /)
		diff -r {/tmp/fresh,}/usr/local/share/ssd1306-drm
		cmp {/tmp/fresh,}/usr/lib/modprobe.d/ssd1306-drm.conf
		oledctl status --help
		only_this_version_is_left'
	is_installed "$source" /usr/local
}

test_make_uninstall_refreshes_the_initramfs() {
	test_make_uninstall
	with_helpers "$source" initramfs_lacks_the_driver
}
