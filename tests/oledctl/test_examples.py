# SPDX-License-Identifier: GPL-2.0
"""tools/examples."""

import pytest
from PIL import Image, ImageDraw

from pictures import boxes
from reader import reads
from steps import Guest, Step, expect, holds, same, shows


def for_the_manual(name: str) -> str:
    """A command that saves the screen where "make pictures" finds it."""
    return f"mkdir -p /out/images; benchctl show /out/images/{name}.png >/dev/null"


def ball_bounces(step: Step) -> None:
    insides = (view.glass.crop((1, 1, 127, 31)).getbbox() for view in step.film)
    balls = [box for box in insides if box and (box[2] - box[0], box[3] - box[1]) == (11, 11)]
    heights = [box[1] for box in balls]
    expect(len(set(balls)) > 30, f"the ball was seen in {len(set(balls))} places")
    expect(max(heights) == 19 and 0 in heights[heights.index(19):], "it does not go down and up")


def test_bounce(guest: Guest) -> None:
    guest.plug("ssd1306-128x32")
    guest.run("timeout 2 bounce", ball_bounces, status=143, film=True)
    guest.refuses("bounce", "Permission denied", "group video", user="guest")


def shows_status(step: Step) -> None:
    wanted = Image.new("1", (128, 20))
    ImageDraw.Draw(wanted).text((0, 0), "no network", 255)
    ImageDraw.Draw(wanted).text((0, 10), "kitchen", 255)
    expect(same(step.glass.crop((0, 0, 128, 20)), wanted), "the address and name are wrong")
    clocks = {view.glass.crop((0, 30, 128, 42)).tobytes() for view in step.film}
    expect(len(clocks) > 2, "the clock stands still")


@pytest.mark.long
def test_status_screen(guest: Guest) -> None:
    guest.plug()
    guest.do("hostname kitchen; oledctl console off")
    guest.run("(sleep 5; kill -INT $$) & exec status.py 1-003c", shows_status, film=True)


@pytest.mark.long
def test_clock(guest: Guest) -> None:
    guest.plug()
    guest.run("date -s 12:34:00 >/dev/null; (sleep 5.5; kill $$) & exec clock.py",
              reads("12:34:05", sizes=range(25, 26)), status=143, film=True)
    guest.do(for_the_manual("example-clock"))


@pytest.mark.long
def test_progress_keeps_the_console_out(guest: Guest) -> None:
    def is_a_bar(glass: Image.Image) -> bool:
        return same(glass, boxes((0, 16, (glass.getbbox() or (0, 0, 0))[2], 48)))

    guest.plug()
    guest.do(r"printf '\033c' >/dev/tty1")
    guest.do("mkdir -p /dev/oled; ln -s ../fb0 /dev/oled/fb; echo 16 >/sys/class/graphics/fb0/bits_per_pixel")
    guest.run("(sleep 0.5; echo noise >/dev/tty1) & progress; sleep 1", shows(boxes((0, 16, 128, 48))), holds(
        "the bar grows, and nothing is drawn above or below it",
        lambda s: sum(is_a_bar(view.glass) for view in s.film) > 30 and
        all(view.glass.getbbox()[1::2] == (16, 48) for view in s.film[-30:])), film=True)
    guest.do(f"progress & sleep 1.3; {for_the_manual('example-progress')}; wait $!; rm -r /dev/oled")


def test_squares(guest: Guest) -> None:
    squares = boxes(*((x, y, x + 16, y + 16) for y in range(0, 64, 16) for x in range(y % 32, 128, 32)))
    guest.plug()
    guest.do("mkdir -p /dev/oled; ln -s ../dri/card0 /dev/oled/card; oledctl clear")
    guest.run(f"squares & sleep 2; {for_the_manual('example-squares')}; benchctl look 0 >&3; kill $!",
              holds("all the squares show", lambda s: same(s.film[0].glass, squares)), slot=None)
    guest.do("sleep 0.5; rm -r /dev/oled")
