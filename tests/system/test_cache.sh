# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Two checkouts can share a cache, with a stand-in for apt-get and a kernel of no code.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../bench/rig/lib.sh"

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
export ARCH=arm64 SSD1306_CACHE=$tmp/cache KERNEL_SERIES=6.12 PATH=$tmp/bin:$PATH STAGE=$tmp

# shellcheck disable=SC2016
make_fakes() {
	cd "$tmp" || exit
	mkdir -p {a,b}/tests/bench bin linux-source-6.12 deb/{DEBIAN,usr/src,usr/lib}
	cp -r "$RIG" a/tests/bench
	cp -r "$RIG" b/tests/bench
	printf '%s\n' 'allnoconfig: ; cp $(KCONFIG_ALLCONFIG) $(O)/.config' 'modules: ;' \
		'Image: ; echo built $(notdir $(O)) >>$(STAGE)/log; sleep 1' >linux-source-6.12/Makefile
	tar -cJf deb/usr/src/linux-source-6.12.tar.xz linux-source-6.12
	printf '%s\n' 'Package: fake' 'Version: 1' 'Architecture: all' >deb/DEBIAN/control
	chmod 755 deb/DEBIAN
	dpkg-deb -b deb fake.deb &>/dev/null
	cat >bin/apt-get <<-'END'
	#!/bin/bash
	[[ $1 != indextargets ]] || exec echo file:/debian bookworm
	mkdir "$STAGE/busy" || echo overlap >>"$STAGE/log"
	case $* in
	*download*) echo fetched source >>"$STAGE/log"; cp "$STAGE/fake.deb" . ;;
	*install*) echo fetched base >>"$STAGE/log"; cp "$STAGE/fake.deb" "$SSD1306_CACHE"/*.debs ;;
	esac
	sleep 0.5
	rmdir "$STAGE/busy"
	END
	# So that the stand-in is not asked for packages that this host lacks.
	printf '%s\n' '#!/bin/sh' 'echo install ok installed' >bin/dpkg-query
	chmod +x bin/{apt-get,dpkg-query}
}

start() {
	"$@" >>output 2>&1 || echo "failed $*" >>log &
}

test_each_thing_is_made_once() {
	make_fakes
	start a/tests/bench/rig/kernel plain
	# The rest come late, when the first has cleared away what an older source had built.
	for ((tries = 0; tries < 300; tries++)); do
		! grep -qs . log || break
		sleep 0.1
	done
	start b/tests/bench/rig/kernel plain
	start b/tests/bench/rig/kernel debug
	start a/tests/bench/rig/sysroot base
	start b/tests/bench/rig/sysroot base
	wait
	sort log | diff - <(printf '%s\n' 'built kernel-6.12-'{debug,plain} 'fetched '{base,source})
}
