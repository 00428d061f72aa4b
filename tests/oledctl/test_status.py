# SPDX-License-Identifier: GPL-2.0
"""oledctl status, run as its service is: by a user of group video, with the console on the panel."""

from collections.abc import Iterator
from contextlib import contextmanager

import pytest
from PIL import ImageChops

from host import Host
from pictures import LEVELS, blocks, greys_of
from reader import find, has, lacks
from steps import Guest, Check, Step, expect, holds, prints, same, shows
from test_panels import SECOND
from test_stays import NOISE, is_steady, mark_console, shows_console

ADDRESS = "192.168.1.23"
EVERYTHING = ("raspberrypi", ADDRESS, "CPU", "TEMP", "48", "MEM", "27%", "DISK")
DRIVER = "/sys/bus/i2c/drivers/ssd1306-drm"


@contextmanager
def status(guest: Guest, options: str = "", module: str = "ssd1306-128x64",
           as_a_pi: bool = True) -> Iterator[None]:
    guest.plug(module)
    guest.do("be_a_pi" if as_a_pi else ":")
    guest.do(f"su pi -c 'exec /host/usr/bin/oledctl status {options}' 2>/tmp/said & status=$!")
    guest.do("export status")
    yield
    guest.do("kill $status 2>/dev/null; wait $status 2>/dev/null")
    guest.do("be_no_pi" if as_a_pi else ":")


def shows_in_turn(*texts: str) -> Check:
    def check(step: Step) -> None:
        held = [view.glass for view, after in zip(step.film, step.film[1:]) if after.ms - view.ms > 500]
        for text in texts:
            expect(any(find(glass, text) for glass in [step.glass, *held]), f"no page has {text!r}")
    return check


def test_on_128x64(guest: Guest) -> None:
    with status(guest):
        first = guest.run("sleep 3", has("up ", *EVERYTHING), lacks("LOW VOLTS"), holds(
            "only the heading is in the yellow rows", lambda s: find(s.glass, "raspberrypi")[3] <= 16
            and find(s.glass, ADDRESS)[1] >= 16 and not s.glass.crop((0, 15, 128, 17)).getbbox()))
        guest.do("figures 0 100 0 9000")
        guest.run("sleep 2", has("100%", "°C", "MEM"), holds(
            "nothing has jumped", lambda s: find(s.glass, "°C") == find(first.glass, "°C") and
            find(s.glass, "MEM") == find(first.glass, "MEM")))
        guest.do("figures 88 112 730 47600")
        guest.run("sleep 2; mkdir -p /out/images; benchctl show /out/images/status.png >/dev/null",
                  has("12%"))
        guest.run("sleep 60", has("CPU"), holds("it has moved against burn-in",
                                                lambda s: find(s.glass, "CPU") != find(first.glass, "CPU")))


def test_follows_the_machine(guest: Guest) -> None:
    alarm = "/tmp/pi/class/hwmon/hwmon1/in0_lcrit_alarm"
    with status(guest):
        guest.run(f"ip address del {ADDRESS}/32 dev lo; sleep 3", has("no network"), lacks(ADDRESS))
        guest.run("ip address add 10.0.0.7/32 dev lo; sleep 3; ip address del 10.0.0.7/32 dev lo",
                  has("10.0.0.7"))
        guest.run(f"echo 1 >{alarm}; sleep 3; echo 0 >{alarm}; sleep 3", holds(
            "it warns", lambda s: find(ImageChops.invert(s.glass), "LOW VOLTS")))


def test_items(guest: Guest) -> None:
    with status(guest, "--items memory,temperature,host"):
        guest.run("sleep 2", lacks(ADDRESS, "CPU"), holds(
            "they are in order", lambda s: find(s.glass, "MEM") < find(s.glass, "TEMP") and
            find(s.glass, "MEM")[1] < find(s.glass, "raspberrypi")[1]))
    with status(guest, as_a_pi=False):
        guest.run("sleep 2", has("CPU", "MEM"), lacks("TEMP"))


def test_small_glass_has_pages(guest: Guest) -> None:
    for module in ("ssd1306-96x16", "ssd1306-64x48"):
        with status(guest, "--interval 6", module):
            guest.run("sleep 25", shows_in_turn(*EVERYTHING), film=True)


@pytest.mark.long
def test_on_large_glass(guest: Guest) -> None:
    steady = ("°C", "MEM", ADDRESS)
    for module in ("ssd1327-128x128", "ssd1322-256x64"):
        picture = f"/out/images/status-{module.split('-')[1]}.png"
        with status(guest, module=module):
            first = guest.run("sleep 3; echo 'cpu  12 0 0 88 0 0 0 0' >/tmp/pi/stat")
            guest.run(f"sleep 2; mkdir -p /out/images; benchctl show {picture} >/dev/null",
                      has("raspberrypi", "up ", ADDRESS, "CPU", "TEMP", "MEM", "DISK"),
                      holds("the figures are large", lambda s: all(
                          find(s.glass, figure, (32,)) for figure in ("12", "48", "27"))))
            guest.do("figures 88 112 0 9000")
            guest.run("sleep 2", has("100", *steady), holds("nothing has jumped", lambda s, first=first: all(
                find(s.glass, text) == find(first.glass, text) for text in steady)))


