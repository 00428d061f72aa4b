# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: by_name
# The driver inside a kernel's source tree. Each test builds a kernel, so CI leaves them out.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../bench/rig/lib.sh"

dir=$WORK/in-tree
tree=$dir/linux
driver=drivers/gpu/drm/ssd1306
export PYTHONDONTWRITEBYTECODE=1

# Hard links make the copy quick. The two files that "make in-tree" edits get copies of their own.
set_up() {
	"$RIG/build" plain
	rm -rf "$tree"
	mkdir -p "$dir"
	cp -al "$KERNEL_SRC" "$tree"
	cp -p --remove-destination "$KERNEL_SRC"/drivers/gpu/drm/{Kconfig,Makefile} "$tree/drivers/gpu/drm"
	make -s in-tree KDIR="$tree"
}

# With no --arch, kunit.py builds User Mode Linux for this machine.
test_kunit_py() {
	cd "$tree" || exit
	tools/testing/kunit/kunit.py run --kunitconfig=$driver/tests --build_dir="$dir/kunit"
	grep -q 'ok .* ssd1306-sync$' "$dir/kunit/test.log"
}

# build_with y|m TARGET...: the bench's kernel, less the drivers that could select helpers for ours.
build_with() {
	local kbuild=(make -C "$tree" O="$dir/kernel" -j"$JOBS" ARCH="$ARCH" CROSS_COMPILE="$CROSS")

	mkdir -p "$dir/kernel"
	{
		grep -hvE 'SIMPLEDRM|SSD130X|FB_SSD1307|FB_TFT|BACKLIGHT' "$RIG"/{plain,oledctl}.config
		printf "CONFIG_DRM_SSD1306%s=$1\n" '' _I2C _SPI
	} >"$dir/wanted.config"
	"${kbuild[@]}" KCONFIG_ALLCONFIG="$dir/wanted.config" allnoconfig
	"${kbuild[@]}" "${@:2}"
}

# shellcheck disable=SC2016
test_built_in() {
	local work=$WORK/built-in

	"$RIG/oledctl"
	"$RIG/sysroot" udev
	build_with y "${IMAGE##*/}" modules
	rm -rf "$work"
	mkdir -p "$work"
	cp -r "$WORK"/plain/{root,board.dtb} "$work"
	cp "$dir/kernel/$IMAGE" "$work/Image"
	cp -r "$BENCH"/{Kbuild,model,vbus} "$work"
	make -C "$dir/kernel" -j"$JOBS" ARCH="$ARCH" CROSS_COMPILE="$CROSS" M="$work" modules
	rm "$work"/root/modules/*
	cp "$work/vbus.ko" "$work/root/modules"
	install -Dt "$work/root/usr/lib/udev/rules.d" tools/udev/*.rules
	(cd "$work/root" && find . | cpio --quiet -o -H newc -R 0:0) |
		cat "$CACHE/sysroot-udev.cpio" - >"$work/root.cpio"

	cp tests/system/install/guest.sh "$work/udev.sh"
	"$RIG/boot" -k built-in -r oledctl-runtime -o ssd1306-drm -f "$WORK/oledctl/usr" \
		-f "$BENCH/harness/guest.sh" -f "$work/udev.sh" '
		mkdir /host/files; . /host/guest.sh; set_up; . /host/udev.sh; set -ex
		[ "$(cut -d " " -f 1 /proc/modules)" = vbus ]
		start ssd1306-128x64; sleep 3; is_ours 1-003c
		printf "\033[?25lbuilt in\n" >/dev/tty1; sleep 1; benchctl show /out/built-in-console.png
		printf "\033[H\033[J\033[2;3H\033[7m \033[m" >/dev/tty1; sleep 1
		benchctl look 0 >/out/built-in.glass
		oledctl list; oledctl text -o /out/built-in.png Hello; oledctl text Hello
		benchctl look 0 >>/out/built-in.glass
		run-e2e "installed/*"'
	PYTHONPATH=$BENCH/harness /usr/bin/python3 - "$OUT" <<-'END'
	import sys
	from PIL import Image
	from steps import View, same
	console, text = (View.parse(line.strip()).glass for line in open(f"{sys.argv[1]}/built-in.glass"))
	assert console.getbbox() == (16, 8, 24, 16), "the console does not show its one reversed cell"
	assert same(text, Image.open(f"{sys.argv[1]}/built-in.png")), "oledctl's text does not show"
	END
}

test_as_modules() {
	build_with m "${IMAGE##*/}" modules
	ls "$dir/kernel/$driver"/ssd1306_drm{,_i2c,_spi}.ko
}
