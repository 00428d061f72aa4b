# SPDX-License-Identifier: GPL-2.0
"""Who has the panel, by the rule at the top of drivers/screen.c, with the real programs."""

import pytest

from pictures import DARK, blocks
from reader import has, lacks
from steps import Guest, holds, prints, shows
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

# How each one draws picture {n}, and the signal that ends it normally.
ACTORS = {
    "master": ("{{ cat {n}.grey; exec sleep 30; }} | oledctl play", "TERM"),
    "fbdev": ("sh -c 'exec 3>/dev/fb0; cat {n}.xrgb >&3; exec sleep 30'", "TERM"),
    "python": ("python3 menu.py {n}.png", "USR2"),
    "message": ("oledctl show --hold 7 {n}.png", "TERM"),
    "console": ("oledctl console", "TERM"),
    "status": ("oledctl status --hold 7 --items host --steady {invert}", "TERM"),
}

# The panel starts dark. Each entry is what it shows at four moments: once both have started; after the hold time;
# after the second has ended; and after the first has. 1 and 2 are their pictures, C is the console, and - is dark.
# After a slash comes the outcome when both are killed, if that differs. The first to start is at the left.
RULE = """
           master     fbdev      python     message    console  status
master     111-       1112       111-/1112  111-       111C     111C/1112
fbdev      2211       2222       22--/2222  2222       CCCC     1111
python     221-/2211  2222       22--/2222  2222       CCCC     111-/1111
message    2211       2222       22--/2222  2222       CCCC     12CC/1222
console    22CC       2222       22--/2222  2222       CCCC     CCCC
status     221C/2211  221C/2211  221C/2211  211C/2111  CCCC     221C/2211
"""


def give_files(guest: Guest) -> None:
    guest.file("menu.py", MENU)
    guest.file("dark.png", DARK)
    for number, picture in PICTURES.items():
        guest.file(f"{number}.png", picture)
        guest.file(f"{number}.grey", picture.convert("L").tobytes())
        guest.file(f"{number}.xrgb", picture.convert("RGBX").tobytes())


def start(guest: Guest, actor: str, number: str) -> None:
    command = ACTORS[actor][0].format(n=number, invert="--invert" if number == "2" else "")
    guest.do(f"{command} 2>/dev/null & export pid{number}=$!; sleep 2")


def play_row(guest: Guest, first: str, killed: bool) -> None:
    heading, *rows = (line.split() for line in RULE.strip().splitlines())
    give_files(guest)
    guest.plug()
    screens = {}
    for number in "12":
        start(guest, "status", number)
        screens[number] = guest.run(f"kill -9 $pid{number}", holds("it drew", lambda s: s.glass.getbbox()))

    for second, entry in zip(heading, next(row[1:] for row in rows if row[0] == first)):
        checks = {number: shows(screens[number] if actor == "status" else PICTURES[number])
                  for number, actor in (("1", first), ("2", second))} | {"C": shows_console, "-": shows(DARK)}
        ends = [f"kill -{'KILL' if killed else ACTORS[actor][1]} $pid{number} 2>/dev/null; sleep 1"
                for number, actor in (("2", second), ("1", first))]
        guest.plug()
        mark_console(guest)
        guest.do("oledctl show --hold 0 dark.png")
        start(guest, first, "1")
        start(guest, second, "2")
        for command, outcome in zip([":", "sleep 8", *ends], entry.split("/")[-killed]):
            guest.run(f": {first} and then {second}; {command}", checks[outcome])
        guest.do("killall -q sleep; wait")


@pytest.mark.long
def test_every_pair_ending_normally(guest: Guest) -> None:
    for first in ACTORS:
        play_row(guest, first, killed=False)


@pytest.mark.long
def test_every_pair_killed(guest: Guest) -> None:
    for first in ACTORS:
        play_row(guest, first, killed=True)


@pytest.mark.long
def test_a_python_menu_stays_while_it_runs(guest: Guest) -> None:
    give_files(guest)
    with status(guest, "--hold 5 --interval 3600"):
        guest.do("sleep 2; python3 menu.py 1.png & export menu=$!")
        guest.run("sleep 12; kill -USR1 $status; sleep 1", shows(PICTURES["1"]))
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
        guest.run("sleep 60", shows(held))
        guest.run("kill -USR1 $status; sleep 0.5", has(ADDRESS))
        guest.run("oledctl text --hold forever Again; oledctl clear; sleep 4", has(ADDRESS))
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
