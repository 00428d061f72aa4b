# SPDX-License-Identifier: GPL-2.0
"""When the status screen shows: sleep, night, and what wakes it."""

import pytest

from pictures import blocks
from reader import has, lacks
from steps import Check, Guest, holds, prints, shows
from test_status import ADDRESS, status

ALARM = "/tmp/pi/class/hwmon/hwmon1/in0_lcrit_alarm"
SILENCE = "benchctl meter >/dev/null; seq 9 >/dev/tty1; sleep 130; benchctl meter"

is_off = holds("the panel is off", lambda s: not s.view.on)


def is_lit_at(contrast: int) -> Check:
    return holds(f"it is lit at {contrast}", lambda s: s.view.on and s.view.contrast == contrast)


@pytest.mark.long
def test_by_default_it_dims_and_stays_on(guest: Guest) -> None:
    with status(guest, "--interval 600"):
        guest.run("sleep 598", is_lit_at(127))
        guest.run("sleep 4", is_lit_at(63))
        guest.run("sleep 3400", has(ADDRESS), is_lit_at(63))
    with status(guest, "--interval 600 --dim never"):
        guest.run("sleep 4000", has(ADDRESS), is_lit_at(127))


def test_what_ends_the_dimming(guest: Guest) -> None:
    """systemd saves the backlight's two files, so they must keep the user's value."""
    backlight = "/sys/class/backlight/1-003c"
    message = guest.file("wake.png", blocks(5))
    with status(guest, "--dim 5 --hold 8 --interval 3600"):
        guest.run("oledctl brightness 200; sleep 4", is_lit_at(200))
        guest.run(f"sleep 2; cat {backlight}/brightness {backlight}/actual_brightness", is_lit_at(100),
                  prints(r"\A200\n200\n\Z"), has(ADDRESS))
        for wake, level in (("kill -USR1 $status", 200), ("oledctl power on", 200), ("oledctl brightness 80", 80),
                            (f"echo 60 >{backlight}/brightness", 60)):
            guest.run(f"{wake}; sleep 0.5", is_lit_at(level))
            guest.run("sleep 4", is_lit_at(level))
            guest.run("sleep 1", is_lit_at(level // 2))
        guest.run(f"oledctl show {message}", shows(blocks(5)), is_lit_at(60))
        guest.run("sleep 7", shows(blocks(5)), is_lit_at(60))
        guest.run("sleep 3", has(ADDRESS), is_lit_at(60))
        guest.run("sleep 5", is_lit_at(30))
        guest.run(f"echo 1 >{ALARM}; sleep 1.5; echo 0 >{ALARM}", is_lit_at(60))
        guest.run("sleep 6", is_lit_at(30))
    guest.run("sleep 1", lacks(ADDRESS), is_lit_at(60))


@pytest.mark.long
def test_dimming_with_programs_sleep_and_night(guest: Guest) -> None:
    with status(guest, "--dim 2 --sleep 20"):
        guest.run("sleep 3", is_lit_at(63))
        guest.do("bounce & bouncer=$!")
        guest.run("sleep 4", lacks(ADDRESS), is_lit_at(127))
        guest.do("kill $bouncer")
        guest.run("sleep 25", is_off)
        guest.run("kill -USR1 $status; sleep 1", is_lit_at(127))
    guest.do("date -s '2026-06-01 06:57:30' >/dev/null")
    with status(guest, "--dim 20 --night 22:00-07:00"):
        guest.run("sleep 145", is_off)
        guest.run("sleep 20", is_lit_at(127))
        guest.run("sleep 10", is_lit_at(63))


@pytest.mark.long
def test_what_wakes_it(guest: Guest) -> None:
    message = blocks(5)
    with status(guest, "--sleep 10 --hold 5"):
        guest.run("sleep 9", has(ADDRESS))
        guest.run("sleep 3", is_off)
        guest.run(SILENCE, is_off, prints("^0$"))
        guest.run("kill -USR1 $status; sleep 1", has(ADDRESS))
        guest.run("sleep 11", is_off)
        guest.run(f"oledctl show {guest.file('wake.png', message)}; sleep 3", shows(message), user="pi")
        guest.run("sleep 6", has(ADDRESS))
        guest.run("sleep 10", is_off)
        guest.run(f"echo 1 >{ALARM}; sleep 3; echo 0 >{ALARM}; sleep 50", has(ADDRESS))
        guest.run("sleep 25", is_off)
    guest.run("sleep 1", holds("the console is back", lambda s: s.view.on), lacks(ADDRESS))


@pytest.mark.long
def test_at_night(guest: Guest) -> None:
    for night, dusk, dawn in (("22:30-07:00", "22:29", "06:59"), ("1:00-5:15", "00:59", "05:14")):
        guest.do(f"date -s '2026-06-01 {dusk}:00' >/dev/null; date -s @$(($(date +%s) - 60)) >/dev/null")
        with status(guest, f"--night {night} --interval 3600"):
            guest.run("sleep 110", has(ADDRESS))
            guest.run("sleep 12", is_off)
            guest.run("kill -USR1 $status; sleep 55", has(ADDRESS))
            guest.run("sleep 7", is_off)
            guest.run(f"date -s '2026-06-02 {dawn}:00' >/dev/null; sleep 58", is_off)
            guest.run("sleep 64", has(ADDRESS))


def test_a_button_wakes_it_and_turns_the_page(guest: Guest) -> None:
    plug = "benchctl button & export button=$!; sleep 1; chmod 644 /dev/input/event0; sleep 3"
    press = "kill -USR1 $button; sleep 0.5"
    with status(guest, "--items host,address,cpu --sleep 20 --button /dev/input/event0", "ssd1306-96x16"):
        guest.run("sleep 25; cat /tmp/said", is_off, prints("cannot use the button /dev/input/event0: No such"))
        for _ in range(2):
            guest.do(plug)
            guest.run(press, has(ADDRESS))
            guest.run(press, has("CPU"))
            guest.run("sleep 4", has("CPU"))
            guest.run("kill -USR1 $status; sleep 0.5", has(ADDRESS))
            guest.run(f"oledctl clear; {press}", has("CPU"))
            guest.run("kill $button; sleep 22", is_off)


def test_says_that_the_machine_is_shutting_down(guest: Guest) -> None:
    for module in ("ssd1306-128x64", "ssd1306-96x16"):
        with status(guest, "--sleep 1", module):
            guest.run("sleep 3; kill -USR2 $status; kill $status; sleep 1; seq 9 >/dev/tty1; sleep 1",
                      has("Shutting down", "Wait until dark"))
