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

# is_a_box LEFT TOP RIGHT BOTTOM: only this part of the saved picture is lit.
is_a_box() {
	/usr/bin/python3 - "$OUT/demo-run.png" "$@" <<-'END'
	import sys
	from PIL import Image
	saved = Image.open(sys.argv[1]).convert("L").point(lambda grey: grey // 128)
	saved = saved.resize((128, 64), Image.NEAREST, (8, 8, saved.width - 8, saved.height - 8))
	wanted = Image.new("L", saved.size)
	wanted.paste(1, tuple(map(int, sys.argv[2:])))
	assert saved.tobytes() == wanted.tobytes(), saved.getbbox()
	END
}

test_run() {
	make -s demo-run PROG=tools/examples/progress.c FOR=60
	is_a_box 0 16 128 48
	mv "$OUT"/demo-{run,progress}.png
	make -s demo-run PROG=tests/bench/guest/scripts/luma_status.py FOR=60
	grep -aq 'drew every frame' "$LOG"
	are_drawn progress run
	make -s demo-run PROG=tools/examples/clock.py FOR=3
	[[ $(grep -ac 'oledctl:' "$LOG") == 0 ]]
}

# It imports its neighbours, draws once, and clears the panel as it ends.
test_run_python() {
	local folder="$WORK/demo app"

	mkdir -p "$folder/shapes"
	echo 'BOX = (8, 4, 40, 30)' >"$folder/shapes/__init__.py"
	echo 'WHITE = "white"' >"$folder/colours.py"
	cat >"$folder/my box.py" <<-'END'
	import os, colours, shapes, ssd1306_drm
	from PIL import Image
	assert all(os.path.exists(f"/dev/oled/{name}") for name in ("card", "fb", "1-003c/card", "1-003c/fb"))
	oled = ssd1306_drm.Oled()
	image = Image.new(oled.mode, oled.size)
	image.paste(colours.WHITE, shapes.BOX)
	oled.display(image)
	END
	make -s demo-run PROG="$folder/my box.py" FOR=60
	is_a_box 8 4 40 30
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
