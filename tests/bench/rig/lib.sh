# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Paths and helpers that every host script of the bench shares.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
BENCH=$TOP/tests/bench
RIG=$BENCH/rig
OUT=$TOP/out
CACHE=${SSD1306_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ssd1306-drm}
KERNEL_SERIES=${KERNEL_SERIES:-6.12}
case ${ARCH:=arm64} in
arm64)
	DEB_ARCH=arm64 TRIPLET=aarch64-linux-gnu IMAGE=arch/arm64/boot/Image
	BOARD=bcm2837-rpi-3-b QEMU=(qemu-system-aarch64 -M raspi3b)
	;;
arm)
	DEB_ARCH=armhf TRIPLET=arm-linux-gnueabihf IMAGE=arch/arm/boot/zImage
	# The kernel uses one core, and QEMU would spin the others.
	BOARD=bcm2836-rpi-2-b QEMU=(qemu-system-arm -M raspi2b -global bcm2836.enabled-cpus=1)
	CACHE+=/arm
	;;
*)
	echo "error: ARCH is $ARCH; the bench has arm64 and arm" >&2
	exit 1
	;;
esac
KERNEL_SRC=$CACHE/linux-$KERNEL_SERIES
WORK=$CACHE/work-$(cksum <<<"$TOP" | cut -d " " -f 1)/$KERNEL_SERIES${OWN_PIPE:+-own-pipe}
CROSS=$TRIPLET-
JOBS=$(nproc)
# Enough to build for the guest and to boot it.
HOST_PACKAGES=(cpio cpp device-tree-compiler "gcc-$TRIPLET" "libc6-dev-$DEB_ARCH-cross" make
	pkgconf python3 qemu-system-arm rsync xz-utils)
# What the tests need besides: to compile a kernel, and a 32-bit program.
KERNEL_PACKAGES=(bc bison flex gcc gcc-arm-linux-gnueabihf kmod libc6-dev libc6-dev-armhf-cross
	libssl-dev perl)

# The scripts call make themselves, with variables of their own.
unset MAKEFLAGS MFLAGS MAKELEVEL
mkdir -p "$CACHE/locks" "$OUT/logs"

say() {
	echo "==> $*" >&2
}

die() {
	echo "error: $*" >&2
	exit 1
}

# skip WHY: end a test that cannot run here.
skip() {
	echo "$*"
	exit 77
}

# step TITLE LOG COMMAND...: run a long command, with a sign of life every 15 s.
step() {
	local title=$1 log=$OUT/logs/$2.log start=$SECONDS shown=$SECONDS pid

	shift 2
	say "$title"
	# Bash would have a job in the background ignore Ctrl-C.
	(trap - INT; "$@") >"$log" 2>&1 </dev/null &
	pid=$!
	while kill -0 $pid 2>/dev/null; do
		sleep 0.1
		((SECONDS - shown >= 15)) || continue
		shown=$SECONDS
		printf '    %3d s: %.60s\n' $((SECONDS - start)) "$(tail -n 1 "$log")" >&2
	done
	wait $pid && return
	tail -n 40 "$log" >&2
	die "this step failed: $title. The whole log is $log"
}

# Print a short digest of standard input, to tell whether a cached thing is stale.
digest() {
	sha256sum | cut -c 1-16
}

# is_fresh DIR DIGEST: was DIR completed from inputs with this digest?
is_fresh() {
	[[ -f $1/.stamp && $(<"$1/.stamp") == "$2" ]]
}

# lock PATH [--shared]: keep others from this part of the cache until this shell, or subshell,
# ends. Locks have their own folder, since one that is deleted while held keeps nobody out.
lock() {
	local name=${1#"$CACHE"/} fd

	exec {fd}>>"$CACHE/locks/${name//\//-}"
	flock --nonblock "${@:2}" $fd && return
	say "Waiting for another job to finish with $name"
	flock "${@:2}" $fd
}

# refresh DIR DIGEST TITLE LOG COMMAND...: make DIR with a step, unless it is fresh.
# Of several jobs that ask at once, one makes it and the rest wait.
refresh() (
	! is_fresh "$1" "$2" || return 0
	lock "$1"
	! is_fresh "$1" "$2" || return 0
	rm -f "$1/.stamp"
	step "${@:3}"
	echo "$2" >"$1/.stamp"
)

# replace FILE COMMAND...: put its output in FILE, so that a reader gets all of the old or the new.
replace() {
	local new=$1.$BASHPID

	"${@:2}" >"$new"
	mv "$new" "$1"
}

# kmake FLAVOUR ARGS...: run kbuild against one of the cached kernels.
kmake() {
	make -C "$KERNEL_SRC" O="$CACHE/kernel-$KERNEL_SERIES-$1" -j"$JOBS" \
		ARCH="$ARCH" CROSS_COMPILE="$CROSS" \
		KBUILD_BUILD_USER=bench KBUILD_BUILD_HOST=bench "${@:2}"
}

# guest_make ARGS...: cross-compile programs for the guest. They are the same for every kernel.
guest_make() (
	lock "${WORK%/*}/guest"
	lock "$CACHE/sysroot-base" --shared
	make -C "$BENCH/guest" -j"$JOBS" O="${WORK%/*}/guest" CACHE="$CACHE" TRIPLET="$TRIPLET" "$@"
)

# The host's Debian mirror, and the host's suites unless SUITE names another.
apt_sources() {
	local keys=/usr/share/keyrings/debian-archive-keyring.gpg

	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' | sort -u |
		awk -v keys=$keys -v suite="${SUITE:-}" '
			$2 !~ /^(bookworm|trixie|stable|oldstable)(-security)?$/ { next }
			$1 !~ /debian/ || (suite && $2 ~ /-/) { next }
			{ print "deb [signed-by=" keys "]", $1, (suite ? suite : $2), "main" }'
}

# guest_apt ARGS...: apt-get for the guest, or for APT_ARCH, with a private state so that the
# host's is untouched.
guest_apt() (
	state=$CACHE/apt${SUITE:+-$SUITE}${APT_ARCH:+-$APT_ARCH}
	arch=${APT_ARCH:-$DEB_ARCH}

	lock "$state"
	mkdir -p "$state/lists/partial" "$state/archives/partial"
	[[ -f $state/status ]] || touch "$state/status"
	replace "$state/sources.list" apt_sources
	[[ -s $state/sources.list ]] || die "apt has no source for Debian 12 or 13"
	apt-get -q -o Dir::State="$state" -o Dir::State::status="$state/status" \
		-o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=/dev/null \
		-o Dir::Cache="$state" -o APT::Architecture="$arch" -o APT::Architectures="$arch" \
		-o Acquire::Languages=none -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "$@"
)
