# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016,SC2034,SC2153,SC2154
# Boot Debian's arm64 kernel on the bench, with what "make install" left in $source, and let the
# real udev and modprobe bring the panel up.

system=$source
kernel=$(basename "$system"/usr/lib/modules/*-arm64)
work=$WORK/stock
root=$work/root
overlays=$system/boot/firmware/overlays

# Debian leaves these drivers out, and Raspberry Pi OS does not.
build_the_rivals_and_the_bench() {
	as_root cp -r "$KERNEL_SRC/drivers/gpu/drm/solomon" "$system/tmp"
	as_root cp "$KERNEL_SRC/drivers/video/fbdev/ssd1307fb.c" "$system/tmp/solomon"
	as_root cp "$KERNEL_SRC"/drivers/staging/fbtft/{fbtft*,fb_ssd1306.c,internal.h} "$system/tmp/solomon"
	# Nor has its struct fb_info a place for their backlights.
	as_root sed -i -E -e '1i static struct backlight_device *bl_dev;' \
		-e 's/(par->|fb_)?info->bl_dev/bl_dev/g' "$system"/tmp/solomon/{ssd1307fb,fbtft-core}.c
	as_root tee -a "$system/tmp/solomon/Makefile" <<-END
	obj-m += ssd1307fb.o fbtft.o fb_ssd1306.o
	fbtft-y := fbtft-core.o fbtft-sysfs.o fbtft-bus.o fbtft-io.o
	END
	inside "$system" "kernel=$kernel"'
		make -C /lib/modules/$kernel/build M=/tmp/solomon CONFIG_DRM_SSD130X{,_I2C,_SPI}=m
		make -C /lib/modules/$kernel/build M=/root/ssd1306-drm/tests/bench
		install -Dt /lib/modules/$kernel/kernel/drivers/gpu/drm/solomon /tmp/solomon/*.ko
		depmod $kernel
		modprobe -S $kernel -aD bcm2835_wdt ssd130x_{i2c,spi} ssd1306_drm_{i2c,spi} \
			ssd1307fb fb_ssd1306 |
			awk "/^insmod/ { print \$2 }" >/tmp/wanted
		tar -chf /tmp/installed.tar $(sort -u /tmp/wanted | xargs realpath) \
			/usr/lib/modules/$kernel/modules.* /usr/lib/modprobe.d/ssd1306-drm.conf \
			/usr/lib/udev/rules.d/72-ssd1306-drm.rules'
}

assemble() {
	SUITE='' "$RIG/sysroot" udev
	build_the_rivals_and_the_bench
	rm -rf "$work"
	mkdir -p "$work"
	cp -r "$WORK"/plain/{root,board.dtb} "$work"
	rm "$root"/modules/*
	as_root cat "$system/boot/vmlinuz-$kernel" >"$work/Image"
	as_root cat "$system/root/ssd1306-drm/tests/bench/vbus.ko" >"$root/modules/vbus.ko"
	tar -xf "$system/tmp/installed.tar" -C "$root"
	cp "$TOP/tests/system/install/guest.sh" "$root"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$work/root.cpio"

	# The Pi's stock overlays, in what matters: mainline's compatible, and its defaults.
	sed 's/-oled"/"/' "$TOP/dts/ssd1306-128x64.dtso" | dtc -@ -o "$work/i2c.dtbo"
	sed 's/-oled"/"/; s/solomon,com-seq;/& solomon,page-offset = <0>; buswidth = <8>;/' \
		"$TOP/dts/sog12832b3-pump.dtso" | dtc -@ -o "$work/spi.dtbo"
	sed 's/-oled"/"/' "$TOP/dts/ssd1322-256x64.dtso" | dtc -@ -o "$work/grey.dtbo"
	sed 's/-oled"/fb-i2c"/' "$TOP/dts/ssd1306-128x64.dtso" | dtc -@ -o "$work/fb-i2c.dtbo"
}

# boot OVERLAY SCRIPT, which has the functions of guest.sh.
boot() {
	"$RIG/boot" -k stock -r udev -o "$1" "set -ex; . /guest.sh; $2"
}
