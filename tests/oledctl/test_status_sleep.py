# SPDX-License-Identifier: GPL-2.0
"""When the status screen shows: sleep, night, and what wakes it."""

from bench import Bench, holds, prints, shows
from pictures import blocks
from reader import has, lacks
from test_status import ADDRESS, status

ALARM = "/tmp/pi/class/hwmon/hwmon1/in0_lcrit_alarm"
SILENCE = "probe meter >/dev/null; seq 9 >/dev/tty1; sleep 130; probe meter"

is_off = holds("the panel is off", lambda s: not s.view.on)


def test_by_default_it_stays_on(bench: Bench) -> None:
    with status(bench, "--interval 600"):
        bench.run("sleep 4000", has(ADDRESS))


def test_what_wakes_it(bench: Bench) -> None:
    message = blocks(5)
    with status(bench, "--sleep 10 --hold 5"):
        bench.run("sleep 9", has(ADDRESS))
        bench.run("sleep 3", is_off)
        bench.run(SILENCE, is_off, prints("^0$"))
        bench.run("kill -USR1 $status; sleep 1", has(ADDRESS))
        bench.run("sleep 11", is_off)
        bench.run(f"oledctl show {bench.file('wake.png', message)}; sleep 3", shows(message), user="pi")
        bench.run("sleep 6", has(ADDRESS))
        bench.run("sleep 10", is_off)
        bench.run(f"echo 1 >{ALARM}; sleep 3; echo 0 >{ALARM}; sleep 50", has(ADDRESS))
        bench.run("sleep 25", is_off)
    bench.run("sleep 1", holds("the console is back", lambda s: s.view.on), lacks(ADDRESS))


def test_at_night(bench: Bench) -> None:
    for night, dusk, dawn in (("22:30-07:00", "22:29", "06:59"), ("1:00-5:15", "00:59", "05:14")):
        bench.do(f"date -s '2026-06-01 {dusk}:00' >/dev/null; date -s @$(($(date +%s) - 60)) >/dev/null")
        with status(bench, f"--night {night} --interval 3600"):
            bench.run("sleep 110", has(ADDRESS))
            bench.run("sleep 12", is_off)
            bench.run("kill -USR1 $status; sleep 55", has(ADDRESS))
            bench.run("sleep 7", is_off)
            bench.run(f"date -s '2026-06-02 {dawn}:00' >/dev/null; sleep 58", is_off)
            bench.run("sleep 64", has(ADDRESS))


def test_a_button_wakes_it_and_turns_the_page(bench: Bench) -> None:
    plug = "probe button & export button=$!; sleep 1; chmod 644 /dev/input/event0; sleep 3"
    press = "kill -USR1 $button; sleep 0.5"
    with status(bench, "--sleep 20 --button /dev/input/event0", "ssd1306-96x16"):
        bench.run("sleep 25; cat /tmp/said", is_off, prints("cannot use the button /dev/input/event0: No such"))
        for _ in range(2):
            bench.do(plug)
            bench.run(press, has(ADDRESS))
            bench.run(press, has("CPU"))
            bench.run("sleep 4", has("CPU"))
            bench.run("kill -USR1 $status; sleep 0.5", has(ADDRESS))
            bench.run(f"oledctl clear; {press}", has("CPU"))
            bench.run("kill $button; sleep 22", is_off)


def test_says_that_the_machine_is_shutting_down(bench: Bench) -> None:
    for module in ("ssd1306-128x64", "ssd1306-96x16"):
        with status(bench, "--sleep 1", module):
            bench.run("sleep 3; kill -USR2 $status; kill $status; sleep 1; seq 9 >/dev/tty1; sleep 1",
                      has("Shutting down", "Wait until dark"))
