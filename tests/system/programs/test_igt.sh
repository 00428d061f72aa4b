# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: programs
# Run IGT's generic tests under ssd130x and under this driver, and write out/igt.md.
# $IGT_BUILD is an arm64 build of IGT, with tests/ and lib/ in it: Debian has no package of the tests.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../../bench/rig/lib.sh"

here=$TOP/tests/system/programs
results=$OUT/igt
tmp=$WORK/igt

stage() {
	local test

	mkdir -p "$tmp/igt"/{lib,tests}
	for test in "${tests[@]}"; do
		[[ -x $IGT_BUILD/tests/$test ]] || die "there is no $IGT_BUILD/tests/$test"
		cp "$IGT_BUILD/tests/$test" "$tmp/igt/tests"
	done
	find "$IGT_BUILD/lib" -maxdepth 1 -name '*.so*' ! -type d -exec cp -Pt "$tmp/igt/lib" {} +
	# Mainline's compatible, which both drivers take.
	{ sed 's/-oled"/"/' "$TOP/dts/ssd1306-128x64.dtso"; echo '&oled { solomon,page-offset = <0>; };'; } |
		dtc -q -@ -o "$tmp/mainline.dtbo"
}

# A boot for each, so that a test that wrecks the kernel cannot spoil the next.
run_test() {
	local driver=$1 test=$2 subtests

	subtests=$(awk -v test="$test" '$1 == test { $1 = ""; print }' "$here/igt.list" | xargs)
	BOOT_TIMEOUT=300 "$RIG/boot" -o "$tmp/mainline.dtbo" -r igt -f "$tmp/igt" \
		-f "$here/igt-guest.sh" "sh /host/igt-guest.sh $driver $test $subtests" \
		>"$results/$driver-$test.log" 2>&1 || die "see $results/$driver-$test.log"
}

test_we_pass_all_that_ssd130x_passes() {
	[[ ${IGT_BUILD:-} ]] || skip "IGT_BUILD does not name an arm64 build of IGT"
	mapfile -t tests < <(awk '/^[a-z]/ && !seen[$1]++ { print $1 }' "$here/igt.list")
	"$RIG/build" plain
	"$RIG/sysroot" igt
	rm -rf "$results" "$tmp"
	mkdir "$results"
	stage
	for test in "${tests[@]}"; do
		run_test ssd130x "$test"
		run_test ssd1306 "$test"
	done
	awk -v table="$OUT/igt.md" -f "$here/igt-compare.awk" "$results"/*.log
}
