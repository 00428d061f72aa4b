# SPDX-License-Identifier: GPL-2.0
"""oledctl status, run as its service is: by a user of group video, with the console on the panel."""

from collections.abc import Iterator
from contextlib import contextmanager

from PIL import ImageChops

from bench import Bench, Check, Step, expect, holds, prints, same, shows
from desk import Desk
from pictures import LEVELS, blocks, greys_of
from reader import find, has, lacks
from test_stays import NOISE, is_steady, mark_console, shows_console

ADDRESS = "192.168.1.23"
EVERYTHING = ("raspberrypi", ADDRESS, "CPU", "TEMP", "48", "MEM", "27%", "DISK")
DRIVER = "/sys/bus/i2c/drivers/ssd1306-drm"


@contextmanager
def status(bench: Bench, options: str = "", module: str = "ssd1306-128x64",
           as_a_pi: bool = True) -> Iterator[None]:
    bench.plug(module)
    bench.do("be_a_pi" if as_a_pi else ":")
    bench.do(f"su pi -c 'exec /host/usr/bin/oledctl status {options}' 2>/tmp/said & status=$!")
    bench.do("export status")
    yield
    bench.do("kill $status 2>/dev/null; wait $status 2>/dev/null")
    bench.do("be_no_pi" if as_a_pi else ":")


def shows_in_turn(*texts: str) -> Check:
    def check(step: Step) -> None:
        held = [view.glass for view, after in zip(step.film, step.film[1:]) if after.ms - view.ms > 500]
        for text in texts:
            expect(any(find(glass, text) for glass in [step.glass, *held]), f"no page has {text!r}")
    return check


def test_on_128x64(bench: Bench) -> None:
    with status(bench):
        first = bench.run("sleep 3", has("up ", *EVERYTHING), lacks("LOW VOLTS"), holds(
            "only the heading is in the yellow rows", lambda s: find(s.glass, "raspberrypi")[3] <= 16
            and find(s.glass, ADDRESS)[1] >= 16 and not s.glass.crop((0, 15, 128, 17)).getbbox()))
        bench.do("figures 0 100 0 9000")
        bench.run("sleep 2", has("100%"), holds(
            "nothing has jumped", lambda s: find(s.glass, "°C") == find(first.glass, "°C") and
            find(s.glass, "MEM") == find(first.glass, "MEM")))
        bench.do("figures 88 112 730 47600")
        bench.run("sleep 2; mkdir -p /out/images; benchctl show /out/images/status.png >/dev/null",
                  has("12%"))
        bench.run("sleep 60", holds("it has moved against burn-in",
                                    lambda s: find(s.glass, "CPU") != find(first.glass, "CPU")))


def test_follows_the_machine(bench: Bench) -> None:
    alarm = "/tmp/pi/class/hwmon/hwmon1/in0_lcrit_alarm"
    with status(bench):
        bench.run(f"ip address del {ADDRESS}/32 dev lo; sleep 3", has("no network"), lacks(ADDRESS))
        bench.run("ip address add 10.0.0.7/32 dev lo; sleep 3; ip address del 10.0.0.7/32 dev lo",
                  has("10.0.0.7"))
        bench.run(f"echo 1 >{alarm}; sleep 3; echo 0 >{alarm}; sleep 3", holds(
            "it warns", lambda s: find(ImageChops.invert(s.glass), "LOW VOLTS")))


def test_items(bench: Bench) -> None:
    with status(bench, "--items memory,temperature,host"):
        bench.run("sleep 2", lacks(ADDRESS, "CPU"), holds(
            "they are in order", lambda s: find(s.glass, "MEM") < find(s.glass, "TEMP") and
            find(s.glass, "MEM")[1] < find(s.glass, "raspberrypi")[1]))
    with status(bench, as_a_pi=False):
        bench.run("sleep 2", has("CPU", "MEM"), lacks("TEMP"))


def test_small_glass_has_pages(bench: Bench) -> None:
    for module in ("ssd1306-96x16", "ssd1306-64x48"):
        with status(bench, "--interval 6", module):
            bench.run("sleep 25", shows_in_turn(*EVERYTHING), film=True)


