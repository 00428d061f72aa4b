# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: long
# The demos, as a person would use them.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../bench/rig/lib.sh"

set_up() {
	[[ $ARCH == arm64 ]] || skip "the demos are arm64 only"
	rm -f "$OUT"/demo-*.png
	"$RIG/build" debian
	"$RIG/oledctl" debian
}

# are_drawn NAME...: each picture has lit pixels, and is like no other.
are_drawn() {
	/usr/bin/python3 - "$OUT" "$@" <<-'END'
	import sys
	from PIL import Image
	glasses = [Image.open(f"{sys.argv[1]}/demo-{name}.png").convert("L").point(lambda grey: grey // 128)
	           for name in sys.argv[2:]]
	assert all(glass.getbbox() for glass in glasses), "one is dark"
	assert len({glass.tobytes() for glass in glasses}) == len(glasses), "two are alike"
	END
}

# reply PROMPT KEYS: type once the demo has printed the prompt.
reply() {
	local tries

	for ((tries = 0; tries < 600; tries++)); do
		! grep -aq "$1" "$LOG" || break
		sleep 0.2
	done
	printf '%b' "$2"
}

test_show() {
	BOOT_TIMEOUT=300 make -s demo
	are_drawn console status app
}

test_run() {
	make -s demo-run PROG=tools/examples/bounce.c
	mv "$OUT"/demo-{run,bounce}.png
	make -s demo-run PROG=tests/bench/guest/scripts/luma_status.py FOR=60
	grep -aq 'drew every frame' "$LOG"
	are_drawn bounce run
}

# shellcheck disable=SC2016
test_console() {
	{
		reply 'Keys go to' 'clear; tty; sleep 1; echo "heard on $(tty) $(uname -r)" >/dev/console\r'
		reply 'heard on' '\035'
		reply '/ # ' 'exit\r'
	} | timeout 300 make -s demo-console
	grep -aq 'heard on /dev/tty1 .*+deb.*-arm64' "$LOG"
	are_drawn typed
}
