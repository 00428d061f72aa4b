# SPDX-License-Identifier: GPL-2.0
"""oledctl run. Mostly differential: a program is run alone on a bare module, and then wrapped."""

import os
import re

import pytest

from golang import build_go
from pictures import DARK, LIT, blocks, boxes
from shell import TOP
from steps import Guest, Check, Step, expect, holds, prints, same, shows

USUAL = "ssd1306-128x64"
CHIPS = (USUAL, "096-4pin", "ssd1309-128x64", "ssd1305-128x32", "sh1106-128x64")
LARGER = ("sh1107-64x128", "ssd1327-128x128")
SERVERS = "grep -lx oledctl-run /proc/[0-9]*/comm | wc -l"
# The guest's i2ctransfer is static, and uses I2C_RDWR. This leaves the chip upside down and all lit.
SPOIL = "i2ctransfer -fy 1 w5@0x3c 0x00 0x20 0x01 0xc0 0xa5"
CONTRAST = "benchctl look 0 | cut -d ' ' -f 5"

is_lit = holds("something is lit", lambda s: s.glass.getbbox())


def prints_the_same(alone: Step, kinds: int) -> Check:
    def check(step: Step) -> None:
        expect(len(set(alone.out.splitlines())) >= kinds, f"too little was seen:\n{alone.out}")
        expect(step.out == alone.out, f"alone, it prints:\n{alone.out}")
    return check


def compare(guest: Guest, command: str, product: str = USUAL, kinds: int = 0,
            properties: str = "", user: str = "") -> None:
    guest.do(f"benchctl bare {product}")
    alone = guest.run(f"{command} && sleep 0.5")
    guest.plug(product, properties)
    guest.run(f"oledctl run {command}", prints_the_same(alone, kinds), shows(alone), user=user)


@pytest.mark.long
def test_random_streams(guest: Guest) -> None:
    for seed, product in enumerate((*CHIPS, "ssd1306-72x40", "ssd1306-96x16", "ssd1306-128x32")):
        compare(guest, f"client stream {product} {seed}", product, kinds=12)


@pytest.mark.long
def test_random_streams_on_the_larger_chips(guest: Guest) -> None:
    for seed, (product, rotation) in enumerate(zip(LARGER, (90, 180))):
        compare(guest, f"client stream {product} {seed}", product, kinds=12,
                properties=f"rotation = <{rotation}>;")


@pytest.mark.long
def test_the_ch1115_and_ssd1316(guest: Guest) -> None:
    for product in ("ch1115-128x64", "ssd1316-128x32"):
        compare(guest, f"client noise {product}", product)
        guest.run("true", is_lit)


def test_a_program_for_the_chip_that_is_really_there(guest: Guest) -> None:
    guest.do("benchctl bare sh1106-128x64")
    alone = guest.run("client noise sh1106-128x64 && sleep 0.5", is_lit)
    guest.plug(USUAL, really="sh1106-128x64")
    guest.run("oledctl run client noise sh1106-128x64", shows(alone))


@pytest.mark.long
def test_the_overlays_turns_do_not_turn_the_program(guest: Guest) -> None:
    for properties in ("rotation = <90>;", "rotation = <180>;", "rotation = <270>;",
                       "/delete-property/ solomon,com-invdir; solomon,segment-no-remap;",
                       "solomon,com-offset = <9>; solomon,com-lrremap; solomon,com-seq;",
                       "solomon,fbdev-bpp = <1>;", "solomon,fbdev-bpp = <16>;"):
        compare(guest, "client patches", properties=properties)
        guest.run("sleep 1", is_lit, shows(guest.steps[-1]))


@pytest.mark.long
def test_scrolling(guest: Guest) -> None:
    for product in CHIPS[:4]:
        guest.do(f"benchctl bare {product}")
        alone = guest.run(f"client scrolls {product}")
        guest.plug(product)
        guest.run(f"oledctl run client scrolls {product}", prints_the_same(alone, 12))


@pytest.mark.long
def test_an_ssd1327_scrolls_a_pixel_a_step(guest: Guest) -> None:
    """As in figures 9-16 and 9-17 of its data sheet."""
    guest.plug("ssd1327-128x128")
    guest.run("oledctl run client scrolls ssd1327-128x128 | xargs", prints("^1 2 3 2 1 0$"))


