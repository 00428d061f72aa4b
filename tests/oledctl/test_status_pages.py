# SPDX-License-Identifier: GPL-2.0
"""Every page of the status screen, on every glass, with short and long names."""

import base64
import io
import random

import pytest
from PIL import Image, ImageChops

from host import Host
from reader import find, touching
from steps import Guest, Check, Step, expect

GLASSES = ("96x16", "64x32", "128x32", "64x48", "72x40", "128x64", "64x128", "128x128", "256x64")
FIGURES = ("CPU", "TEMP", "MEM", "DISK")
LONG_NAME = "k3s-worker-rack2-node-07.home.example.org"


def each_page(glass: str, options: str = "") -> str:
    return (f"n=0; while oledctl status --glass {glass} {options} --page $((n += 1)) -o page.png; do "
            "base64 page.png; echo; done")


def pages_of(step: Step) -> list[Image.Image]:
    return [Image.open(io.BytesIO(base64.b64decode(text))).convert("L") for text in step.out.split("\n\n")[:-1]]


def nothing_touches(step: Step) -> None:
    expect(pages_of(step), "there is no page")
    for number, page in enumerate(pages_of(step), 1):
        expect(not touching(page), f"on page {number}, two things touch or one is cut, at {touching(page)}")


def are_worth_a_glance(name: tuple[str, ...], address: tuple[str, str], other: str) -> Check:
    def check(step: Step) -> None:
        first, *_ = pages = pages_of(step)
        expect(f"there {'is' if len(pages) == 1 else 'are'} {len(pages)}" in step.err, "the pages are miscounted")
        expect(all(find(first, part) for part in name), "the first page lacks the name")
        whole, halves = find(first, "".join(address)), [find(first, half) for half in address]
        expect(whole or first.width < 80 and all(halves) and halves[0][3] + 1 == halves[1][1],
               "the first page lacks the address, whole or in halves")
        for text in (*FIGURES, "27", *other.split()):
            expect(any(find(page, text) for page in pages), f"no page has {text}")
        for page in pages[1:]:
            expect(any(find(page, text) for text in (*FIGURES, *other.split())), "a page has nothing to see")
        nothing_touches(step)
        for label in FIGURES:
            expect(not any(find(page, label, (8,)) for page in pages), f"{label} is in the smallest type")
        if first.size == (128, 32):
            expect(find(first, "".join(address), (16,)) and all(find(pages[1], text) for text in FIGURES),
                   "the address is not large, with the figures on the next page")
        elif first.width >= 128:
            expect(all(find(first, text) for text in FIGURES), "the figures are not on the first page")
    return check


@pytest.mark.long
def test_short_and_long_names(guest: Guest) -> None:
    guest.do("benchctl clear; be_a_pi")
    for glass in GLASSES:
        guest.run(each_page(glass), are_worth_a_glance(("raspberrypi",), ("192.168.", "1.23"), ""),
                  says=("there is no page",), slot=None)
    guest.do(f"hostname {LONG_NAME}; ip address del 192.168.1.23/32 dev lo")
    guest.do("add_link eth0 adapter 192.168.100.123/24; ip address add 10.8.0.2/32 dev lo")
    for glass in GLASSES:
        guest.run(each_page(glass), are_worth_a_glance(("k3s-", "-07"), ("192.168.", "100.123"), "10.8.0.2"),
                  says=("there is no page",), slot=None)
    guest.do("remove_links eth0; ip address del 10.8.0.2/32 dev lo; be_no_pi")


@pytest.mark.long
def test_low_voltage_is_on_the_first_page(guest: Guest) -> None:
    def warns(step: Step) -> None:
        expect(find(ImageChops.invert(pages_of(step)[0]), "LOW VOLTS"), "the first page does not warn")

    guest.do(f"benchctl clear; be_a_pi; hostname {LONG_NAME}; echo 1 >/tmp/pi/class/hwmon/hwmon1/in0_lcrit_alarm")
    for glass in ("96x16", "64x32", "128x32", "128x64"):
        guest.run(each_page(glass), warns, nothing_touches, says=("there is no page",), slot=None)
    guest.do("be_no_pi")


def check_nothing_touches(host: Host, seed: int, glasses: tuple[str, ...]) -> None:
    """With items at random, whose letters reach as high and as low as any do."""
    seeded = random.Random(seed)
    labels = ("", "A", "Fan", "gjpqy", "(Up)", "Backup", "Battery/charge of the UPS")
    values = ("0%", "7%", "42%", "99%", "100%", "1", "2400 rpm", "(jpg)", "-3.5 kB/s", "gypsy/" * 9, "Qq (50%) " * 4)
    for glass in glasses:
        names = "host uptime clock address traffic cpu memory disk".split()
        options = "--items " + ",".join(seeded.sample(names, seeded.randint(1, 3)))
        for number in range(seeded.randint(1, 4)):
            options += f" --item '{seeded.choice(labels)}={host.file(str(number), seeded.choice(values).encode())}'"
        host.run(each_page(glass, f"{options} --levels {seeded.choice((2, 16))}"), nothing_touches,
                 says=("there is no page",))


@pytest.mark.long
def test_nothing_touches(host: Host) -> None:
    check_nothing_touches(host, 1, GLASSES)


@pytest.mark.long
def test_nothing_touches_at_length(host: Host) -> None:
    check_nothing_touches(host, 2, 3 * (*GLASSES, "32x128", "88x48", "96x96", "128x80", "64x256"))


def test_the_clock_alone(host: Host) -> None:
    def is_a_clock(step: Step, size: int) -> None:
        glass, times, days = step.glass, step.out.split()[::3], step.out.splitlines()
        halved = glass.resize((glass.width // 2, glass.height // 2), Image.NEAREST)
        expect(any(find(halved, time, (24,)) if size == 48 else find(glass, time, (size,)) for time in times),
               f"the time is not shown at size {size}")
        expect(any(find(glass, day.partition(" ")[2]) for day in days), "the date is not shown")
        left, _, right, _ = glass.getbbox()
        # The picture starts at the left of the three columns in which it moves against burn-in.
        expect(abs(left - (glass.width - 3 - right)) <= size // 8, "it is not centred")
        expect(not touching(glass), "two things touch")

    now = "LC_ALL=C date '+%R %-d %b'"
    for glass, size in zip(GLASSES, (16, 24, 24, 24, 24, 48, 24, 48, 64)):
        host.use_glass(glass)
        host.run(f"{now}; oledctl status --items clock; {now}", lambda s, size=size: is_a_clock(s, size))
