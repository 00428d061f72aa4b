# SPDX-License-Identifier: GPL-2.0
"""When the status screen shows: sleep, night, and what wakes it."""

import pytest

from pictures import blocks
from reader import has, lacks
from steps import Guest, holds, prints, shows
from test_status import ADDRESS, status

ALARM = "/tmp/pi/class/hwmon/hwmon1/in0_lcrit_alarm"
SILENCE = "benchctl meter >/dev/null; seq 9 >/dev/tty1; sleep 130; benchctl meter"

is_off = holds("the panel is off", lambda s: not s.view.on)


@pytest.mark.long
def test_by_default_it_stays_on(guest: Guest) -> None:
    with status(guest, "--interval 600"):
        guest.run("sleep 4000", has(ADDRESS))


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
