# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# pytest: programs
# Run Debian's programs on the bench and check what the glass shows.

# shellcheck source=tests/bench/rig/lib.sh
. "$(dirname "$0")/../../bench/rig/lib.sh"
# shellcheck source=tests/bench/rig/slim.sh
. "$RIG/slim.sh"

here=$TOP/tests/system/programs
media=$WORK/programs/media

# slim_root NAME PATH...: make a root for "boot -r programs-NAME".
slim_root() (
	dir=$CACHE/sysroot-programs-$1

	shift
	stamp=$(cat - "$CACHE"/sysroot-{base,programs}/.stamp <<<"$*" | digest)
	lock "$dir"
	is_fresh "$dir" "$stamp" && return
	rm -rf "$dir"
	mkdir -p "$dir/$LIBS"
	cp -a --parents "$@" "$dir"
	mapfile -t files < <(find "$dir" -type f)
	add_libraries "$dir" "${files[@]}"
	pack_on_base "$dir" "$stamp"
)

make_roots() {
	cd "$CACHE/sysroot-programs" || exit
	local udev=(usr/bin/udevadm usr/lib/systemd/systemd-udevd usr/lib/udev/rules.d)
	local gstreamer=(usr/bin/gst-launch-1.0 "$LIBS/gstreamer1.0"
		"$LIBS"/gstreamer-1.0/libgst{coreelements,playback,typefindfunctions}.so
		"$LIBS"/gstreamer-1.0/libgst{y4mdec,videoconvertscale,kms,waylandsink}.so)

	slim_root fbi "${udev[@]}" usr/bin/fbi etc/fonts usr/share/{fontconfig,fonts}
	slim_root ffmpeg "${udev[@]}" usr/bin/ffmpeg
	slim_root mpv "${udev[@]}" usr/bin/mpv
	slim_root kmssink "${udev[@]}" "${gstreamer[@]}"
	slim_root weston "${udev[@]}" "${gstreamer[@]}" usr/bin/weston usr/share/{X11/xkb,libinput} \
		"$LIBS"/{libweston-*/drm-backend.so,weston/{kiosk,fullscreen}-shell.so}
}

set_up() {
	"$RIG/build" plain
	"$RIG/sysroot" programs
	step "Picking out each program's files" programs-roots make_roots
	mkdir -p "$media" "$OUT/programs"
}

# shows CASE PICTURE...: the case, from guest.sh, must show these pictures and no others, and the
# model must report no misuse of the chip. The second glass has rows that are no power of two
# long, and is not at the start of RAM.
shows() {
	local size film

	for size in 128x64 72x40; do
		film=$OUT/programs/$1-ssd1306-$size
		rm -rf "$film"
		/usr/bin/python3 "$here/pictures.py" make $size "$media"
		BOOT_TIMEOUT=300 "$RIG/boot" -o ssd1306-$size -r "programs-${1%%_*}" -f "$media" \
			-f "$here/guest.sh" -f "$TOP/tools/udev/72-ssd1306-drm.rules" \
			"sh /host/guest.sh ssd1306-$size $1" | tee "$film.log"
		/usr/bin/python3 "$here/pictures.py" check $size "$film" "${@:2}"
		grep -q 'at shutdown: .* reports 0,' "$film.log"
	done
}

test_fbi() { shows fbi_shows_a_picture idle still; }
test_ffmpeg() { shows ffmpeg_shows_a_picture_and_a_clip idle still one two three; }
test_mpv() { shows mpv_plays_a_clip idle one two three idle; }
test_kmssink() { shows kmssink_plays_a_clip idle one two three idle; }
test_weston() { shows weston_on_the_panels_seat_shows_a_client idle one two three idle; }
test_weston_on_seat0() { shows weston_on_seat0_leaves_the_panel_alone idle; }
test_weston_without_the_rule() { shows weston_on_seat0_takes_it_without_the_rule idle one two three idle; }
