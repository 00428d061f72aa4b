# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The programs' packages do not fit in the guest's RAM, so each boot gets only what it runs.

LIBS=usr/lib/aarch64-linux-gnu

needed_by() {
	{ "${CROSS}readelf" -d "$@" 2>/dev/null || true; } | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' | sort -u
}

# add_libraries FROM TO: copy what the files in TO are linked with, and so on.
add_libraries() {
	local files name path

	mapfile -t files < <(find "$2" -type f)
	while ((${#files[@]})); do
		set -- "$1" "$2" "$(needed_by "${files[@]}")"
		files=()
		for name in $3; do
			[[ ! -e $CACHE/sysroot-base/$LIBS/$name && ! -e $2/$LIBS/$name ]] || continue
			# Some are in folders of their own, which maintainer scripts would link to.
			path=$(find "$1/$LIBS" -maxdepth 2 -name "$name" -print -quit)
			[[ $path ]] || die "no package has $name"
			cp -L "$path" "$2/$LIBS"
			files+=("$path")
		done
	done
}

# slim_root NAME PATTERN...: make a root for "boot -r programs-NAME", of base and these paths.
slim_root() {
	local from=$CACHE/sysroot-programs dir=$CACHE/sysroot-programs-$1 stamp

	shift
	stamp=$({ echo "$*"; stat -c %Y "$from.cpio" "$CACHE/sysroot-base.cpio"; } | digest)
	is_fresh "$dir" "$stamp" && return
	rm -rf "$dir"
	mkdir -p "$dir/$LIBS"
	# shellcheck disable=SC2048,SC2086
	(cd "$from" && cp -a --parents $* "$dir")
	add_libraries "$from" "$dir"
	(cd "$dir" && find . | cpio --quiet -o -H newc -R 0:0) |
		cat "$CACHE/sysroot-base.cpio" - >"$dir.cpio"
	echo "$stamp" >"$dir/.stamp"
}
