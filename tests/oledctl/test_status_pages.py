# SPDX-License-Identifier: GPL-2.0
"""Every page of the status screen, on every glass, with short and long names."""

import base64
import io

from PIL import Image, ImageChops

from reader import find
from steps import Guest, Check, Step, expect

GLASSES = ("96x16", "64x32", "128x32", "64x48", "72x40", "128x64", "64x128", "128x128", "256x64")
FIGURES = ("CPU", "TEMP", "MEM", "DISK")
LONG_NAME = "k3s-worker-rack2-node-07.home.example.org"


def each_page(glass: str) -> str:
    return (f"n=0; while oledctl status --glass {glass} --page $((n += 1)) -o /tmp/page.png; do "
            "base64 /tmp/page.png; echo; done")


def pages_of(step: Step) -> list[Image.Image]:
    return [Image.open(io.BytesIO(base64.b64decode(text))).convert("1") for text in step.out.split("\n\n")[:-1]]


def are_worth_a_glance(name: tuple[str, ...], address: tuple[str, str], other: str) -> Check:
    def check(step: Step) -> None:
        first, *_ = pages = pages_of(step)
        expect(f"there {'is' if len(pages) == 1 else 'are'} {len(pages)}" in step.err, "the pages are miscounted")
        expect(all(find(first, part) for part in name), "the first page lacks the name")
        whole, halves = find(first, "".join(address)), [find(first, half) for half in address]
        expect(whole or first.width < 80 and all(halves) and halves[0][3] == halves[1][1],
               "the first page lacks the address, whole or in halves")
        for text in (*FIGURES, "27", *other.split()):
            expect(any(find(page, text) for page in pages), f"no page has {text}")
        for page in pages[1:]:
            expect(any(find(page, text) for text in (*FIGURES, *other.split())), "a page has nothing to see")
        if first.width >= 128:
            expect(all(find(first, text) for text in FIGURES), "the figures are not on the first page")
    return check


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


def test_low_voltage_is_on_the_first_page(guest: Guest) -> None:
    def warns(step: Step) -> None:
        expect(find(ImageChops.invert(pages_of(step)[0]), "LOW VOLTS"), "the first page does not warn")

    guest.do(f"benchctl clear; be_a_pi; hostname {LONG_NAME}; echo 1 >/tmp/pi/class/hwmon/hwmon1/in0_lcrit_alarm")
    for glass in ("96x16", "64x32", "128x64"):
        guest.run(each_page(glass), warns, says=("there is no page",), slot=None)
    guest.do("be_no_pi")
