# SPDX-License-Identifier: GPL-2.0
"""Who has the panel, by the rule at the top of drivers/arbiter.c, with the real programs."""

import pytest

from pictures import blocks
from reader import has, lacks
from steps import Check, Guest, prints, shows
from test_status import ADDRESS, status
from test_status_sleep import ALARM, is_off
from test_stays import NONE_LEFT, mark_console, shows_console

DEVICE = "/sys/bus/i2c/devices/1-003c"
PICTURES = {"1": blocks(51), "2": blocks(52)}
MENU = b"""
import signal, sys
sys.modules["luma"] = None
import ssd1306_drm
from PIL import Image

device = ssd1306_drm.Oled(persist="persist" in sys.argv)
device.display(Image.open(sys.argv[1]))
signal.signal(signal.SIGUSR1, lambda *_: device.hide())
signal.signal(signal.SIGUSR2, lambda *_: sys.exit())
while True:
    signal.pause()
"""
# As "fbset -depth 16" does: FBIOGET_VSCREENINFO, and then FBIOPUT_VSCREENINFO.
FBSET_16 = b"""
import fcntl
fb, var = open("/dev/fb0"), bytearray(160)
fcntl.ioctl(fb, 0x4600, var)
var[24] = 16
fcntl.ioctl(fb, 0x4601, var)
"""

BEHIND = "1-003c is in use by %s; this will show when that program ends"


def give_files(guest: Guest) -> None:
    guest.file("menu.py", MENU)
    for number, picture in PICTURES.items():
        guest.file(f"{number}.png", picture)
        guest.file(f"{number}.grey", picture.convert("L").tobytes())
        guest.file(f"{number}.xrgb", picture.convert("RGBX").tobytes())


def test_the_console_follows_a_kms_program(guest: Guest) -> None:
    give_files(guest)
    with status(guest):
        mark_console(guest)
        guest.run("sleep 1; oledctl console", shows_console)
        for signal in ("TERM", "KILL"):
            guest.do("{ cat 1.grey; exec sleep 2; } | oledctl play & export player=$!")
            guest.run("sleep 1", shows(PICTURES["1"]))
            guest.run(f"kill -{signal} $player; sleep 0.3", shows_console)
            guest.do("sleep 1")


def test_a_quiet_program_follows_the_console(guest: Guest) -> None:
    give_files(guest)
    with status(guest, "--hold 1"):
        mark_console(guest)
        guest.do("sleep 1; exec 5<>/dev/fb0; cat 1.xrgb >&5")
        guest.run("oledctl console; sleep 0.5", shows_console)
        guest.run("oledctl console off; sleep 2", shows(PICTURES["1"]))
        guest.do("exec 5>&-")
        guest.run("sleep 0.5", has(ADDRESS))


def test_a_message_waits_behind_a_kms_program(guest: Guest) -> None:
    give_files(guest)
    programs = ("{ echo one; sleep 4; echo two; } | oledctl text --follow --hold 1",
                "oledctl run sh -c 'client noise; sleep 4; client patches'")
    with status(guest, "--hold 2"):
        for program, hold in zip(programs, ("forever", "3")):
            guest.do(f"{program} >/dev/null & sleep 1")
            drawn = guest.run("true", lacks(ADDRESS))
            guest.run(f"oledctl show --hold {hold} 1.png", shows(drawn), says=(BEHIND % r"oledctl\S*",), user="pi")
            guest.do("wait $!")
            guest.run("sleep 2", shows(PICTURES["1"]))
        guest.run("sleep 3", has(ADDRESS))


@pytest.mark.long
def test_a_second_kms_command_takes_the_place_of_the_first(guest: Guest) -> None:
    give_files(guest)
    guest.plug()
    guest.do("{ cat 1.grey; sleep 3; } | oledctl play & sleep 1")
    guest.do("for n in 1 2 3 4 5 6; do cat 2.grey; sleep 1; done | oledctl play 2>/tmp/second &")
    guest.run("sleep 1; cat /tmp/second", shows(PICTURES["1"]), prints(BEHIND % "oledctl"))
    guest.run("sleep 3", shows(PICTURES["2"]))
    guest.run("oledctl show 1.png; sleep 1", shows(PICTURES["2"]), says=(BEHIND % "oledctl",))
    guest.run("sleep 2", shows(PICTURES["1"]))


def test_list_says_who_has_the_panel(guest: Guest) -> None:
    def owner_is(owner: str) -> Check:
        return prints(rf"\A1-003c\n +health +ok\n +owner +{owner}\n")

    give_files(guest)
    with status(guest):
        guest.run("sleep 1; oledctl list", owner_is("the status screen"), user="guest")
        guest.run("oledctl clear; oledctl list", owner_is("a message"))
        guest.run("cat 1.xrgb >/dev/fb0; oledctl list", owner_is("a program on the framebuffer device"))
        guest.run("oledctl console; oledctl list", owner_is("the console"))
        guest.run("timeout 1 bounce & sleep 0.5; oledctl list", owner_is("bounce, through KMS"))
    guest.run("oledctl console off; oledctl list", owner_is("nobody"))


