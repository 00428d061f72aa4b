# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What installing and packaging share. They run at the top of the source tree.

set -euo pipefail

say() {
	echo "==> $*"
}

die() {
	echo "error: $*" >&2
	exit 1
}

is_installed() {
	[[ $(dpkg-query -Wf '${Status}\n' "$1" 2>/dev/null) == *"ok installed"* ]]
}

as_root() {
	if ((EUID)); then sudo "$@"; else "$@"; fi
}

update_lists() {
	[[ ! ${lists_are_fresh:-} ]] || return 0
	# One broken source should not stop this, if the packages can still be had.
	as_root apt-get -q update || true
	lists_are_fresh=1
}

apt_get() {
	update_lists
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -qy --no-install-recommends --no-remove "$@"
}

# Print those of these packages that are not installed.
missing() {
	local package

	for package; do
		is_installed "$package" || echo "$package"
	done
}

# Print what installing these packages would take, by apt's own figures.
cost() {
	LC_ALL=C apt-get -y --no-install-recommends --print-uris install "$@" 2>/dev/null | awk '
		/^Need to get/ { sub(/\/.*/, "", $5); size = $4 " " $5 " to download" }
		/^After this operation.*used/ { size = size ", " $4 " " $5 " on disk" }
		END { print size ? size : "size unknown" }' || true
}

# Install those of these packages that are missing.
need() {
	local packages

	mapfile -t packages < <(missing "$@")
	((${#packages[@]})) || return 0
	update_lists
	say "Installing ${packages[*]}: $(cost "${packages[@]}")"
	apt_get install "${packages[@]}"
}

# What one compiler takes, in megabytes, with a little to spare.
# shellcheck disable=SC2034
readonly OLEDCTL_MEGABYTES=64 MODULE_MEGABYTES=160

# count_jobs MEGABYTES: print how many compilers of that size to run at once. That is one for each
# core, as far as the free memory allows, unless make was given a number with -j.
count_jobs() {
	if [[ " ${MAKEFLAGS:-}" =~ \ -j([0-9]+) ]]; then
		echo "${BASH_REMATCH[1]}"
		return
	fi
	awk -v cores="$(nproc)" -v each="$1" '
		$1 == "MemAvailable:" { jobs = int($2 / 1000 / each) }
		END { print (jobs < 1 ? 1 : jobs < cores ? jobs : cores) }' /proc/meminfo
}
