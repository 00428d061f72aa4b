# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for oledctl. Commands and options are read from its help, so they cannot drift.

_oledctl_panels() {
	local path

	for path in /sys/bus/*/drivers/ssd1306-drm/*/chip; do
		[[ ! -e $path ]] || basename "${path%/chip}"
	done
}

# _oledctl_words PROGRAM COMMAND WORD PREVIOUS: prints nothing where a file is wanted.
_oledctl_words() {
	case $2:$4:$3 in
	*:--panel:* | *:-p:*) _oledctl_panels ;;
	*:--rotate:* | *:-r:*) echo 90 180 270 ;;
	*:--align:* | *:-a:*) echo left centre right ;;
	*:--valign:*) echo top centre bottom ;;
	*:--fit:*) echo contain cover stretch none ;;
	*:--dither:* | *:-d:*) echo diffuse ordered none ;;
	*:--background:* | *:-b:*) echo black white ;;
	*:--preset:*)
		echo 128x64 128x32 96x16 72x40 64x48 64x32 sh1106 ch1115 ssd1305 ssd1309 ssd1316
		echo sh1107-128x128 sh1107-64x128 ssd1327-128x128 ssd1322-256x64
		;;
	*:--levels:*) echo 2 16 ;;
	*:--raw:*) echo gray monob monow rgb24 ;;
	:*:-*) echo --help --version ;;
	:*) "$1" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p' ;;
	*:*:-*) "$1" "$2" --help | sed -n 's/^ \+\(-., \)\?\(--[a-z-]\+\).*/\2/p' ;;
	power:power:*) echo on off ;;
	console:console:*) echo all off ;;
	esac
}

_oledctl() {
	local command='' word i

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-p | --panel) ((i++)) ;;
		-*) ;;
		*) command=${command:-${COMP_WORDS[i]}} ;;
		esac
	done
	COMPREPLY=()
	for word in $(_oledctl_words "$1" "$command" "$2" "$3" 2>/dev/null); do
		[[ $word != "$2"* ]] || COMPREPLY+=("$word")
	done
}

complete -o default -F _oledctl oledctl
