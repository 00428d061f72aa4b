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

apt_get() {
	local as_root=()

	((!EUID)) || as_root=(sudo)
	if [[ ! ${lists_are_fresh:-} ]]; then
		# One broken source should not stop this, if the packages can still be had.
		"${as_root[@]}" apt-get -q update || true
		lists_are_fresh=1
	fi
	"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get -qy --no-install-recommends --no-remove "$@"
}

# Install those of these packages that are missing.
need() {
	local package missing=()

	for package; do
		is_installed "$package" || missing+=("$package")
	done
	((${#missing[@]})) || return 0
	say "Installing ${missing[*]}"
	apt_get install "${missing[@]}"
}
