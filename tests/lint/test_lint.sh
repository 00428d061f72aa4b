# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The linters and type checkers. Those that need a built kernel come last, so that the rest report first.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../bench/rig/lib.sh"

dir=$WORK/lint
# Digests of what the slow checkers have passed, so that they need not read it again.
passed=$WORK/lint-passed
schemas=$dir/schemas
bindings=Documentation/devicetree/bindings
binding=$bindings/display/solomon,ssd1306-oled.yaml
user_space='^(tools|tests/(bench/guest|driver|model|oledctl))/'

set_up() {
	[[ $ARCH == arm64 ]] || skip "the linters are the same on any architecture"
	"$RIG/deps" dt-schema flake8 mypy shellcheck sparse systemd yamllint
	rm -rf "$dir"
	mkdir -p "$dir" "$passed"
}

sources() {
	find . \( -path ./out -o -path ./.git -o -path './debian/*/*' \) -prune -o \
		-type f ! -name '*.mod.c' \( "$@" \) -print | cut -c 3- | sort
}

# Several of these complain and still exit with 0, so any output is a failure.
silent() {
	local output

	output=$("$@" 2>&1) && [[ -z $output ]] && return
	echo "$output"
	false
}

# unless_passed COMMAND...: standard input describes all that its result depends on.
unless_passed() {
	local record

	record=$passed/$(cat - <(echo "$*") | digest)
	[[ -f $record ]] || silent "$@"
	touch "$record"
}

test_shell_scripts() {
	local scripts

	mapfile -t scripts < <(sources -name '*.sh' -o -perm -u+x |
		xargs grep -lE '^(#!.*sh( -e)?$|# shellcheck shell)')
	{ shellcheck --version; cat "${scripts[@]}"; } | unless_passed shellcheck -x "${scripts[@]}"
}

test_python_style() {
	sources -name '*.py' | xargs /usr/bin/python3 -m flake8 --max-line-length 120
}

test_python_types() {
	sources -name '*.py' | grep -v ^tests/ |
		xargs /usr/bin/mypy --strict --ignore-missing-imports --cache-dir "$dir/mypy"
}

# includes_only FOLDER PATTERN: as the tables in Documentation/design.md have it.
includes_only() {
	grep -rH --include='*.[ch]' '#include "' "$1" >"$dir/includes"
	! grep -vE "#include \"($2)" "$dir/includes"
}

test_driver_layers() {
	local own='\w+\.h'

	includes_only drivers/frame "$own"
	includes_only drivers/chip "$own|\.\./frame/"
	includes_only drivers/panel "$own|\.\./(chip/|frame/|bus/bus.h)"
	includes_only drivers/bus "$own|\.\./(chip/ids.h|core.h|description.h)"
	includes_only drivers/arbiter.c 'arbiter.h'
	includes_only drivers/arbiter.h 'uapi.h'
	includes_only drivers/screen.c 'screen.h'
	includes_only drivers/screen.h 'arbiter.h|frame/|panel/'
	includes_only drivers/fbdev "$own|\.\./(device.h|frame/)"
	includes_only drivers/controls "$own|\.\./(device.h|frame/)"
	# The build includes the compatibility header, and only screen.c says what the panel shows.
	[[ $(cat drivers/*.[ch] drivers/*/*.[ch] | grep -c '#include.*compat') == 0 ]]
	[[ $(grep -rl --include='*.c' ssd1306_panel_show drivers | sort | xargs) == \
		'drivers/panel/panel.c drivers/screen.c' ]]
	! grep -rE --include='*.[ch]' --exclude-dir=chip '\bCHIP_[A-Z]+[0-9]|ssd1306_family_s' drivers
}

test_oledctl_layers() {
	local base='(input|picture|signals|util)\.h' from=tools/oledctl

	includes_only $from/driver "$base|driver/|.*/drivers/chip/"
	includes_only $from/device "$base|device/|driver/|.*/drivers/uapi.h"
	includes_only $from/image "$base|image/"
	includes_only $from/text "$base|text/"
	includes_only $from/status "$base|(status|device|text)/"
	includes_only $from/emulator "$base|(emulator|device|driver)/|.*/preload/protocol.h"
	includes_only $from/setup "$base|(setup|device|driver|image)/|dts.h|.*/preload/protocol.h"
	includes_only $from/import "$base|(import|driver)/|setup/preset.h"
	includes_only tools/preload '\w+\.h'
	! grep -E '#include ".*/' $from/{input,options,picture,signals,util}.[ch]
}

