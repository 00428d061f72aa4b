# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016
# pytest: long
# What the installer does about the next boot, on made-up Pis. Nothing is compiled.

# shellcheck source=tests/system/install/lib.sh
. "$(dirname "$0")/lib.sh"

root=$SYSTEMS/boot

# Each test starts in an empty boot folder.
prelude='
	end_pretence
	rm -rf /boot/* /lib/modules /usr/local/bin/* /etc/fstab /tmp/refreshed
	mkdir -p /boot/firmware /lib/modules
	cd /boot/firmware
	touch config.txt
	PATH+=:/usr/local/share/ssd1306-drm
	echo VERSION_CODENAME=trixie >/etc/os-release
	v8=6.12.47+rpt-rpi-v8
	headers() { mkdir -p /lib/modules/$1/{kernel,build}; }
	built() { headers $1; echo updates/dkms/ssd1306_drm.ko.xz: >/lib/modules/$1/modules.dep; }
	bookworm() { echo VERSION_CODENAME=bookworm >/etc/os-release; }
	with_32_bit_kernels() { headers ${v8%8}7; headers ${v8%8}7l; touch kernel7{,l}.img; }
	ubuntu() {
		printf "[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n" >config.txt
		mkdir -p current/overlays && touch current/overlays/README
	}
	overlay_is_at() { [[ $(find . -name "*ssd1306-drm.dtbo" | cut -c 3- | sort | xargs) == "$*" ]]; }
	advises_32_bit() { pretend "$1" $v8 32; fails "Put arm_64bit=0" check-kernel modules; }
	advises_64_bit() {
		pretend "$1" $v8 32
		fails "Install the 64-bit" check-kernel modules
		never_said arm_64bit
	}'

try() {
	with_helpers "$root" "$prelude; $1"
}

make_up_a_pi() {
	system_new boot
	inside "$root" '
		apt-get -qy --no-install-recommends install device-tree-compiler
		make -C ~/ssd1306-drm install-driver DESTDIR=/'
}

set_up() {
	prepare_systems
	step "Making up a Pi" boot make_up_a_pi
}

tear_down() { [[ ! -d $root ]] || as_root rm -rf "$root"; }

test_32_bit_kernel_is_advised_where_it_boots() { try '
	with_32_bit_kernels
	advises_32_bit "3 Model B Plus"
	advises_32_bit "Zero 2 W"
	bookworm
	advises_32_bit "4 Model B"
	advises_32_bit "Compute Module 4"'; }
test_32_bit_kernel_is_not_advised_on_trixies_pi_4() { try '
	with_32_bit_kernels
	advises_64_bit "4 Model B"
	advises_64_bit 400'; }
test_32_bit_kernel_is_not_advised_on_a_pi_5() { try '
	with_32_bit_kernels
	bookworm
	advises_64_bit "5 Model B"
	advises_64_bit "Compute Module 5"'; }
test_32_bit_kernel_is_not_advised_if_absent() { try '
	bookworm
	touch kernel7l.img
	advises_64_bit "4 Model B"
	headers ${v8%8}7
	advises_64_bit "3 Model B"'; }

test_another_flavours_modules_do_not_count() { try '
	pretend "4 Model B" $v8 64
	built 6.12.47+rpt-rpi-2712
	fails "Install linux-headers-6.12.47.rpt-rpi-v8" check-kernel modules
	headers $v8
	check-kernel headers
	fails "not built for it" check-kernel modules
	built $v8
	check-kernel modules'; }
test_the_newest_kernel_is_the_one_that_boots() { try '
	pretend "4 Model B" $v8 64
	built $v8
	headers 6.12.100+rpt-rpi-v8
	fails "6.12.100.* not built" check-kernel modules
	built 6.12.100+rpt-rpi-v8
	check-kernel modules | grep "Reboot first, to start 6.12.100"'; }
test_a_kernel_that_config_txt_names_is_the_one_that_boots() { try '
	pretend "4 Model B" 5.15.84+rpt-rpi-v8 64
	built $v8
	check-kernel modules
	echo old | tee mine.img >/boot/vmlinuz-5.15.84+rpt-rpi-v8
	echo kernel=mine.img >config.txt
	fails "5.15.84.* needs 6.1 " check-kernel modules'; }
test_a_chroot_needs_one_current_kernel() { try '
	fails "no kernel" check-kernel modules
	built $v8
	headers 6.18.1+rpt-rpi-v8
	fails "6.18.1.* not built" check-kernel modules
	built 6.18.1+rpt-rpi-2712
	check-kernel modules | grep "but not for 6.18.1+rpt-rpi-v8"'; }

test_os_prefix() { try 'ubuntu; boot-overlays add; overlay_is_at current/overlays/ssd1306-drm.dtbo'; }
test_os_prefix_without_a_readme_is_ignored() { try '
	ubuntu
	rm current/overlays/README
	boot-overlays add
	overlay_is_at overlays/ssd1306-drm.dtbo'; }
test_prefixes_in_an_include_with_crlf() { try '
	printf "#os_prefix=no/\r\ninclude my file.txt\r\ninclude config.txt" >config.txt
	printf "os_prefix=a/ \r\noverlay_prefix=ov-" >"my file.txt"
	mkdir a no && touch {a,no}/ov-README
	boot-overlays add
	cmp a/ov-ssd1306-drm-spi.dtbo /usr/local/share/ssd1306-drm/overlays/ssd1306-drm-spi.dtbo
	[[ $(ls no) == ov-README ]]
	boot-overlays remove
	[[ ! $(find . -name "*.dtbo") ]]'; }
test_prefix_stays_in_the_boot_folder() { try '
	echo overlay_prefix=../ >config.txt
	fails "leads out of" boot-overlays add
	[[ $(ls /boot) == firmware ]]'; }
test_overlays_outlive_a_kernel_upgrade() { try '
	ubuntu
	for upgrade in "run-parts --arg=$v8 /etc/kernel/postinst.d" \
		"run-parts --arg=$v8 /etc/initramfs/post-update.d" "apt-get -qy install --reinstall make"; do
		rm -rf {current,new}/overlays
		mkdir -p {current,new}/overlays && touch {current,new}/overlays/README
		$upgrade
		overlay_is_at {current,new}/overlays/ssd1306-drm.dtbo
	done'; }
test_full_partition_keeps_the_old_overlay_and_stops_no_upgrade() { try '
	mkdir overlays
	mount -t tmpfs -o size=4k full overlays
	echo old | tee overlays/ssd1306-drm-spi.dtbo
	built $v8
	fails "full, or read-only" prepare-boot
	[[ $(cat overlays/*) == old ]]
	run-parts --exit-on-error --arg=$v8 /etc/kernel/postinst.d
	apt-get -qy install --reinstall make'; }
test_unmounted_partition_is_an_error() { try '
	mv config.txt /boot
	echo "PARTUUID=1 /boot/firmware vfat defaults 0 2" >/etc/fstab
	fails "not mounted" boot-overlays add
	rm /etc/fstab /boot/config.txt
	boot-overlays add
	next-steps oledctl | grep "sudo oledctl setup"
	next-steps driver | grep other-boards.md
	pretend "4 Model B" $v8 64
	fails "Mount the boot partition" boot-overlays add'; }

test_only_an_initramfs_with_an_oled_driver_is_refreshed() { try '
	for module in ssd1306_drm ssd130x-i2c ssd1307fb fb_sh1106 fb_ssd1306 vc4; do
		mkdir /lib/modules/$module
		echo usr/lib/modules/$module.ko.xz >/boot/initrd.img-$module
	done
	stub lsinitramfs "cat \$1"
	stub update-initramfs "echo \$3 >>/tmp/refreshed"
	refresh-initramfs
	[[ $(xargs </tmp/refreshed) == "fb_sh1106 fb_ssd1306 ssd1306_drm ssd1307fb ssd130x-i2c" ]]
	built $v8
	prepare-boot
	stub update-initramfs "exit 1"
	fails "outdated OLED driver" prepare-boot'; }

test_armbians_headers_are_named() { try '
	rm config.txt
	for kernel in 6.12.43-current-sunxi64 6.1.115-vendor-rk35xx 6.17.0-rc5-edge-meson64; do
		pretend none $kernel 64
		fails "Install linux-headers-(current-sunxi64|vendor-rk35xx|edge-meson64)$" \
			check-kernel headers
	done'
}