@pytest.mark.long
def test_probes_and_neighbours(guest: Guest) -> None:
    for product in (USUAL, "ssd1306-128x32", "sh1106-128x64", "sh1107-64x128"):
        guest.do(f"benchctl bare {product}")
        alone = guest.run(f"client probes {product}", prints("read: 5a", "quick: no answer"))
        guest.plug(product)
        guest.run(f"oledctl run client probes {product}", prints_the_same(alone, 8))


def test_every_call_that_reads_or_writes(guest: Guest) -> None:
    guest.do(f"benchctl bare {USUAL}")
    alone = guest.run("client calls && sleep 0.5", is_lit, prints(r"^pwrite64\(.*: 12, ", r"^pread64\(.*: 12, 46$"))
    guest.plug()
    # The program counts the clocks on the bus, so the driver has to be quiet.
    guest.do("oledctl clear; oledctl set background_traffic 0; sleep 1")
    guest.run("oledctl run client calls", prints_the_same(alone, 60), shows(alone))


def figure(step: Step, name: str) -> int:
    return int(dict(line.split(" ", 1) for line in step.out.splitlines())[name])


@pytest.mark.long
def test_luma_is_the_same_and_cheaper(guest: Guest) -> None:
    for chip in ("ssd1306", "sh1106"):
        guest.do(f"benchctl bare {chip}-128x64")
        alone = guest.run(f"luma_status.py {chip} --measure", is_lit)
        guest.plug(f"{chip}-128x64")
        guest.run(f"oledctl run luma_status.py {chip} --measure", shows(alone),
                  holds("it costs under 15%",
                        lambda s, a=alone: figure(s, "clocks") < 0.15 * figure(a, "clocks")),
                  holds("only whole frames show", lambda s: figure(s, "shown") == figure(s, "drawn")))


@pytest.mark.long
def test_luma_in_greys(guest: Guest) -> None:
    compare(guest, "luma_greys.py", "ssd1327-128x128", kinds=4)
    guest.steps[-1].checks.append(holds("it has 16 levels", lambda s: len(s.glass.getcolors()) == 16))


@pytest.mark.long
def test_slow_frames_show_whole(guest: Guest) -> None:
    for product in (USUAL, "sh1106-128x64", "sh1107-64x128"):
        guest.plug(product)
        guest.run(f"oledctl run client count_frames {product}", prints("^5 frames$"))


def test_heals(guest: Guest) -> None:
    guest.plug()
    guest.run("oledctl run client replug", holds("it is back in 5 s", lambda s: int(s.out) < 5000))


@pytest.mark.long
def test_junk(guest: Guest) -> None:
    for product in (*CHIPS, *LARGER):
        guest.plug(product)
        guest.run(f"oledctl run client junk {product} 2>&1", prints("^survived$"))
        guest.run(f"sleep 1; oledctl brightness; oledctl get errors; {SERVERS}",
                  prints("^127\n0\n0$"))


def test_needs_no_root_and_keeps_the_console_off(guest: Guest) -> None:
    guest.do("chmod 666 /dev/bench")
    compare(guest, "client patches", user="pi")
    guest.run(f"seq 20 >/dev/tty1; sleep 1; {SERVERS}", shows(guest.steps[-1]), prints("^0$"))
    guest.run("oledctl run echo fan", prints("^fan$"), user="guest",
              says=("no permission to use /dev/dri", "all the same"))


@pytest.mark.long
def test_children(guest: Guest) -> None:
    guest.do(f"benchctl bare {USUAL}")
    alone = guest.run("client patches; sleep 0.5", is_lit)
    for command in ("sh -c 'client patches; true'", "client background"):
        guest.plug()
        guest.run(f"oledctl run {command}; sleep 3; {SERVERS}", shows(alone), prints("^0$"))
    guest.run("oledctl run client reuse", prints("^plain$"))


@pytest.mark.long
def test_two_panels(guest: Guest) -> None:
    guest.plug()
    guest.do("benchctl second ssd1306-128x64; benchctl overlay '&i2c1 { #address-cells = <1>; "
             '#size-cells = <0>; oled@3d { compatible = "solomon,ssd1306-oled"; reg = <0x3d>; }; };\'')
    command = "sh -c 'oledctl console off; SECOND=1 client patches'"
    guest.run(f"oledctl run {command} 2>/dev/null", is_lit, slot=1)
    guest.run("SECOND=1 oledctl -p 1-003c run client patches", prints("busy"), status=1)


