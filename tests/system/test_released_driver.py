# SPDX-License-Identifier: GPL-2.0
"""After an upgrade, the new oledctl and Python module meet the 1.2.0 driver until the reboot."""

import pytest

from pictures import DARK, blocks
from reader import has
from shell import RIG, prepare, work_folder
from steps import Guest, holds, prints, shows

pytestmark = pytest.mark.long

RELEASE = "d30d19f"
MODULES = ("ssd1306_drm", "ssd1306_drm_i2c", "ssd1306_drm_spi")
UNLOAD = f"benchctl clear; rmmod {' '.join(reversed(MODULES))} 2>/dev/null"
PYTHON = b"""
import os, sys
sys.modules["luma"] = None
import ssd1306_drm
from PIL import Image

device = ssd1306_drm.Oled(persist="persist" in sys.argv)
device.display(Image.open("old.png"))
os.system("benchctl look 0 >&3")
device.hide()
os.system("benchctl look 0 >&3")
device.show()
"""


def test_on_the_driver_of_1_2_0(guest: Guest) -> None:
    picture = blocks(71)
    prepare(RIG / "released-driver", RELEASE)
    for name in MODULES:
        guest.file(f"{name}.ko", (work_folder() / f"driver-{RELEASE}/{name}.ko").read_bytes())
    guest.file("old.png", picture)
    guest.do("; ".join([UNLOAD, *(f"insmod {name}.ko" for name in MODULES)]))
    guest.do("benchctl attach ssd1306-128x64 ssd1306-128x64 ''; be_a_pi")
    guest.run("[ ! -e /sys/bus/i2c/devices/1-003c/display_on ] && oledctl show old.png", shows(picture))
    guest.run("oledctl clear; oledctl show --hold forever old.png", shows(picture), says=("until a reboot",))
    guest.run("oledctl power off; oledctl power; oledctl power on; oledctl power", shows(picture),
              prints(r"\Aoff\non\n\Z"))
    drew_and_hid = holds("it drew, and then hid", lambda s: (s.film[0].glass.tobytes(), s.film[1].on) ==
                         (picture.tobytes(), False))
    guest.run(f"python3 {guest.file('old.py', PYTHON)}", drew_and_hid, shows(DARK))
    guest.run("python3 old.py persist", drew_and_hid, shows(picture))
    guest.run("oledctl run client noise", holds("it drew", lambda s: s.glass.tobytes() != picture.tobytes()))

    guest.do("oledctl status --hold 5 & export status=$!")
    guest.run("sleep 2", has("192.168.1.23"))
    guest.run("oledctl show old.png; sleep 3", shows(picture))
    guest.run("kill -USR1 $status; sleep 0.5", has("192.168.1.23"))
    guest.run("oledctl console; sleep 1; oledctl get console", prints("^tty1$"))
    guest.do(f"kill $status; wait $status; be_no_pi; {UNLOAD}")
