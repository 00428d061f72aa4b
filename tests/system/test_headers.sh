# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: long
# Compile for kernels that Debian lacks, against headers that are edited to differ as theirs do.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../bench/rig/lib.sh"

# with_headers SERIES EDIT
with_headers() {
	local KERNEL_SERIES=$1 dir=$WORK/other-headers
	local KERNEL_SRC=$dir/linux

	KERNEL_SERIES=$1 "$RIG/build" plain
	rm -rf "$dir"
	mkdir -p "$KERNEL_SRC"
	ln -s "$CACHE/linux-$1"/* "$KERNEL_SRC"
	rm "$KERNEL_SRC"/{include,Makefile}
	cp -r "$CACHE/linux-$1"/{include,Makefile} "$KERNEL_SRC"
	cp -r "$TOP"/{Kbuild,drivers} "$dir"
	cd "$KERNEL_SRC/include" || exit
	"$2"
	kmake plain -s M="$dir" KCFLAGS=-Werror ssd1306_drm{,_i2c,_spi}.o
}

# Before the stable series took these from later kernels.
early_6_1() {
	sed -i -E 's/^#define ((scoped_)?guard)\(/#define gone_\1(/' linux/cleanup.h
	sed -i 's/i2c_get_match_data/gone_from_i2c/' linux/i2c.h
	sed -i 's/spi_get_device_match_data/gone_from_spi/' linux/spi/spi.h
	rm kunit/visibility.h
}

# Planes and CRTCs have no reset hook.
queued_7_4() {
	sed -i 's/\breset_plane\b/create_plane_state/; s/kms_reset_shadow/kms_create_shadow/' \
		drm/drm_{simple_kms,gem_atomic}_helper.h
	sed -i '/(\*reset)/d; /\.reset = /d' drm/drm_{plane,crtc,gem_atomic_helper}.h
}

# Nor have connectors, and there is no simple pipe.
queued_7_5() {
	queued_7_4
	sed -i '/(\*reset)/d; /^void drm_mode_config_reset/d' drm/drm_{connector,mode_config}.h
	rm drm/drm_simple_kms_helper.h
}

test_early_6_1() { with_headers 6.1 early_6_1; }
test_queued_7_4() { with_headers 7.3 queued_7_4; }
test_queued_7_5() { with_headers 7.3 queued_7_5; }
