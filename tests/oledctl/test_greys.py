# SPDX-License-Identifier: GPL-2.0
"""Panels with 16 levels."""

import base64
import io
import re
from itertools import groupby

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageStat

from host import Host
from pictures import LEVELS, blocks, greys_of, levels, ramp
from reader import FONTS, has_only
from steps import Guest, Check, Step, expect, holds, prints, same, shows

GLASSES = {"128x128": (128, 128), "256x64": (256, 64), "64x256": (64, 256)}
IN_80_COLUMNS = b"""
import contextlib, os, subprocess, termios
screen, terminal = os.openpty()
termios.tcsetwinsize(terminal, (24, 80))
subprocess.Popen(["oledctl", "screenshot"], stdout=terminal)
os.close(terminal)
with contextlib.suppress(OSError):
    while os.write(1, os.read(screen, 4096)):
        pass
"""


def has_levels(least: int) -> Check:
    return holds(f"it has {least} or more of the 16 levels, and no other grey",
                 lambda s: len(greys_of(s.glass)) >= least and greys_of(s.glass) <= set(LEVELS))


def test_levels_come_out_exactly(host: Host) -> None:
    for seed, (glass, size) in enumerate(GLASSES.items()):
        host.use_glass(glass, 16)
        for method, suffix in (("diffuse", "png"), ("ordered", "gif"), ("none", "bmp")):
            picture = levels(f"{seed}{method}", size)
            host.run(f"oledctl show -d {method} {host.file(f'levels.{suffix}', picture)}",
                     shows(picture))
    small = levels(0, (64, 16))
    nibbles = host.file("nibbles.pgm", b"P5 64 16 15\n" + bytes(g // 17 for g in small.getdata()))
    host.run(f"oledctl show --invert --rotate 90 {nibbles}", shows(
        ImageChops.invert(small).resize((256, 64), Image.NEAREST).rotate(-90, expand=True)))


def test_dithers_between_levels(host: Host) -> None:
    def is_between(step: Step) -> None:
        for band in range(8):
            grey, dots = 32 * band + 16, step.glass.crop((16 * band, 0, 16 * band + 16, 64))
            expect(greys_of(dots) == {grey // 17 * 17, grey // 17 * 17 + 17},
                   f"band {band} has the greys {greys_of(dots)}")
            expect(abs(ImageStat.Stat(dots).mean[0] - grey) < 1, f"band {band} is not {grey}")

    host.use_glass("128x64", 16)
    name = host.file("ramp.png", ramp())
    host.run(f"oledctl show {name}", is_between)
    host.run(f"oledctl show --dither ordered {name}", is_between)
    host.run(f"oledctl show --dither none {name}", shows(ramp().point(lambda g: round(g / 17) * 17)))
    host.run(f"oledctl show --threshold 100 {name}", shows(ramp().point(lambda g: 255 * (g >= 100))))


def test_art_stays_crisp(host: Host) -> None:
    art = blocks(5, (40, 20), 1).convert("L")
    host.use_glass("128x128", 16)
    # Two tones that would be one level are told apart, as on a 1-bit panel.
    for tones, shown in (((0, 255), (0, 255)), ((30, 160), (34, 153)), ((100, 104), (0, 255))):
        name = host.file("art.png", art.point(lambda dot, tones=tones: tones[bool(dot)]))
        wanted = Image.new("L", (128, 128))
        wanted.paste(art.point(lambda dot, shown=shown: shown[bool(dot)])
                     .resize((120, 60), Image.NEAREST), (4, 34))
        host.run(f"oledctl show {name}", shows(wanted))
        host.run(f"oledctl show --fit stretch {name}",
                 holds("it has two tones", lambda s, shown=shown: greys_of(s.glass) == set(shown)))


def test_outlines_are_smooth_and_pixel_fonts_crisp(host: Host) -> None:
    def is_as_pillow_draws_it(step: Step) -> None:
        face = ImageFont.truetype(str(next(FONTS.rglob("DejaVuSans.ttf"))), 40)
        wanted = Image.new("L", (64, 64))
        ImageDraw.Draw(wanted).text((8, 0), "S", 255, face)
        wanted = wanted.point(lambda grey: round(grey / 17) * 17)
        seen, wanted = (image.crop(image.getbbox()) for image in (step.glass, wanted))
        expect(seen.size == wanted.size and ImageChops.difference(seen, wanted).getextrema()[1] <= 34,
               "its edges are not those of the outline")

    host.use_glass("256x64", 16)
    host.run("oledctl text -s 40 S", is_as_pillow_draws_it, has_levels(12))
    lines = "\n".join(f"{number} modern burn, Illgjpqy O" * 2 for number in range(8))
    host.run(f"oledctl text '{lines}'", has_only(lines))
    host.run("oledctl text -s 32 -f Spleen 12:45", has_only("12:45", 32))
    host.run("echo 12:45 | oledctl text --follow -s 20", has_levels(8))
    for symbol in "⚫😀":
        host.run(f"oledctl text -s 40 -f 'Noto Color Emoji' {symbol}", has_levels(6),
                 holds("it is bright", lambda s: max(greys_of(s.glass)) == 255))


def has_a_scale(step: Step) -> None:
    """Some row or column goes through the levels in order, and each is several pixels long."""
    for glass in (step.glass, step.glass.transpose(Image.TRANSPOSE)):
        for y in range(glass.height):
            row = groupby(glass.crop((0, y, glass.width, y + 1)).convert("L").getdata())
            if bytes(LEVELS) in bytes(grey for grey, run in row if len(list(run)) >= 4):
                return
    expect(False, "there is no scale of the 16 levels")


def test_pattern(host: Host) -> None:
    for glass in GLASSES:
        host.use_glass(glass)
        plain = host.run("oledctl test").glass.convert("L")
        host.use_glass(glass, 16)
        host.run("oledctl test", has_a_scale, holds(
            "the scale hides nothing", lambda s, plain=plain: same(ImageChops.darker(s.glass, plain), plain)))


def test_on_the_glass(guest: Guest) -> None:
    guest.plug("ssd1322-256x64")
    first, second = levels(1, (256, 64)), levels(2, (256, 64))
    guest.run("oledctl list", prints("chip +SSD1322$", "size +256x64$", "levels +16$"))
    guest.refuses("oledctl set ticker left", "on the SSD1322 it can only be off", status=2)
    for user, depth in (("pi", 32), ("", 32), ("", 16), ("", 1)):
        picture = levels(f"{user}{depth}", (256, 64))
        guest.do(f"echo {depth} >/sys/class/graphics/fb0/bits_per_pixel")
        guest.run(f"oledctl show {guest.file(f'levels-{user}{depth}.png', picture)}; sleep 1",
                  shows(picture), user=user)
    frames = guest.file("levels.raw", first.tobytes() + second.tobytes())
    guest.run(f"oledctl play --keep --fps 5 <{frames}", shows(second), holds(
        "the first frame was shown", lambda s: any(same(v.glass, first) for v in s.film)), film=True)


@pytest.mark.long
def test_screenshot(guest: Guest) -> None:
    def as_text(step: Step) -> None:
        """As a terminal of 256 colours would draw it."""
        greys = {16: 0, 231: 255} | {232 + n: 8 + 10 * n for n in range(24)}
        seen: list[int] = []
        for line in step.out.splitlines()[1:-1]:
            cells = [(cell, greys[int(ink)], greys[int(paper)]) for ink, paper, run in
                     re.findall(r"\x1b\[38;5;(\d+);48;5;(\d+)m([ ▀▄█]+)", line) for cell in run]
            seen += [ink if cell in half else paper for half in ("▀█", "▄█") for cell, ink, paper in cells]
        expect([round(grey / 17) * 17 for grey in seen] == list(picture.getdata()),
               "the text is not the picture")

    save = "oledctl screenshot /tmp/$$.png && base64 /tmp/$$.png"
    for module, picture in (("sh1107-128x128", blocks(3, (128, 128), 1)),
                            ("ssd1327-128x128", levels(3, (128, 128)))):
        guest.plug(module)
        guest.run(f"oledctl show {guest.file(f'{module}.png', picture)}; {save}", shows(picture),
                  holds("the PNG is the picture", lambda s: same(
                      Image.open(io.BytesIO(base64.b64decode(s.out))), s.glass)))
    guest.run("oledctl screenshot", as_text)


@pytest.mark.long
def test_wide_glass_in_a_narrow_terminal(guest: Guest) -> None:
    picture = blocks(5, (256, 64), 4).convert("L").point(lambda dot: 153 * bool(dot))

    def is_in_two_parts(step: Step) -> None:
        rows = re.findall(r"│(.*)│", re.sub(r"\x1b.*?m", "", step.out))
        cells = "".join(left + right for left, right in zip(rows[:16], rows[16:]))
        expect(cells == "".join("⠀⣿"[bool(dot)] for dot in picture.resize((128, 16), Image.NEAREST).getdata()),
               "the braille is not the picture")

    guest.plug("ssd1322-256x64")
    guest.do("mkdir -p /dev/pts; mount -t devpts devpts /dev/pts")
    guest.run(f"oledctl show {guest.file('wide-glass.png', picture)}; "
              f"python3 {guest.file('narrow.py', IN_80_COLUMNS)}", is_in_two_parts)
