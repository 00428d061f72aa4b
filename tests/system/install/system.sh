# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For scripts that run inside a throwaway system: it can pass for a Pi, and be given kernels.

# fails PATTERN COMMAND...: what it printed is left in /tmp/said.
fails() {
	if "${@:2}" >/tmp/said 2>&1; then
		cat /tmp/said
		return 1
	fi
	cat /tmp/said
	grep -qE "$1" /tmp/said
}

never_said() {
	[[ $(grep -cE "$1" /tmp/said) == 0 ]]
}

# stub COMMAND SCRIPT
stub() {
	printf '#!/bin/sh\n%s\n' "$2" >"/usr/local/bin/$1"
	chmod +x "/usr/local/bin/$1"
	hash -r
}

# pretend MODEL KERNEL BITS: a Pi that runs this 64-bit kernel under a system of so many bits.
pretend() {
	mkdir -p /sys/firmware/devicetree/base "/lib/modules/$2/kernel"
	printf 'Raspberry Pi %s Rev 1.0\0' "$1" >/sys/firmware/devicetree/base/model
	stub uname "case \$1 in -r) echo $2 ;; -m) echo aarch64 ;; *) /usr/bin/uname \"\$@\" ;; esac"
	stub getconf "echo $3"
}

end_pretence() {
	rm -rf /sys/firmware /lib/modules/*-rpi-* /usr/local/bin/{uname,getconf}
}

without_shmem() {
	sed -i /CONFIG_DRM_GEM_SHMEM_HELPER/d "$1"/{.config,include/config/auto.conf}
}

that_do_not_compile() {
	echo '#error this kernel has changed' >>"$1/include/generated/autoconf.h"
}

# new_kernel NAME built|declined [CHANGE]: run the hooks on a copy of the real headers.
# $hooks may name another folder than the kernel image's.
new_kernel() {
	local headers=/usr/src/linux-headers-$1 outcome=declined

	cp -r /usr/src/linux-headers-*-"$(dpkg --print-architecture)" "$headers"
	mkdir "/lib/modules/$1"
	ln -s "$headers" "/lib/modules/$1/build"
	"${3:-true}" "$headers"
	run-parts --exit-on-error --arg="$1" "/etc/kernel/${hooks:-postinst.d}" 2>&1 | tee /tmp/said
	[[ ! $(find "/lib/modules/$1" -name 'ssd1306_drm.ko*') ]] || outcome=built
	if [[ $outcome == built ]]; then
		never_said "Warning: ssd1306-drm"
		dkms remove "ssd1306-drm/$(this_version)" -k "$1"
	else
		grep -F "Warning: ssd1306-drm cannot be built for $1" /tmp/said
	fi
	rm -r "/lib/modules/$1" "$headers"
	[[ $outcome == "$2" ]]
}

native_kernel() {
	basename /lib/modules/*-"$(dpkg --print-architecture)"
}

keep_only_the_native_kernel() {
	local kernel

	for kernel in /lib/modules/*; do
		[[ ${kernel##*/} != "$(native_kernel)" ]] || continue
		dkms remove "ssd1306-drm/$(this_version)" -k "${kernel##*/}"
		rm -r "$kernel"
	done
}

this_version() {
	~/ssd1306-drm/tools/setup/version
}

# our_files ROOT: but for what DKMS and Python make.
our_files() {
	(cd "$1" && find etc usr \( -path usr/lib/modules -o -name __pycache__ \) -prune -o \
		\( -path '*ssd1306[-_]drm*' -o -name 'oledctl*' \) -print | sort)
}

make_an_initramfs_with_the_driver() {
	printf '%s\n' MODULES=list COMPRESS=gzip COMPRESSLEVEL=1 >/etc/initramfs-tools/conf.d/small
	echo ssd1306_drm_i2c >/etc/initramfs-tools/modules
	rm -f "/boot/initrd.img-$(native_kernel)"
	update-initramfs -c -k "$(native_kernel)"
	module_in_initramfs >/tmp/earlier-module
	[[ -s /tmp/earlier-module ]]
}

# Print the symbols that it imports, which differ between the releases.
module_in_initramfs() {
	rm -rf /tmp/initramfs
	unmkinitramfs "/boot/initrd.img-$(native_kernel)" /tmp/initramfs
	find /tmp/initramfs -name 'ssd1306_drm.ko*' -exec modprobe --dump-modversions {} +
}

initramfs_lacks_the_driver() {
	module_in_initramfs >/tmp/module
	[[ ! -s /tmp/module ]]
}

only_this_version_is_left() {
	[[ $(dkms status) == "ssd1306-drm/$(this_version), $(native_kernel), "*": installed" ]]
	[[ ! $(find /usr/src /var/lib/dkms -path '*ssd1306-drm[-/]1.3.0*') ]]
	module_in_initramfs >/tmp/module
	modprobe --dump-modversions "$(modinfo -k "$(native_kernel)" -n ssd1306_drm)" | cmp - /tmp/module
	fails differ cmp /tmp/module /tmp/earlier-module
}