@pytest.mark.long
def test_a_script_that_switches_a_multiplexer(guest: Guest) -> None:
    cells = "#address-cells = <1>; #size-cells = <0>;"
    panel = 'oled@3c { compatible = "solomon,ssd1306-oled"; reg = <0x3c>; };'
    channels = " ".join(f"i2c@{number} {{ reg = <{number}>; {cells} {panel} }};" for number in (0, 1))
    guest.plug()
    guest.do(f"benchctl clear; client plug_behind_mux; benchctl overlay '&i2c1 {{ {cells} "
             f'mux@70 {{ compatible = "nxp,pca9548"; reg = <0x70>; {cells} {channels} }}; }};\'; sleep 1')
    guest.refuses("oledctl run two_channels.py 2>/tmp/advice; status=$?; cat /tmp/advice >&2; exit $status",
                  "1-0070 is a multiplexer", r"channel 7 is /dev/i2c-\d+", "Device or resource busy")
    guest.run("oledctl run two_channels.py $(sed -n 's|.*channel [01] is /dev/i2c-||p' /tmp/advice); sleep 1",
              shows(boxes((0, 0, 128, 8))))
    guest.run("true", shows(boxes((0, 56, 128, 64))), slot=1)


@pytest.mark.long
def test_status_and_signals(guest: Guest) -> None:
    guest.plug()
    guest.run("oledctl run sh -c 'echo $$; exit 7' & wait $!; echo $? $!",
              prints(r"^(\d+)\n7 \1$"))
    guest.run("oledctl run -- printf %s- --help -p -5", prints("^--help--p--5-$"))
    guest.refuses("oledctl run nonesuch", "cannot run nonesuch: No such file", status=127)
    guest.refuses("oledctl run /etc/passwd", "Permission denied", status=126)


def test_the_users_brightness_returns_however_it_ends(guest: Guest) -> None:
    """The last ending is that of a service which systemd kills, with the emulator too."""
    guest.plug()
    guest.do("oledctl brightness 99")
    for ending, status in (("-TERM $!", 143), ("-KILL $!", 137), ("-KILL $(pidof oledctl-run) $!", 137)):
        guest.run(f"oledctl run client off_and_dim & sleep 1.5; {CONTRAST}; oledctl brightness; kill {ending};"
                  f"wait $! 2>/dev/null; echo $?; sleep 0.5; {CONTRAST}; {SERVERS}",
                  prints(f"^1\n99\n{status}\n99\n0$"))


def test_a_daemon_that_closes_its_files(guest: Guest) -> None:
    """Its parent has gone, and it starts the drawing program later."""
    guest.plug()
    guest.run(f"LAUNCHED='sleep 3; client no_pump' oledctl run client daemon_launcher; sleep 1; {SERVERS}; "
              f"sleep 4; {SERVERS}", prints("^1\n0$"), shows(LIT))


def test_the_pump_is_on_unless_the_program_turns_it_off(guest: Guest) -> None:
    guest.plug()
    guest.run("oledctl run client no_pump", shows(LIT))
    guest.run("oledctl run client pump_off 2>&1 | cat", shows(DARK), prints("turned the charge pump off"))


def test_does_not_spoil_the_panel(guest: Guest) -> None:
    guest.plug()
    picture = blocks(31)
    guest.do("oledctl brightness 99")
    guest.run("oledctl run client off_and_dim", prints("^00000000 1$"), shows(DARK))
    guest.run(f"oledctl show {guest.file('next.png', picture)}", shows(picture),
              holds("the brightness is back", lambda s: s.view.contrast == 99))


def test_leaves_the_card_to_a_drm_program(guest: Guest) -> None:
    guest.plug()
    guest.run("timeout 1 oledctl run bounce", status=143, film=True)
    guest.steps[-1].checks.append(holds("it moves", lambda s: not same(s.film[-3].glass, s.glass)))


