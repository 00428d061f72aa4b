# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Throwaway Debian 13 systems, of the host's architecture, to install into.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../bench/rig/lib.sh"

SUITE=trixie
SYSTEMS=$WORK/systems
DEBS=$SYSTEMS/debs
BASE=$CACHE/debian-$SUITE

as_root() {
	if ((EUID)); then sudo "$@"; else "$@"; fi
}

# inside ROOT SCRIPT: its mounts are private, so none can outlive it.
inside() {
	# shellcheck disable=SC2016
	as_root unshare --mount sh -ec '
		mount -t proc proc "$1/proc"
		mount --bind /dev "$1/dev"
		cp -L /etc/hosts /etc/resolv.conf "$1/etc"
		exec chroot "$1" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root \
			DEBIAN_FRONTEND=noninteractive bash -euo pipefail -c "$2"' sh "$@"
}

bootstrap() {
	local mirror

	guest_apt update
	mirror=$(awk '$1 == "deb" { print $3; exit }' "$CACHE/apt-$SUITE/sources.list")
	as_root rm -rf "$BASE"
	as_root unshare --mount debootstrap --variant=minbase --include=git,kmod,make,udev \
		$SUITE "$BASE" "$mirror"
	apt-config dump | sed -n '/^Acquire::https\?::Proxy/p' |
		as_root tee "$BASE/etc/apt/apt.conf.d/proxy"
	inside "$BASE" '
		echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/throwaway
		printf "#!/bin/sh\nexit 101\n" >/usr/sbin/policy-rc.d
		chmod +x /usr/sbin/policy-rc.d
		apt-get clean
		touch /.complete'
}

# system_new NAME: with the working tree as a git repository, /srv/ssd1306-drm.git.
system_new() {
	local root=$SYSTEMS/$1

	mkdir -p "$SYSTEMS"
	as_root rm -rf "$root"
	as_root cp -a "$BASE" "$root"
	tar -cC "$TOP" --exclude=./.git --exclude=./out . | inside "$root" '
		mkdir /tmp/tree && cd /tmp/tree && tar -x --no-same-owner
		git init -q && git add -A && git -c user.name=test -c user.email= commit -qm tree
		git clone -q --bare . /srv/ssd1306-drm.git && cd / && rm -rf /tmp/tree
		git clone -q file:///srv/ssd1306-drm.git /root/ssd1306-drm
		apt-get -q update'
}

# with_helpers ROOT SCRIPT, which has the functions of system.sh.
with_helpers() {
	inside "$1" "set -x; . ~/ssd1306-drm/tests/system/install/system.sh; $2"
}

# foreign_kernel ROOT ARCHITECTURE FLAVOUR TRIPLET: Debian's kernel and headers for another
# machine, with a cross compiler. dpkg would want that machine's gcc, so they are only unpacked.
# shellcheck disable=SC2016
foreign_kernel() {
	inside "$1" "arch=$2 flavour=$3 triplet=$4"'
		dpkg --add-architecture $arch && apt-get -q update
		needs() { apt-cache depends "$1:$arch" | grep -om 1 "$2[0-9][^:> ]*"; }
		headers=$(needs linux-headers-$flavour linux-headers-)
		apt-get -qy --no-install-recommends install binutils-multiarch gcc-14-$triplet \
			$(apt-cache depends $headers:$arch |
				grep -oE "linux-(kbuild-[^:> ]*|headers-[^:> ]*-common)" | sort -u)
		cd /tmp && apt-get -q download $headers:$arch ${headers/headers/image}:$arch
		for deb in linux-*.deb; do
			dpkg-deb --fsys-tarfile $deb | tar -xC / --keep-directory-symlink
			rm $deb
		done
		depmod ${headers#linux-headers-}'
}

prepare_systems() (
	as_root true || skip "it needs root, for a chroot"
	"$RIG/deps" debootstrap
	lock "$BASE"
	[[ -f $BASE/.complete ]] || step "Setting up Debian 13 (once)" debootstrap bootstrap
)

sources_digest() {
	(cd "$TOP" && find Makefile dkms.conf debian drivers dts tools -type f -exec cksum {} + | sort | digest)
}

# Into $DEBS. The system that built them is left as $SYSTEMS/package.
make_debs() {
	system_new package
	inside "$SYSTEMS/package" 'cd ~/ssd1306-drm && make deb'
	rm -rf "$DEBS"
	mkdir "$DEBS"
	# shellcheck disable=SC2016
	as_root sh -c 'cp "$1"/root/ssd1306-drm/out/*.deb "$2"' sh "$SYSTEMS/package" "$DEBS"
	sources_digest >"$DEBS/.stamp"
}
