# SPDX-License-Identifier: GPL-2.0
"""tools/examples."""

from PIL import Image, ImageDraw

from steps import Guest, Step, expect, same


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


def test_status_screen(guest: Guest) -> None:
    guest.plug()
    guest.do("hostname kitchen; oledctl console off")
    guest.run("(sleep 5; kill -INT $$) & exec status.py 1-003c", shows_status, film=True)
