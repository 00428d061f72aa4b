# SPDX-License-Identifier: GPL-2.0
"""The status screen's plots of load, temperature and traffic."""

import itertools

import pytest

from host import Host
from pictures import LEVELS, greys_of
from reader import find, has, lacks, touching
from steps import Check, Guest, Step, expect, holds, shows
from test_status import status
from test_status_pages import GLASSES, each_page, pages_of

# On 128x64: where the columns end, how high they can be, and each plot's first row.
RIGHT, HEIGHT, TOPS = 104, 13, {"CPU": 16, "TEMP": 32, "NET": 48}


def live(guest: Guest, seconds: int, load: int, degrees: int, rate: int, each_second: str = ":") -> None:
    """Half of the traffic goes each way. It comes in small steps, so that a rate does not depend on when it is read."""
    guest.do(f"""for second in $(seq {seconds}); do
        figures $((idle += {100 - load})) $((busy += {load})) 730 {1000 * degrees}; {each_second}
        for step in $(seq 20); do : $((bytes += {rate // 40}))
            for way in rx tx; do echo $bytes 1<>/sys/class/net/eth0/statistics/${{way}}_bytes; done
            sleep 0.05; done; done""")


def plots(label: str, *wanted: tuple[float, int]) -> Check:
    """From the right: each share of the scale, and for how many columns. One may be lost at each change."""
    def check(step: Step) -> None:
        bottom = TOPS[label] + HEIGHT
        heights = [len(list(itertools.takewhile(lambda y, x=x: step.glass.getpixel((x, y)),
                                                range(bottom - 1, TOPS[label] - 1, -1))))
                   for x in range(RIGHT - 1, 36, -1)]
        start = 0
        for share, columns in wanted:
            expect(set(heights[start + 1:start + columns - 1]) == {1 + round(share * (HEIGHT - 1))},
                   f"{label} is {heights}, not {wanted}")
            start += columns
        expect(set(heights[start + 2:]) == {0, 1}, f"{label} has more than a dotted line before its first sample")
    return check


def beside(label: str, *texts: str) -> Check:
    return lambda step: [expect(find(step.glass.crop((0, TOPS[label] - 1, 128, TOPS[label] + HEIGHT + 2)), text),
                                f"{label} lacks {text}") for text in (label, *texts)]


def test_a_column_for_each_sample(guest: Guest) -> None:
    """The button causes further readings, which add no columns."""
    with status(guest, "--items host,history --steady --interface eth0"):
        guest.do("add_link eth0 adapter 192.168.1.9/24; idle=0 busy=0 bytes=0")
        live(guest, 20, 25, 45, 125_000)
        live(guest, 30, 100, 70, 0, each_second="kill -USR1 $status")
        live(guest, 16, 50, 55, 250_000)
        guest.run("true", beside("CPU", "50%", "100"), plots("CPU", (0.5, 8), (1, 15), (0.25, 10)),
                  beside("TEMP", "55", "70", "40"), plots("TEMP", (0.5, 8), (1, 15), (1 / 6, 10)),
                  beside("NET", "kB/s", "500k"), plots("NET", (0.5, 8), (0, 15), (0.25, 10)))
        guest.run("echo >/tmp/pi/class/thermal/thermal_zone0/temp; sleep 5", beside("TEMP", "?", "70", "40"))
        guest.run("echo -5000 >/tmp/pi/class/thermal/thermal_zone0/temp; sleep 140",
                  beside("TEMP", "-5", "-10"), beside("NET", "10k"), lacks("70", "500k"))
        guest.do("remove_links eth0")


def is_legible(step: Step) -> None:
    pages = pages_of(step)
    for texts in (("CPU", "%", "100"), ("TEMP", "118", "110", "130"), ("NET", "0.0", "kB/s", "10k")):
        expect(any(all(find(page, text) for text in texts) for page in pages), f"no page has {texts}")
    for page in pages:
        # A column and the dotted line that it stands on are no stroke of the font.
        expect(len(touching(page)) <= sum(bool(find(page, label)) for label in TOPS),
               f"two things touch or one is cut, at {touching(page)}")
    expect(len(pages) == (1 if pages[0].height >= 64 else 3), "there are too many pages")


@pytest.mark.long
def test_on_every_glass(guest: Guest) -> None:
    guest.do("benchctl clear; be_a_pi")
    for glass in GLASSES:
        guest.run(each_page(glass, "--items history --fahrenheit"), is_legible, says=("there is no page",), slot=None)
    guest.do("be_no_pi")


def test_it_is_asked_for_and_does_not_shrink_the_rest(host: Host) -> None:
    host.run(each_page("128x64"), holds("there is no plot", lambda s: not any(
        find(page, "NET") for page in pages_of(s))), says=("there is no page",))
    command = "oledctl status --interface lo --items host,address"
    for glass in ("128x32", "128x64"):
        host.use_glass(glass)
        host.run(f"{command},history", shows(host.run(command)))
    host.use_glass("128x128")
    host.run(f"{command},history", has("no network", "NET"))


@pytest.mark.long
def test_in_greys(guest: Guest) -> None:
    def has_a_line_over_a_shade(step: Step) -> None:
        top, bottom = find(step.glass, "CPU")[3], find(step.glass, "TEMP")[1]
        column = [grey for grey in step.glass.crop((100, top, 101, bottom)).getdata() if grey]
        expect(column[0] == 255 and len(column) > 5 and len(set(column[1:])) == 1 and column[1] < 255,
               f"a column is {column}")
        expect(len(greys_of(step.glass)) == 5 and greys_of(step.glass) <= set(LEVELS), "it has other greys")

    with status(guest, "--items history --steady", "ssd1327-128x128"):
        guest.do("add_link eth0 adapter 192.168.1.9/24; idle=0 busy=0 bytes=0")
        live(guest, 14, 50, 50, 0)
        guest.run("true", has_a_line_over_a_shade)
        guest.do("remove_links eth0")