@pytest.mark.long
def test_says_what_it_cannot_do(guest: Guest) -> None:
    guest.plug()
    guest.do("cp /host/usr/bin/client /tmp/setuid; chmod 4755 /tmp/setuid")
    guest.run("oledctl run /tmp/setuid patches", prints("busy"), status=1, user="pi",
              says=("/tmp/setuid cannot be wrapped: it is setuid",))
    guest.run("oledctl run client never_on 2>&1 | cat", prints("never switched it on"))
    for product in ("sog12832b3-pump", "ssd1322-256x64"):
        guest.plug(product)
        guest.run("oledctl run echo fan", prints("^fan$"), says=("is on SPI", "ssd1306_drm"))


def stays_lit(step: Step) -> None:
    expect(same(step.film[0].glass, LIT), "its picture did not stay while it ran")


def test_a_static_program_has_the_chip_to_itself(guest: Guest) -> None:
    """Against the refresh, the status screen and a message. A copy of BusyBox is not the system's shell."""
    message = blocks(7)
    waits = f"sh -c '{SPOIL}; sleep 70; benchctl look 0 >&3'"
    says = prints("/tmp/busybox cannot be wrapped: it is statically linked", "leaves 1-003c to it")
    guest.plug()
    guest.do("cp /bin/busybox /tmp/busybox; oledctl status --items clock & status=$!; sleep 1")
    for launcher in ("", "python3 -c 'import subprocess, sys; subprocess.run(sys.argv[1:], close_fds=False)'"):
        guest.run(f"oledctl run {launcher} /tmp/busybox {waits} 2>&1 | cat; sleep 1; "
                  "oledctl get owner", stays_lit, says, prints("^the status screen$"), is_lit,
                  holds("the status screen is back", lambda s: not same(s.glass, LIT)))
    guest.do("kill $status; wait $status")
    for victims in ("$!", "$(pidof oledctl-run) $!"):
        guest.run(f"oledctl run /tmp/busybox sh -c '{SPOIL}; exec sleep 99' & sleep 1; "
                  f"oledctl show {guest.file('behind.png', message)}; benchctl look 0 >&3; "
                  f"kill -KILL {victims}; sleep 1; oledctl get background_traffic",
                  stays_lit, shows(message), prints("^1$"), says=("in use by oledctl-run",))


@pytest.mark.long
def test_a_go_program_has_the_chip_to_itself(guest: Guest) -> None:
    """The program lights every pixel, and then runs on past the time of the driver's next refresh."""
    build_go(guest.files / "go-lights", """
        package main

        import ("os"; "syscall"; "time"; "unsafe")

        const I2C_RDWR = 0x0707

        func main() {
            bus, _ := os.OpenFile("/dev/i2c-1", os.O_RDWR, 0)
            bytes := [...]byte{0x00, 0xa5}
            message := struct{ address, flags, length uint16; bytes *byte }{0x3c, 0, 2, &bytes[0]}
            transfer := struct{ messages unsafe.Pointer; count uint32 }{unsafe.Pointer(&message), 1}
            _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, bus.Fd(), I2C_RDWR, uintptr(unsafe.Pointer(&transfer)))
            if errno != 0 {
                panic(errno)
            }
            time.Sleep(80 * time.Second)
        }
    """, GOARCH=os.environ.get("ARCH", "arm64"), CGO_ENABLED="0")
    guest.plug()
    guest.do("oledctl status --items clock & status=$!; sleep 1")
    guest.run("oledctl run ./go-lights & sleep 70; benchctl look 0 >&3; wait $! && sleep 1 && oledctl get owner",
              stays_lit, prints("^the status screen$"), is_lit,
              holds("the status screen is back", lambda s: not same(s.glass, LIT)), says=("leaves 1-003c to it",))
    guest.do("kill $status; wait $status")


