# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Usage: igt-guest.sh ssd130x|ssd1306 TEST [SUBTEST]...
# In the guest: print "@result DRIVER TEST SUBTEST OUTCOME" for these subtests, or for all.

set -eu
driver=$1 test=$2
program=/host/igt/tests/$test
shift 2
export LD_LIBRARY_PATH=/host/igt/lib IGT_FORCE_DRIVER="$driver"

outcome() {
	local status=0

	dmesg -c >/dev/null
	timeout -s KILL 120 "$program" "$@" >&2 || status=$?
	# IGT's own runner also holds a kernel warning against the test.
	if dmesg | grep -A 30 -e 'WARNING:' -e 'BUG:' >&2; then
		status=warn
	fi
	case $status in
	0) echo pass ;;
	77) echo skip ;;
	126 | 127) echo unloadable ;;
	137) echo timeout ;;
	warn) echo warn ;;
	*) echo fail ;;
	esac
}

benchctl plug ssd1306-128x64
if [ "$driver" = ssd130x ]; then
	rmmod ssd1306_drm_i2c ssd1306_drm_spi ssd1306_drm
	for module in regmap-i2c ssd130x ssd130x-i2c; do
		insmod /modules/$module.ko
	done
fi
grep -q "^$driver " /sys/kernel/debug/dri/0/name
echo "@kernel $(uname -r)"

# A test with no subtests answers this with 79.
# shellcheck disable=SC2046
[ $# != 0 ] || set -- $("$program" --list-subtests)
[ $# != 0 ] || echo "@result $driver $test - $(outcome)"
for subtest; do
	echo "@result $driver $test $subtest $(outcome --run-subtest "$subtest")"
done
