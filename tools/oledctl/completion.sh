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
	*:--preset:*) "$1" setup --preset= 2>&1 | sed -n 's/,//g; s/.*choices are //p' ;;
	*:--chip:*) "$1" import --chip= - 2>&1 | sed -n 's/,//g; s/.*choices are //p' ;;
	*:--speed:*) echo 100000 400000 ;;
	text:--hold:* | show:--hold:* | clear:--hold:*) echo forever ;;
	status:--dim:*) echo never ;;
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