# "make -C dts manual" brings it up to date.
test_manual_lists_the_modules() {
	cp Documentation/modules.md "$dir"
	make -sC dts manual MANUAL="$dir/modules.md"
	diff Documentation/modules.md "$dir/modules.md"
}

# A unit's program must exist. Above 2.0, systemd would no longer call the unit well confined.
test_status_unit() {
	local unit=$dir/oledctl-status.service

	sed 's/^ExecStart=oledctl/ExecStart=true/' tools/systemd/oledctl-status.service >"$unit"
	silent systemd-analyze verify --man=no --recursive-errors=no "$unit"
	sed 's/=\(-\?\)oledctl /=\1true /' tools/systemd/oledctl-console.service >"$dir/console.service"
	silent systemd-analyze verify --man=no --recursive-errors=no "$dir/console.service"
	systemd-analyze security --offline=yes --threshold=20 "$unit"
}

# The binding refers to the kernel's schema for SPI peripherals.
gather_schemas() {
	"$RIG/kernel" source
	mkdir -p "$schemas/spi"
	cp -r $bindings/* "$schemas"
	cp "$KERNEL_SRC/$bindings"/spi/*peripheral-props.yaml "$schemas/spi"
}

test_binding_schema() {
	gather_schemas
	silent yamllint --strict -c "$KERNEL_SRC/$bindings/.yamllint" $binding
	silent dt-doc-validate -u "$schemas" "$schemas"/display/*
	dt-extract-example $binding | dtc -q -o "$dir/example.dtb"
	silent dt-validate -l ssd1306-oled -s "$schemas" "$dir/example.dtb"
}

# checkpatch OPTION...: check the files that are named on standard input.
checkpatch() {
	local script=$KERNEL_SRC/scripts/checkpatch.pl record

	"$RIG/kernel" source
	record=$passed/$(cat - "$script" tests/lint/typedefs <<<"$*" | digest)
	touch "$record"
	xargs sha256sum | sort >"$dir/digests"
	comm -23 "$dir/digests" "$record" | cut -c 67- |
		silent xargs -r -P "$JOBS" -n 20 "$script" --strict --no-tree --quiet --terse \
			--no-summary --show-types "$@" -f
	cp "$dir/digests" "$record"
}

test_checkpatch_kernel() {
	sources -name '*.[ch]' -o -name '*.dts*' | grep -vE "$user_space" | checkpatch
}

# libdrm's names are in camel case, and the kernel's own helpers are not there to prefer.
test_checkpatch_user() {
	sources -name '*.[ch]' | grep -E "$user_space" |
		checkpatch --typedefsfile tests/lint/typedefs --ignore CAMELCASE,PREFER_KERNEL_TYPES,STRCPY \
			--ignore PREFER_DEFINED_ATTRIBUTE_MACRO,SSCANF_TO_KSTRTO,ARRAY_SIZE
}

build_with_checkers() {
	cp -r Kbuild drivers "$dir"
	kmake plain -s M="$dir" W=1 C=2 modules
}

test_warnings_and_sparse() {
	"$RIG/kernel" plain
	{
		declare -f build_with_checkers
		sparse --version
		find Kbuild drivers "$CACHE/kernel-$KERNEL_SERIES-plain/.stamp" -type f -exec cksum {} + | sort
	} | unless_passed build_with_checkers
}

test_frame_path_does_not_allocate() {
	"$RIG/build" plain
	${CROSS}nm -Au "$WORK"/plain/src/drivers/{frame/*,chip/{command,family,rows,sequence,ticker},panel/{clones,link,sync,timing}}.o |
		silent awk '/alloc|kmem|dup/'
}

test_overlays_match_the_binding() {
	local overlay

	gather_schemas
	"$RIG/build" plain
	for overlay in "$WORK"/plain/root/overlays/*.dtbo; do
		fdtoverlay -i "$WORK/plain/board.dtb" -o "$dir/$(basename "$overlay" .dtbo).dtb" "$overlay"
	done
	silent dt-validate -l ssd1306-oled -s "$schemas" "$dir"/*.dtb
}