def test_on_large_glass(bench: Bench) -> None:
    for module in ("ssd1327-128x128", "ssd1322-256x64"):
        picture = f"/out/images/status-{module.split('-')[1]}.png"
        with status(bench, module=module):
            first = bench.run("sleep 3; echo 'cpu  12 0 0 88 0 0 0 0' >/tmp/pi/stat")
            bench.run(f"sleep 2; mkdir -p /out/images; benchctl show {picture} >/dev/null",
                      has("raspberrypi", "up ", ADDRESS, "CPU", "TEMP", "MEM", "DISK"),
                      holds("the figures are large", lambda s: all(
                          find(s.glass, figure, (32,)) for figure in ("12", "48", "27"))))
            bench.do("figures 88 112 0 9000")
            bench.run("sleep 2", has("100"), holds("nothing has jumped", lambda s, first=first: all(
                find(s.glass, text) == find(first.glass, text) for text in ("°C", "MEM", ADDRESS))))


def test_large_glass_is_filled(desk: Desk) -> None:
    def fills_it(step: Step) -> None:
        left, top, right, bottom = step.glass.getbbox()
        expect(right - left == step.glass.width - 3 and bottom - top > 0.7 * step.glass.height,
               "much of the glass is unused")

    def has_dim_labels(step: Step) -> None:
        label = max(greys_of(step.glass.crop(find(step.glass, "MEM"))))
        expect(0 < label < 255 and {0, label, 255} < greys_of(step.glass) <= set(LEVELS),
               "labels, figures and tracks are not three of the levels")

    command = "oledctl status --items host,uptime,cpu,memory,disk"
    for glass in ("128x128", "64x128", "256x64", "64x256"):
        desk.use_glass(glass)
        desk.run(command, has("up ", "CPU", "MEM", "DISK"), fills_it,
                 holds("it has no greys", lambda s: greys_of(s.glass) == {0, 255}))
        desk.use_glass(glass, 16)
        desk.run(command, has("up ", "CPU", "MEM", "DISK"), fills_it, has_dim_labels)


def test_gives_way(bench: Bench) -> None:
    picture = blocks(31)
    name = bench.file("notice.png", picture)
    with status(bench, "--hold 10 --items host,address"):
        screen = bench.run("sleep 2", has(ADDRESS))
        bench.run(NOISE, is_steady, film=True)
        for user in ("pi", ""):
            bench.run(f"oledctl show {name}; sleep 7", shows(picture), user=user)
            bench.run("sleep 6", shows(screen))
        bench.run("bounce & sleep 5; kill $!; sleep 3", shows(screen), holds(
            "the program had the panel throughout", lambda s: len(s.film) > 50 and
            not any(same(view.glass, screen.glass) for view in s.film[9:-9])), film=True)


def test_ends_with_the_console_back(bench: Bench) -> None:
    name = bench.file("notice.png", blocks(31))
    with status(bench, "--hold 1"):
        bench.run(f"sleep 1; oledctl show {name}; sleep 3", has(ADDRESS))
        mark_console(bench)
    bench.run("sleep 1", shows_console)
    with status(bench):
        fresh = bench.run(f"sleep 1; oledctl show {name}", shows(blocks(31)))
    bench.run("sleep 1", shows(fresh))


def test_returns_as_a_program_lets_go(bench: Bench) -> None:
    draw = "import ssd1306_drm as o; d = o.Oled(); d.display(o.Image.new('1', d.size, 1))"
    with status(bench, "--interval 3600"):
        screen = bench.run("sleep 2", has(ADDRESS))
        for program in ("timeout 1 bounce", "oledctl run client off_and_dim", f'python3 -c "{draw}"'):
            bench.run(f"{program} 2>/dev/null; sleep 0.5", shows(screen),
                      holds("it drew", lambda s: len(s.film) > 3), film=True)
        bench.run("oledctl run client patches; sleep 5", lacks(ADDRESS))


def test_survives(bench: Bench) -> None:
    with status(bench):
        bench.run("sleep 2; benchctl unplug; sleep 5; benchctl replug; sleep 6", has(ADDRESS))
        bench.do(f"echo 1-003c >{DRIVER}/unbind; sleep 4; echo 1-003c >{DRIVER}/bind; sleep 2")
        bench.do("let_video_in")
        bench.run("sleep 3; cat /tmp/said", has(ADDRESS), prints("1-003c has gone; waiting"))
