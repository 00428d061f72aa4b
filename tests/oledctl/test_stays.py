# SPDX-License-Identifier: GPL-2.0
"""The picture outlasts oledctl and the console, and the console can be had back."""

import pytest

from pictures import DARK, blocks, gif, gif_frame
from steps import Guest, holds, prints, same, shows

ONE, TWO = blocks(11), blocks(12)
NOISE = "seq 20 >/dev/tty1; echo '<0>kernel message' >/dev/tty0; sleep 1"
NONE_LEFT = "! cat /proc/[0-9]*/comm 2>/dev/null | grep oledctl"
# In the kernel's 8x8 font, a reversed space is a solid cell. The cursor is hidden.
CONSOLE_MARK = r"printf '\033[?25l\033[H\033[J\033[2;3H\033[7m \033[m' >/dev/tty%d"
HDMI = """&{/} { #address-cells = <1>; #size-cells = <1>; framebuffer@3d000000 {
    compatible = "simple-framebuffer"; reg = <0x3d000000 0x20000>;
    width = <160>; height = <120>; stride = <640>; format = "x8r8g8b8"; }; };"""

shows_console = holds("the console's mark shows", lambda s: s.glass.getbbox() == (16, 8, 24, 16))
is_steady = holds("the glass never changed", lambda s: all(same(v.glass, s.glass) for v in s.film))


def mark_console(guest: Guest, tty: int = 1) -> None:
    guest.do(CONSOLE_MARK.replace("%d", str(tty)))


def start(guest: Guest) -> None:
    guest.plug()
    guest.file("one.png", ONE)
    guest.file("two.png", TWO)
    guest.do(r"printf '\033c' >/dev/tty1")


def test_for_root_and_group_video(guest: Guest) -> None:
    flash = guest.file("flash.gif", gif(gif_frame(ONE, delay=50)))
    for user in ("", "pi"):
        start(guest)
        guest.run(NOISE, holds("the console draws", lambda s: len(s.film) > 3), film=True)
        first = guest.run("oledctl show one.png", shows(ONE), user=user)
        stayed_lit = holds("the panel stayed lit", lambda s, f=first: s.view.blinks == f.view.blinks)
        guest.run(f"{NOISE}; chvt 2; chvt 1; clear >/dev/tty1; sleep 1; oledctl list; {NONE_LEFT}",
                  shows(ONE), is_steady, prints("console +none$", "programs +none$"), film=True)
        guest.run("oledctl show two.png & oledctl show two.png && wait $!", shows(TWO), user=user)
        guest.run(f"oledctl play {flash}; sleep 1", shows(TWO), stayed_lit,
                  holds("it played", lambda s: any(same(v.glass, ONE) for v in s.film)), film=True)
        mark_console(guest)
        guest.run("oledctl console; sleep 0.5; oledctl get console", shows_console, stayed_lit,
                  prints("^tty1$"), user=user)


def test_console_off(guest: Guest) -> None:
    start(guest)
    guest.refuses("oledctl console off", "needs root", user="pi")
    guest.run(f"oledctl console off; {NOISE}; oledctl get console", shows(DARK), prints("^none$"))
    guest.run("oledctl show one.png", shows(ONE), user="pi")
    guest.refuses("oledctl console 64", "from 1 to 63", status=2)


@pytest.mark.long
def test_beside_a_main_screen(guest: Guest) -> None:
    guest.do(f"benchctl clear; benchctl overlay '{HDMI}'; benchctl attach ssd1306-128x64 ssd1306-128x64 ''")
    guest.do("let_video_in; echo 1 >/sys/class/vtconsole/vtcon1/bind")
    guest.file("one.png", ONE)
    guest.run("oledctl show one.png; oledctl get card; oledctl get fb", shows(ONE),
              prints("^/dev/dri/card1$", "^/dev/fb1$"), user="pi")
    guest.run(f"{NOISE}; stty size </dev/tty1", shows(ONE), prints("^15 20$"))

    guest.run("oledctl console 2", says=("sudo chvt 2",), user="pi")
    mark_console(guest, 2)
    guest.run("chvt 2; sleep 0.5; oledctl get console; stty size </dev/tty1", shows_console,
              prints("^tty2$", "^15 20$"))
    guest.run("oledctl show one.png; sleep 1; chvt 1", shows(ONE))
    guest.run("oledctl console all; stty size </dev/tty2", prints("^8 16$"))
    guest.run(f"oledctl console off; {NOISE}; stty size </dev/tty1", shows(DARK), prints("^15 20$"))
    guest.run("timeout 1 bounce", holds("bounce finds the panel", lambda s: len(s.film) > 9),
              status=143, film=True)
