# SPDX-License-Identifier: GPL-2.0
"""oledctl play. Times are the guest's, which are virtual and repeat exactly."""

import pytest
from PIL import Image, ImageChops

from pictures import DARK, blocks, boxes, gif, gif_frame, has_greys, ramp
from steps import Guest, Check, Step, expect, holds, same, shows

# They differ in a few bytes, so the bus adds little to their times.
A, B, C = (boxes((x, 8, x + 8, 16)) for x in (8, 16, 24))
SLACK_MS = 30


def plays(*wanted: tuple[Image.Image, int]) -> Check:
    """Between the first view and the last, these pictures were held for these times."""
    def check(step: Step) -> None:
        held = [(view.glass, after.ms - view.ms) for view, after in zip(step.film[1:], step.film[2:])
                if after.ms - view.ms > SLACK_MS and view.glass.getbbox()]
        expect(len(held) == len(wanted), f"{len(held)} frames were seen, not {len(wanted)}")
        for number, ((glass, ms), (picture, wanted_ms)) in enumerate(zip(held, wanted)):
            expect(same(glass, picture), f"frame {number} is wrong")
            expect(abs(ms - wanted_ms) <= SLACK_MS, f"frame {number} lasted {ms} ms")
    return check


def start(guest: Guest) -> None:
    guest.plug()
    guest.run("oledctl clear", shows(DARK))


def test_gif_delays_and_loops(guest: Guest) -> None:
    start(guest)
    frames = gif_frame(A, delay=20), gif_frame(B, delay=0), gif_frame(C, delay=40)
    once = [(A, 200), (B, 100), (C, 400)]
    guest.run(f"oledctl play {guest.file('once.gif', gif(*frames))}", plays(*once), shows(DARK),
              film=True)
    guest.run(f"cat {guest.file('twice.gif', gif(*frames, repeats=1))} | oledctl play",
              plays(*once * 2), film=True)
    guest.run(f"oledctl play --loop 2 --fps 8 {guest.file('ever.gif', gif(*frames, repeats=0))}",
              plays(*[(A, 125), (B, 125), (C, 125)] * 2), film=True)
    guest.run("oledctl play --keep once.gif", shows(C))


@pytest.mark.long
def test_gif_disposal(guest: Guest) -> None:
    start(guest)
    dot, half = boxes((0, 0, 8, 8), size=(8, 8)), boxes((8, 0, 16, 8), size=(16, 8))
    name = guest.file("layers.gif", gif(
        gif_frame(dot, (0, 0), disposal=1),
        gif_frame(half, (0, 0), disposal=3, black_is_clear=True),
        gif_frame(dot, (16, 0), disposal=2),
        gif_frame(half, (116, 60), disposal=1)))
    kept = (0, 0, 8, 8)
    once = [(boxes(kept), 200), (boxes(kept, (8, 0, 16, 8)), 200),
            (boxes(kept, (16, 0, 24, 8)), 200), (boxes(kept, (124, 60, 128, 64)), 200)]
    guest.run(f"oledctl play --loop 2 {name}", plays(*once * 2), film=True)


def test_raw_frames_are_paced_by_flips(guest: Guest) -> None:
    start(guest)
    frames = [blocks(seed, side=1) for seed in range(10)]
    name = guest.file("noise.raw", b"".join(frame.convert("L").tobytes() for frame in frames))
    # Had any two been merged, fewer than ten screens of 1024 bytes would have been sent.
    guest.run(f"oledctl get bytes; cat {name} | oledctl play --keep; oledctl get bytes",
              shows(frames[-1]),
              holds("every frame was sent", lambda s: int(s.out.split()[1]) -
                    int(s.out.split()[0]) > 10 * 1000))


@pytest.mark.long
def test_raw_formats(guest: Guest) -> None:
    start(guest)
    name = guest.file("abc.raw", A.tobytes() + B.tobytes() + C.tobytes())
    guest.run(f"oledctl play --raw monob --fps 5 {name}", plays((A, 200), (B, 200), (C, 200)),
              film=True)
    guest.run(f"oledctl play --keep --raw monow {name}", shows(ImageChops.invert(C)))
    name = guest.file("rgb.raw", blocks(1).resize((256, 128)).convert("RGB").tobytes())
    guest.run(f"oledctl play --keep --raw rgb24 --frame 256x128 - <{name}", shows(blocks(1)))
    guest.run(f"oledctl play --keep <{guest.file('ramp.raw', ramp().tobytes())}",
              has_greys(*range(16, 256, 32)))


@pytest.mark.long
def test_ctrl_c(guest: Guest) -> None:
    guest.plug()
    before = guest.run(f"oledctl show {guest.file('before.png', blocks(7))}", shows(blocks(7)))
    name = guest.file("endless.gif", gif(gif_frame(A), gif_frame(B), repeats=0))
    interrupt = "(sleep 2; kill -INT $$) & exec oledctl play"
    guest.run(f"{interrupt} {name}", shows(before),
              holds("it looped", lambda s: sum(same(v.glass, B) for v in s.film) > 3),
              holds("the panel stayed lit", lambda s: s.view.blinks == before.view.blinks),
              status=130, film=True)
    guest.run(f"mkfifo /tmp/stalled; exec 4<>/tmp/stalled; echo part of a frame >&4; "
              f"{interrupt} <&4", shows(before), status=130, film=True)


@pytest.mark.long
def test_bad_input(guest: Guest) -> None:
    guest.plug()
    guest.refuses("head -c 10000 /dev/zero | oledctl play", "1808 bytes into a frame of 8192",
                  "-pix_fmt")
    guest.refuses("oledctl play", "no frames")
    guest.refuses(f"oledctl play {guest.file('clip.mp4', bytes(4) + b'ftypisom')}", "not a GIF",
                  "ffmpeg .* -s 128x64")
    guest.refuses(f"oledctl play {guest.file('still.png', A)}", "oledctl show")
    moving = guest.file("moving.png", A, save_all=True, append_images=[B])
    guest.refuses(f"oledctl play {moving}", "animated PNG", "convert it to GIF")
    cut = guest.file("short.gif", gif(gif_frame(A), gif_frame(B))[:-100])
    guest.refuses(f"oledctl play {cut}", "broken: it ends too soon")
    guest.refuses(f"(sleep 1; benchctl clear) & oledctl play --loop 0 {guest.file('a.gif', A)}",
                  "1-003c has gone")
