# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016
# pytest: long in_order group=packages
# Build the Debian packages, and install, upgrade and purge them.

# shellcheck source=tests/system/install/checks.sh
. "$(dirname "$0")/checks.sh"

package=$SYSTEMS/package

set_up() { prepare_systems; }
tear_down() { [[ ! -d $package ]] || as_root rm -rf "$package"; }

test_make_deb() {
	make_debs
}

test_lintian() {
	inside "$package" '
		apt-get -qy --no-install-recommends install lintian
		lintian --allow-root --display-info --fail-on error,warning,info ~/ssd1306-drm/out/*.deb'
}

test_make_deb_of_the_release() {
	fetch_release "$package"
	inside "$package" 'cd ~/release && make deb'
	mkdir "$DEBS/release"
	as_root sh -c 'cp "$1"/root/release/out/*.deb "$2"' sh "$package" "$DEBS/release"
}

test_apt_install_the_driver_alone() {
	like_a_pi package
	as_root cp -r "$DEBS"/* "$package/tmp"
	inside "$package" '
		apt-get -qy --no-install-recommends install linux-headers-$(dpkg --print-architecture)
		apt-get -qy --no-install-recommends install /tmp/*-dkms_*.deb'
	has_the_driver_alone "$package" /usr
}

test_apt_install() {
	inside "$package" 'apt-get -qy --no-install-recommends install /tmp/ssd1306-drm_*.deb'
	is_installed "$package" /usr
}

test_make_install_leaves_the_package_alone() {
	inside "$package" '
		cd ~/ssd1306-drm
		! make install 2>/tmp/error && grep "installed as a package" /tmp/error'
}

test_packages_warn_on_the_32_bit_os() {
	with_helpers "$package" '
		trap "end_pretence; rm /etc/dkms/no-autoinstall" EXIT
		pretend "4 Model B" 6.12.47+rpt-rpi-v8 32
		# A build would only take time.
		touch /etc/dkms/no-autoinstall
		for name in ssd1306-drm{-dkms,}; do
			/var/lib/dpkg/info/$name.postinst configure 1.3.0
		done >/tmp/said 2>&1
		grep "Install the 64-bit Raspberry Pi OS" /tmp/said
		grep "Warning: ssd1306-drm will not work yet" /tmp/said
		never_said "arm_64bit|Installed"'
}

test_apt_purge() {
	inside "$package" 'apt-get -qy purge ssd1306-drm-dkms'
	is_gone "$package"
}

test_apt_upgrade_from_the_release() {
	with_helpers "$package" '
		apt-get -qy --no-install-recommends install /tmp/release/*.deb
		make_an_initramfs_with_the_driver
		apt-get -qy --no-install-recommends install /tmp/*.deb
		for deb in /tmp/*.deb; do dpkg-deb -x $deb /tmp/fresh; done
		diff <(our_files /tmp/fresh) <(our_files /)
		only_this_version_is_left'
	is_installed "$package" /usr
}

test_apt_purge_refreshes_the_initramfs() {
	test_apt_purge
	with_helpers "$package" initramfs_lacks_the_driver
}
