# SPDX-License-Identifier: GPL-2.0
"""Debian's Plymouth holds the card, as it does on a Pi at boot and at shutdown."""

import pytest

from pictures import LIT, blocks
from shell import RIG, prepare, work_folder
from steps import Guest, holds, prints, shows

pytestmark = pytest.mark.long

THEME = b"""[Plymouth Theme]\nModuleName=script\n[script]\nImageDir=/\nScriptFile=/host/files/white.script\n"""
# Plymouth 22 crashes on a script that has no sprite.
WHITE = b"sprite = Sprite(); Window.SetBackgroundTopColor(1, 1, 1); Window.SetBackgroundBottomColor(1, 1, 1);\n"


def show_splash(guest: Guest, mode: str) -> None:
    guest.do(f"plymouthd --mode={mode} --kernel-command-line='splash plymouth.ignore-udev "
             "plymouth.ignore-serial-consoles' </dev/null >/dev/null 2>&1")
    guest.run("plymouth show-splash; sleep 2; cat /sys/bus/i2c/devices/1-003c/drm_master", shows(LIT),
              prints("^plymouthd$"))


def test_pictures_show_when_the_splash_ends(guest: Guest) -> None:
    prepare(RIG / "plymouth")
    guest.file("plymouth.tar", (work_folder() / "plymouth/files.tar").read_bytes())
    guest.file("white.plymouth", THEME)
    guest.file("white.script", WHITE)
    picture = guest.file("splash.png", blocks(61))
    guest.do("tar -xf plymouth.tar -C /; mkdir -p /run/plymouth /usr/share/plymouth/themes; "
             "cp white.plymouth /usr/share/plymouth/themes/default.plymouth")

    guest.plug()
    wrapped = guest.run("oledctl run client noise", holds("it drew", lambda s: s.glass.getbbox()))
    for mode in ("boot", "shutdown"):
        guest.plug()
        show_splash(guest, mode)
        guest.run(f"timeout 0.9 oledctl show {picture}", shows(LIT), says=("in use by plymouthd",), user="pi")
        guest.run("plymouth quit; sleep 1", shows(blocks(61)))

        show_splash(guest, mode)
        guest.do("su pi -c \"exec /host/usr/bin/oledctl run sh -c '/host/usr/bin/client noise; touch /tmp/drawn; "
                 "exec sleep 30'\" 2>/dev/null & export program=$!")
        guest.run("sleep 2; rm /tmp/drawn", shows(LIT))
        guest.run("plymouth quit; sleep 1", shows(wrapped))
        guest.run("kill $program; sleep 1", shows(wrapped))
