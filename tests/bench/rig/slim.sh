# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Cutting a sysroot down to what one test runs. A whole one is slow to boot, or exceeds the RAM.

LIBS=usr/lib/$TRIPLET

needed_by() {
	{ "${CROSS}readelf" -d "$@" 2>/dev/null || true; } |
		sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' | sort -u
}

# add_libraries DIR FILE...: copy what they are linked with, from the sysroot that we are in.
add_libraries() {
	local name path

	for name in $(needed_by "${@:2}"); do
		[[ ! -e $1/$LIBS/$name && ! -e $CACHE/sysroot-base/$LIBS/$name ]] || continue
		# Some are in folders of their own, which maintainer scripts would link to.
		path=$(find "$LIBS" -maxdepth 2 -name "$name" -print -quit)
		[[ $path ]] || die "no package has $name"
		cp -L "$path" "$1/$LIBS"
		add_libraries "$1" "$path"
	done
}

# pack_on_base DIR DIGEST: make the image that "boot -r" takes.
pack_on_base() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0) |
		replace "$1.cpio" cat "$CACHE/sysroot-base.cpio" -
	echo "$2" >"$1/.stamp"
}
