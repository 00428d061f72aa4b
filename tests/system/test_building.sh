# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: long
# Building the modules as an embedded engineer would. Buildroot and Yocto themselves are not run:
# these make the calls that their sources give.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../bench/rig/lib.sh"

dir=$WORK/building
built_kernel=$CACHE/kernel-$KERNEL_SERIES-plain
kernel_source=$KERNEL_SRC
# From here on, KERNEL_SRC would reach our Makefile only if a test passes it.
export -n KERNEL_SRC ARCH
PATH+=:/usr/sbin

set_up() {
	"$RIG/kernel" plain
	rm -rf "$dir"
	mkdir -p "$dir/source"
	cd "$TOP" && cp -r Documentation Kbuild Makefile debian dkms.conf drivers dts tests tools "$dir/source"
}

# has_modules FOLDER: all three are somewhere in it, and are for the target.
has_modules() {
	local name

	for name in ssd1306_drm{,_i2c,_spi}; do
		"${CROSS}objdump" -f "$(find "$1" -name "$name.ko")" | grep -E 'architecture: (aarch64|arm)'
	done
}

# with_config EDIT: make $dir/kernel, which is the built kernel with other options, by this sed script.
with_config() {
	rm -rf "$dir/kernel"
	mkdir "$dir/kernel"
	cp -a "$built_kernel"/{.config,Makefile,Module.symvers,include,scripts} "$dir/kernel"
	ln -s "$built_kernel/arch" "$dir/kernel"
	sed -i -E "$1" "$dir/kernel"/{.config,include/config/auto.conf}
}

test_cross_compiling() {
	make -C "$dir/source" -j"$JOBS" modules modules_install KDIR="$built_kernel" ARCH="$ARCH" \
		CROSS_COMPILE="$CROSS" INSTALL_MOD_PATH="$dir/root"
	has_modules "$dir/root/lib/modules/$(<"$built_kernel/include/config/kernel.release")"
}

# As package/pkg-kernel-module.mk has it. That calls the kernel's make, which reads only our Kbuild.
test_buildroot() {
	local target

	for target in modules modules_install; do
		make -C "$built_kernel" -j"$JOBS" HOSTCC=gcc ARCH="$ARCH" INSTALL_MOD_PATH="$dir/target" \
			CROSS_COMPILE="$CROSS" WERROR=0 REGENERATE_PARSERS=1 DEPMOD=true \
			PWD="$dir/source/." M="$dir/source/." $target
	done
	has_modules "$dir/target/lib/modules"
}

# As module.bbclass has it: the source and the build of the kernel are apart, and no target is named.
test_yocto() {
	local tools=(CC="${CROSS}gcc" LD="${CROSS}ld" OBJCOPY="${CROSS}objcopy" STRIP="${CROSS}strip")
	local make=(env ARCH="$ARCH" CROSS_COMPILE="$CROSS" make -j"$JOBS" KERNEL_SRC="$kernel_source")

	cd "$dir/source" || exit
	"${make[@]}" KERNEL_PATH="$kernel_source" KERNEL_VERSION=6.12-yocto "${tools[@]}" AR="${CROSS}ar" \
		O="$built_kernel" KBUILD_EXTRA_SYMBOLS=
	"${make[@]}" DEPMOD=echo MODLIB="$dir/image/lib/modules/6.12-yocto" \
		INSTALL_FW_PATH="$dir/image/lib/firmware" "${tools[@]}" O="$built_kernel" \
		KBUILD_EXTRA_SYMBOLS= modules_install
	has_modules "$dir/image/lib/modules/6.12-yocto"
	grep ssd1306_probe Module.symvers
	# Its configure step does this before each rebuild.
	"${make[@]}" clean
	[[ ! $(find . -name '*.o' -o -name '*.ko') ]]
}

# stops_for OPTIONS WORDS
stops_for() {
	with_config "/^CONFIG_($1)=/d"
	if make -C "$dir/source" KDIR="$dir/kernel" ARCH="$ARCH" CROSS_COMPILE="$CROSS" >"$dir/said" 2>&1; then
		die "it built without $1"
	fi
	cat "$dir/said"
	grep -qE "lacks CONFIG_${1%%|*}\. .*$2" "$dir/said"
	[[ $(grep -c ' CC ' "$dir/said") == 0 ]]
}

test_a_missing_option_is_named_at_once() {
	stops_for DRM_GEM_SHMEM_HELPER 'no prompt.*CONFIG_DRM_SSD130X=m.*make in-tree'
	stops_for DRM_KMS_HELPER 'no prompt'
	stops_for FB_DEFERRED_IO 'no prompt'
	stops_for 'FB_SYSMEM_FOPS|FB_SYS_FOPS' 'no prompt'
	stops_for DRM 'Turn it on'
	stops_for BACKLIGHT_CLASS_DEVICE 'Turn it on'
	stops_for 'I2C|SPI_MASTER' 'also lacks CONFIG_SPI'
}

test_staging_says_that_it_built_no_module() {
	make -sC "$dir/source" install-driver DESTDIR="$dir/stage" | tee "$dir/said"
	grep -q "staged for DKMS in $dir/stage/usr/src/ssd1306-drm-" "$dir/said"
	grep -q modules_install "$dir/said"
}

# Building such a kernel takes minutes, so that is left to tests/system/test_in_tree.sh.
test_in_tree_twice() {
	local drm=drivers/gpu/drm kernel=$dir/linux

	mkdir -p "$kernel/$drm"
	cp "$kernel_source/$drm"/{Kconfig,Makefile,drm_drv.c} "$kernel/$drm"
	make -sC "$dir/source" in-tree KDIR="$kernel"
	cp -a "$kernel" "$dir/once"
	touch "$kernel/$drm/ssd1306/stale.c"
	make -sC "$dir/source" in-tree KDIR="$kernel"
	diff -r "$dir/once" "$kernel"
	[[ $(grep -c ssd1306 "$kernel/$drm"/{Kconfig,Makefile} | grep -c ':1$') == 2 ]]
	ls "$kernel/$drm"/ssd1306/{Kconfig,core.c,tests/.kunitconfig,tests/sync_test.c} \
		"$kernel/Documentation/devicetree/bindings/display/solomon,ssd1306-oled.yaml"
	! make -sC "$dir/source" in-tree KDIR="$built_kernel" 2>"$dir/said" && grep 'not a kernel.s source' "$dir/said"
}
