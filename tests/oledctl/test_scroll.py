# SPDX-License-Identifier: GPL-2.0
"""oledctl text --scroll."""

import io

from PIL import Image

from host import Host
from reader import cells, find, has, has_only
from steps import Guest, Step, expect, holds, same, shows

TITLE = "Bohemian Rhapsody, live"
SIGNATURE = b"\x89PNG"


def film(host: Host, seconds: float, options: str) -> list[Image.Image]:
    """Every frame, since standard output gets one picture after another."""
    host.run(f"""rm -f film; "$OLEDCTL" text --scroll -o - {options} >film &
                 until [ -s film ] || ! kill -0 $!; do sleep 0.05; done
                 sleep {seconds}; kill $!; wait $! 2>/dev/null""", status=143)
    return [Image.open(io.BytesIO(SIGNATURE + rest)).convert("1")
            for rest in (host.files / "film").read_bytes().split(SIGNATURE)[1:]]


def test_a_wide_line_goes_round(host: Host) -> None:
    frames = film(host, 3.6, "--glass 32x16 -s 8 -a left --lines Hi 'Wide title'")
    line = cells("Wide title", 8)
    loop = Image.new("1", (120, 8))
    loop.paste(line, (0, 0)), loop.paste(line, (60, 0))
    views = [loop.crop((x, 0, x + 32, 8)).tobytes() for x in range(60)]
    seen = [frame.crop((0, 8, 32, 16)).tobytes() for frame in frames]
    expect(set(seen) <= set(views), "a frame is not a part of the line")
    offsets = [views.index(view) for view in seen]
    expect(offsets[0] == offsets[-1] == 0, "it does not start and end at the beginning")
    expect(offsets[:-1] == sorted(offsets[:-1]) or 0 in offsets[1:-1], "it does not move to the left")
    expect(max(offsets) > 30 and offsets[1] < offsets[2], "the end of the line never shows")
    expect(all(find(frame, "Hi") == (0, 0, 10, 8) for frame in frames), "the short line moves")


def test_right_to_left_text_moves_to_the_right(host: Host) -> None:
    first, moved, *_ = film(host, 1.5, "--glass 64x32 'שלום עולם ומלואו'")
    expect(any(same(first.crop((0, 0, 64 - step, 32)), moved.crop((step, 0, 64, 32))) for step in range(1, 20)),
           "it does not move to the right")


def test_what_fits_stands_still(host: Host) -> None:
    host.run("oledctl text --scroll 192.168.178.23", shows(host.run("oledctl text 192.168.178.23")))
    host.run(f"oledctl text --scroll -s 8 {TITLE}", has_only(TITLE))
    host.refuses("oledctl text --scroll --follow", "not both", status=2)


def test_on_the_glass(guest: Guest) -> None:
    def shows_the_end(step: Step) -> None:
        expect(any(find(view.glass, "live", (16,)) for view in step.film[-12::3]), "the end never shows")

    guest.plug("ssd1306-128x32")
    guest.run(f"timeout 3.5 oledctl text --scroll -f Spleen -s 16 {TITLE}", shows_the_end, has("Bohemian"),
              holds("it moves smoothly", lambda s: len(s.film) > 40), status=143, user="pi", film=True)