@pytest.mark.long
def test_a_python_menu_stays_while_it_runs(guest: Guest) -> None:
    give_files(guest)
    with status(guest, "--hold 5 --interval 3600"):
        guest.do("sleep 2; python3 menu.py 1.png & export menu=$!")
        guest.run("sleep 12; kill -USR1 $status; sleep 1; oledctl get owner", shows(PICTURES["1"]),
                  prints("^a program$"))
        guest.run("kill -USR1 $menu; sleep 12; oledctl power", is_off, prints("^off$"))
        guest.run("oledctl power on", shows(PICTURES["1"]), user="pi")
        # As "systemctl stop" does it, with no time for Python to clean up.
        guest.run("kill $menu; sleep 0.5", has(ADDRESS))


@pytest.mark.long
def test_a_python_picture_that_persists_is_a_message(guest: Guest) -> None:
    give_files(guest)
    no_cleanup = guest.file("no_cleanup.py", MENU.replace(b"while", b"device.cleanup = lambda: None\nwhile"))
    with status(guest, "--hold 5"):
        for program in ("menu.py 1.png persist", f"{no_cleanup} 1.png"):
            guest.do(f"python3 {program} & export menu=$!")
            guest.run("sleep 10; kill -USR2 $menu; sleep 3", shows(PICTURES["1"]))
            guest.run("sleep 4", has(ADDRESS))


def test_an_fbdev_program_keeps_its_picture(guest: Guest) -> None:
    give_files(guest)
    with_a_row = PICTURES["1"].copy()
    with_a_row.paste(0, (0, 0, 128, 1))
    with status(guest, "--hold 5"):
        guest.do("sleep 1; exec 5<>/dev/fb0; cat 1.xrgb >/dev/fb0")
        guest.run("sleep 12; head -c 512 /dev/zero >&5; sleep 1", shows(with_a_row))
        guest.do("exec 5>&-")
        guest.run("sleep 6", has(ADDRESS))


def test_the_consoles_turn(guest: Guest) -> None:
    with status(guest, "--hold 2"):
        mark_console(guest)
        guest.run("sleep 2; oledctl console; sleep 6", shows_console, user="pi")
        guest.run("kill -USR1 $status; sleep 0.5", has(ADDRESS))
        guest.run(f"echo 0 >{DEVICE}/console_hidden", shows_console, user="pi")
        guest.run("sleep 6", shows_console)
        guest.run("oledctl clear; sleep 4", has(ADDRESS))
        guest.run("oledctl console; oledctl console off; sleep 1", has(ADDRESS))


def test_a_message_is_held(guest: Guest) -> None:
    give_files(guest)
    with status(guest, "--hold 2 --interval 600"):
        guest.run("sleep 1; oledctl show --hold 8 1.png; sleep 6; [ $(pidof oledctl) = $status ]",
                  shows(PICTURES["1"]))
        guest.run("sleep 4", has(ADDRESS))
        held = guest.run("oledctl text --hold forever Disk FAILED", lacks(ADDRESS), user="pi")
        guest.run(f"kill $status; sleep 1; {NONE_LEFT}", shows(held))
        guest.do("oledctl status --hold 2 --interval 600 & export status=$!")
        guest.run("oledctl text --follow </dev/null; sleep 60", shows(held))
        guest.run("kill -USR1 $status; sleep 0.5", has(ADDRESS))
        guest.run("oledctl text --hold forever Again; oledctl clear; sleep 4", has(ADDRESS))
        guest.run("oledctl text --hold forever Again; sleep 0.1; oledctl clear --hold 0; sleep 0.2", has(ADDRESS))
    guest.refuses("oledctl text --hold soon Hello", "--hold must be forever, or seconds", status=2)


def test_power_tells_the_truth_of_a_sleeping_panel(guest: Guest) -> None:
    with status(guest, "--sleep 3 --interval 3600"):
        guest.run("sleep 5; oledctl power", is_off, prints("^off$"), user="pi")
        guest.run("oledctl power on; sleep 1; oledctl power", has(ADDRESS), prints("^on$"), user="pi")
        guest.run("sleep 4; kill -9 $status; oledctl list", is_off, prints("power +off$"))
        guest.run("oledctl power on", has(ADDRESS), user="pi")


@pytest.mark.long
def test_a_console_of_another_depth_leaves_a_message(guest: Guest) -> None:
    give_files(guest)
    guest.plug()
    depth = "cat /sys/class/graphics/fb0/bits_per_pixel"
    guest.run(f"chvt 2; chvt 1; python3 {guest.file('fbset.py', FBSET_16)}; {depth}", prints("^16$"))
    guest.run(f"oledctl show 1.png; chvt 2; sleep 1; {depth}", shows(PICTURES["1"]), prints("^32$"))
    guest.do("chvt 1")


@pytest.mark.long
def test_a_long_interval_misses_no_button_or_dip(guest: Guest) -> None:
    with status(guest, "--sleep 2 --interval 3600 --button /dev/input/event0"):
        guest.run("sleep 4", is_off)
        guest.do("benchctl button & export button=$!; sleep 0.2; chmod 644 /dev/input/event0; sleep 0.5")
        guest.run("kill -USR1 $button; sleep 1; kill $button", has(ADDRESS))
        guest.run("sleep 4", is_off)
        guest.run(f"echo 1 >{ALARM}; sleep 1.5; echo 0 >{ALARM}; sleep 0.5", has(ADDRESS))
