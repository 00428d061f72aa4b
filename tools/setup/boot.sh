# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Reading a Raspberry Pi's boot folder. Sets $boot, which is empty if there is none, and $model.

set -euo pipefail

die() {
	echo "error: $*" >&2
	exit 1
}

# config_lines FILE DEPTH: with its includes; without comments, outer spaces or a byte-order mark.
# oledctl has a parser of its own, and test_config_txt.py runs both on the same cases.
config_lines() {
	local line

	[[ -f $boot/$1 && $2 -lt 8 ]] || return 0
	while read -r line || [[ $line ]]; do
		if [[ ${line,,} == include[[:blank:]]* && $line =~ [[:blank:]]+(.*) ]]; then
			config_lines "${BASH_REMATCH[1]}" $(($2 + 1))
		else
			printf '%s\n' "$line"
		fi
	done < <(LC_ALL=C sed '1s/^\xef\xbb\xbf//; s/\r$//; s/#.*//' "$boot/$1")
}

# config_values NAME: from every section, since a card can move to another model of Pi.
config_values() {
	config_lines config.txt 0 | LC_ALL=C sed -n "s/^$1[[:space:]]*=[[:space:]]*//Ip"
}

# Raspberry Pi OS keeps a dummy /boot/config.txt, which must not stand in for the real one.
boot_is_unmounted() {
	[[ ! -f /boot/firmware/config.txt && -f /boot/config.txt ]] &&
		grep -qsE '^[^#]*[[:space:]]/boot/firmware/?[[:space:]]' /etc/fstab
}

for boot in /boot/firmware /boot ''; do
	[[ ! -f $boot/config.txt ]] || break
done
! boot_is_unmounted || boot=

# shellcheck disable=SC2034
model=$(tr -d '\0' 2>/dev/null </sys/firmware/devicetree/base/model) || true