@pytest.mark.long
def test_a_program_that_goes_round_the_wrapper(guest: Guest) -> None:
    """The guest's shell is static, so the wrapper does not see what that starts."""
    before, after = blocks(5), blocks(6)
    guest.plug()
    guest.do(f"oledctl show {guest.file('message.png', before)}")
    guest.run(f"oledctl run sh -c '{SPOIL}; sleep 90; benchctl look 0 >&3' 2>&1 | cat",
              prints("statically linked", "I2C_RDWR"), shows(before), stays_lit)
    guest.run(f"oledctl show {guest.file('after.png', after)}", shows(after))
    guest.run(f"LAUNCHED='{SPOIL}' oledctl run client launcher 2>&1 | cat", shows(after), user="pi")
    # Neither a program that was wrapped nor one that leaves the bus alone costs a blink, or a word.
    last = guest.steps[-1]
    guest.run("(oledctl run sh -c 'client no_pump; :'; oledctl run busybox true; oledctl run client reuse) 2>&1 | cat",
              prints(r"\Aplain\n\Z"), holds("it did not blink", lambda s: s.view.blinks == last.view.blinks))
    # A script that draws, and runs a static tool for its fan between frames, blinks once and then at its end.
    script = guest.file("fan.py", b"""import subprocess
for _ in range(5):
    subprocess.run("/tmp/busybox i2cdetect -F 1".split())
    subprocess.run("client no_pump".split())
""")
    last = guest.run("cp /bin/busybox /tmp/busybox")
    guest.run(f"oledctl run python3 {script} 2>&1 | grep -c 'cannot be wrapped'", prints("^1$"), shows(LIT),
              holds("it blinked twice", lambda s, last=last: s.view.blinks == last.view.blinks + 2))


def test_with_no_panel_the_program_still_runs(guest: Guest) -> None:
    fan = """sh -c 'echo "fan$LD_PRELOAD"; exit 7'"""
    guest.plug()
    guest.run(f"oledctl -p 1-003d run {fan}", prints("^fan$"), status=7,
              says=("no panel is called '1-003d'", "running sh all the same"))
    guest.do("benchctl clear")
    guest.run(f"oledctl run {fan}", prints("^fan$"), status=7, says=("no panel found",), slot=None)


def test_a_stranger_is_not_let_in(guest: Guest) -> None:
    guest.plug()
    guest.do("oledctl run sh -c 'by_name.py; sleep 20' 2>/dev/null & sleep 3")
    guest.do("killall -STOP oledctl-run")
    guest.run("stranger.py", prints("^0 connections$"), user="guest")
    guest.run("killall -CONT oledctl-run; sleep 1", shows(LIT))
    guest.do("wait $!")


@pytest.mark.long
def test_a_program_hears_when_the_server_dies(guest: Guest) -> None:
    guest.plug()
    guest.run("oledctl run sh -c 'killall -STOP oledctl-run; (sleep 3; killall -9 oledctl-run) & by_name.py'",
              status=1, says=("Remote I/O error",))


@pytest.mark.long
def test_libc_opened_by_name(guest: Guest) -> None:
    guest.plug()
    guest.refuses("by_name.py", "Device or resource busy")
    guest.run("oledctl run by_name.py", shows(LIT))


def test_debug(guest: Guest) -> None:
    guest.plug()
    guest.run("oledctl run --debug by_name.py", shows(LIT), says=(
        "1-003c: standing in for its SSD1306",
        "1-003c: write 00 8d 14 a5 af; display on; all lit on\n",
        "1-003c: frame shown; 8192 pixels are lit"))
    guest.run("oledctl run --debug client probes >/dev/null", says=(
        "1-003c: read 46\n", "1-003d: no panel; left to the bus", r"; \d+ bytes to RAM; ", "awaits an argument"))


@pytest.mark.long
def test_in_a_container(guest: Guest) -> None:
    """With the nodes that the manual's command gives it."""
    manual = (TOP / "Documentation/programs.md").read_text()
    real = {"/dev/oled/card": "/dev/dri/card0", "/dev/oled/fb": "/dev/fb0"}
    nodes = " ".join(f"{real.get(name, name)}:{name}" for name in re.findall(r"--device (/\S+)", manual))
    draw = guest.file("draw.py", b"import ssd1306_drm as o; d = o.Oled(persist=True); d.contrast(9); "
                                 b"d.display(o.Image.new('1', d.size, 1))")
    guest.do(f"benchctl bare {USUAL}")
    alone = guest.run("luma_status.py >/dev/null; sleep 0.5", is_lit)
    guest.plug()
    guest.refuses("container /dev/i2c-1 -- by_name.py", "Device or resource busy")
    guest.refuses("container /dev/i2c-1 -- oledctl run by_name.py", "A container needs --device")
    guest.run(f"container {nodes} -- 'oledctl run luma_status.py; sleep 0.5; :'", shows(alone))
    guest.run(f"container {nodes} -- python3 {draw}; sleep 0.5", shows(LIT))
    guest.run("container /dev/dri/card0 /dev/fb0 -- oledctl clear", shows(DARK))