@pytest.mark.long
def test_on_the_history_page(guest: Guest) -> None:
    """For the manual: a download, and then a build that warms the processor."""
    for module, name in (("ssd1306-128x64", "history"), ("ssd1322-256x64", "history-256x64")):
        with status(guest, "--items host,uptime,history --steady", module):
            guest.do("add_link eth0 adapter 192.168.1.9/24; idle=0 busy=0 heat=46000 bytes=0 dice=1")
            guest.do("""for second in $(seq 340); do
                dice=$(((dice * 75 + 74) % 65537)) phase=$((second % 140))
                load=$(((phase > 5 && phase < 42 ? 78 : 6) + dice % 22))
                heat=$((heat + (43000 + 260 * load - heat) / 14))
                figures $((idle += 100 - load)) $((busy += load)) 730 $heat
                echo $((bytes += (phase > 105 ? 1200000 : 20000) + dice * 4)) >/sys/class/net/eth0/statistics/rx_bytes
                sleep 1; done""")
            guest.run(f"mkdir -p /out/images; benchctl show /out/images/status-{name}.png >/dev/null",
                      has("raspberrypi", "CPU", "TEMP", "NET", "100", "2M"))
            guest.do("remove_links eth0")


def test_with_several_displays_it_takes_the_first(guest: Guest) -> None:
    """Also if that one is the last to get its driver, as it may be at boot."""
    guest.plug()
    guest.do(f"benchctl second ssd1306-128x32; benchctl overlay '{SECOND}'; echo 1-003c >{DRIVER}/unbind")
    guest.do("oledctl status --wait --items cpu 2>/tmp/said & first=$!")
    guest.do("oledctl status --wait --items memory --panel 1-003d & second=$!")
    guest.run(f"sleep 3; echo 1-003c >{DRIVER}/bind; sleep 2; cat /tmp/said", has("CPU"), lacks("MEM"),
              prints("using the first, 1-003c"))
    guest.run("true", has("MEM"), lacks("CPU"), slot=1)
    guest.do("kill $first $second; wait $first $second 2>/dev/null")


def test_large_glass_is_filled(host: Host) -> None:
    def fills_it(step: Step) -> None:
        left, top, right, bottom = step.glass.getbbox()
        expect(right - left == step.glass.width - 3 and bottom - top > 0.7 * step.glass.height,
               "much of the glass is unused")

    def has_dim_labels(step: Step) -> None:
        left, top, right, _ = find(step.glass, "MEM")
        label = max(greys_of(step.glass.crop((left, top, right, top + 9))))
        expect(0 < label < 255 and {0, label, 255} < greys_of(step.glass) <= set(LEVELS),
               "labels, figures and tracks are not three of the levels")

    command = "oledctl status --items host,uptime,cpu,memory,disk"
    for glass in ("128x128", "64x128", "256x64", "64x256"):
        host.use_glass(glass)
        host.run(command, has("up ", "CPU", "MEM", "DISK"), fills_it,
                 holds("it has no greys", lambda s: greys_of(s.glass) == {0, 255}))
        host.use_glass(glass, 16)
        host.run(command, has("up ", "CPU", "MEM", "DISK"), fills_it, has_dim_labels)


@pytest.mark.long
def test_gives_way(guest: Guest) -> None:
    picture = blocks(31)
    name = guest.file("notice.png", picture)
    with status(guest, "--hold 10 --items host,address"):
        screen = guest.run("sleep 2", has(ADDRESS))
        guest.run(NOISE, is_steady, film=True)
        for user in ("pi", ""):
            guest.run(f"oledctl show {name}; sleep 7", shows(picture), user=user)
            guest.run("sleep 6", shows(screen))
        guest.run("bounce & sleep 5; kill $!; sleep 3", shows(screen), holds(
            "the program had the panel throughout", lambda s: len(s.film) > 50 and
            not any(same(view.glass, screen.glass) for view in s.film[9:-9])), film=True)


def test_ends_with_the_console_back(guest: Guest) -> None:
    name = guest.file("notice.png", blocks(31))
    with status(guest, "--hold 1"):
        guest.run(f"sleep 1; oledctl show {name}; sleep 3", has(ADDRESS))
        mark_console(guest)
    guest.run("sleep 1", shows_console)
    with status(guest):
        fresh = guest.run(f"sleep 1; oledctl show {name}", shows(blocks(31)))
    guest.run("sleep 1", shows(fresh))


@pytest.mark.long
def test_returns_as_a_program_lets_go(guest: Guest) -> None:
    draw = "import ssd1306_drm as o; d = o.Oled(); d.display(o.Image.new('1', d.size, 1))"
    with status(guest, "--interval 3600"):
        screen = guest.run("sleep 2", has(ADDRESS))
        for program in ("timeout 1 bounce", "oledctl run client off_and_dim", f'python3 -c "{draw}"'):
            guest.run(f"{program} 2>/dev/null; sleep 0.5", shows(screen),
                      holds("it drew", lambda s: len(s.film) > 3), film=True)
        guest.run("oledctl run client patches; sleep 5", lacks(ADDRESS))


@pytest.mark.long
def test_survives(guest: Guest) -> None:
    with status(guest):
        guest.run("sleep 2; benchctl unplug; sleep 5; benchctl replug; sleep 6", has(ADDRESS))
        guest.do(f"echo 1-003c >{DRIVER}/unbind; sleep 4; echo 1-003c >{DRIVER}/bind; sleep 2")
        guest.do("let_video_in")
        guest.run("sleep 3; cat /tmp/said", has(ADDRESS), prints("1-003c has gone; waiting"))
