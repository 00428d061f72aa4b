# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: long in_order
# Build for 32-bit ARM against Debian's kernel, whose symbols a 64-bit division would miss.

# shellcheck source=tests/system/install/lib.sh
. "$(dirname "$0")/lib.sh"

root=$SYSTEMS/arm32

set_up() {
	prepare_systems
	SUITE='' "$RIG/build" plain
}

tear_down() { [[ ! -d $root ]] || as_root rm -rf "$root"; }

# shellcheck disable=SC2016
test_modules() {
	system_new arm32
	foreign_kernel "$root" armhf armmp arm-linux-gnueabihf
	# On a 64-bit host Debian's modpost has the wrong sizes for ARM's device tables.
	as_root cp -al "$KERNEL_SRC" "$root/linux"
	inside "$root" '
		apt-get -qy --no-install-recommends install bc bison flex gcc libc6-dev
		make -sC /linux O=/tmp/arm ARCH=arm CC=arm-linux-gnueabihf-gcc-14 \
			CROSS_COMPILE=arm-linux-gnueabihf- allnoconfig prepare0
		cd ~/ssd1306-drm
		make KDIR=$(echo /lib/modules/*-armmp/build) MODPOST=/tmp/arm/scripts/mod/modpost \
			W=1 KCFLAGS=-Werror
		[[ $(readelf -h ssd1306_drm{,_i2c,_spi}.ko | grep -c "Machine: *ARM$") == 3 ]]'
}

# shellcheck disable=SC2016
test_oledctl() {
	inside "$root" '
		cd ~/ssd1306-drm/tools
		apt-get -qy --no-install-recommends install pkgconf:armhf \
			$(sed -n "/^lib/s/$/:armhf/p" build-depends)
		make CC=arm-linux-gnueabihf-gcc-14 PKG_CONFIG=arm-linux-gnueabihf-pkgconf \
			CFLAGS="-O2 -Wall -Wextra -Werror"
		[[ $(readelf -h ../out/build/oledctl{,-run.so} | grep -c "Machine: *ARM$") == 2 ]]'
}
