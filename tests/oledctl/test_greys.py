# SPDX-License-Identifier: GPL-2.0
"""Panels with 16 levels."""

import base64
import io
import re
from itertools import groupby

from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageStat

from bench import Bench, Check, Step, expect, holds, prints, same, shows
from desk import Desk
from pictures import LEVELS, blocks, greys_of, levels, ramp
from reader import FONTS, has_only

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


def test_levels_come_out_exactly(desk: Desk) -> None:
    for seed, (glass, size) in enumerate(GLASSES.items()):
        desk.use_glass(glass, 16)
        for method, suffix in (("diffuse", "png"), ("ordered", "gif"), ("none", "bmp")):
            picture = levels(f"{seed}{method}", size)
            desk.run(f"oledctl show -d {method} {desk.file(f'levels.{suffix}', picture)}",
                     shows(picture))
    small = levels(0, (64, 16))
    nibbles = desk.file("nibbles.pgm", b"P5 64 16 15\n" + bytes(g // 17 for g in small.getdata()))
    desk.run(f"oledctl show --invert --rotate 90 {nibbles}", shows(
        ImageChops.invert(small).resize((256, 64), Image.NEAREST).rotate(-90, expand=True)))


def test_dithers_between_levels(desk: Desk) -> None:
    def is_between(step: Step) -> None:
        for band in range(8):
            grey, dots = 32 * band + 16, step.glass.crop((16 * band, 0, 16 * band + 16, 64))
            expect(greys_of(dots) == {grey // 17 * 17, grey // 17 * 17 + 17},
                   f"band {band} has the greys {greys_of(dots)}")
            expect(abs(ImageStat.Stat(dots).mean[0] - grey) < 1, f"band {band} is not {grey}")

    desk.use_glass("128x64", 16)
    name = desk.file("ramp.png", ramp())
    desk.run(f"oledctl show {name}", is_between)
    desk.run(f"oledctl show --dither ordered {name}", is_between)
    desk.run(f"oledctl show --dither none {name}", shows(ramp().point(lambda g: round(g / 17) * 17)))
    desk.run(f"oledctl show --threshold 100 {name}", shows(ramp().point(lambda g: 255 * (g >= 100))))


def test_art_stays_crisp(desk: Desk) -> None:
    art = blocks(5, (40, 20), 1).convert("L")
    desk.use_glass("128x128", 16)
    # Two tones that would be one level are told apart, as on a 1-bit panel.
    for tones, shown in (((0, 255), (0, 255)), ((30, 160), (34, 153)), ((100, 104), (0, 255))):
        name = desk.file("art.png", art.point(lambda dot, tones=tones: tones[bool(dot)]))
        wanted = Image.new("L", (128, 128))
        wanted.paste(art.point(lambda dot, shown=shown: shown[bool(dot)])
                     .resize((120, 60), Image.NEAREST), (4, 34))
        desk.run(f"oledctl show {name}", shows(wanted))
        desk.run(f"oledctl show --fit stretch {name}",
                 holds("it has two tones", lambda s, shown=shown: greys_of(s.glass) == set(shown)))


def test_outlines_are_smooth_and_pixel_fonts_crisp(desk: Desk) -> None:
    def is_as_pillow_draws_it(step: Step) -> None:
        face = ImageFont.truetype(str(next(FONTS.rglob("DejaVuSans.ttf"))), 40)
        wanted = Image.new("L", (64, 64))
        ImageDraw.Draw(wanted).text((8, 0), "S", 255, face)
        wanted = wanted.point(lambda grey: round(grey / 17) * 17)
        seen, wanted = (image.crop(image.getbbox()) for image in (step.glass, wanted))
        expect(seen.size == wanted.size and ImageChops.difference(seen, wanted).getextrema()[1] <= 34,
               "its edges are not those of the outline")

    desk.use_glass("256x64", 16)
    desk.run("oledctl text -s 40 S", is_as_pillow_draws_it, has_levels(12))
    lines = "\n".join(f"{number} modern burn, Illgjpqy O" * 2 for number in range(8))
    desk.run(f"oledctl text '{lines}'", has_only(lines))
    desk.run("oledctl text -s 32 -f Spleen 12:45", has_only("12:45", 32))
    desk.run("echo 12:45 | oledctl text --follow -s 20", has_levels(8))
    for symbol in "⚫😀":
        desk.run(f"oledctl text -s 40 -f 'Noto Color Emoji' {symbol}", has_levels(6),
                 holds("it is bright", lambda s: max(greys_of(s.glass)) == 255))


def has_a_scale(step: Step) -> None:
    """Some row or column goes through the levels in order, and each is several pixels long."""
    for glass in (step.glass, step.glass.transpose(Image.TRANSPOSE)):
        for y in range(glass.height):
            row = groupby(glass.crop((0, y, glass.width, y + 1)).convert("L").getdata())
            if bytes(LEVELS) in bytes(grey for grey, run in row if len(list(run)) >= 4):
                return
    expect(False, "there is no scale of the 16 levels")


def test_pattern(desk: Desk) -> None:
    for glass in GLASSES:
        desk.use_glass(glass)
        plain = desk.run("oledctl test").glass.convert("L")
        desk.use_glass(glass, 16)
        desk.run("oledctl test", has_a_scale, holds(
            "the scale hides nothing", lambda s, plain=plain: same(ImageChops.darker(s.glass, plain), plain)))


def test_on_the_glass(bench: Bench) -> None:
    bench.plug("ssd1322-256x64")
    first, second = levels(1, (256, 64)), levels(2, (256, 64))
    bench.run("oledctl list", prints("chip +SSD1322$", "size +256x64$", "levels +16$"))
    bench.refuses("oledctl set ticker left", "on the SSD1322 it can only be off", status=2)
    for user, depth in (("pi", 32), ("", 32), ("", 16), ("", 1)):
        picture = levels(f"{user}{depth}", (256, 64))
        bench.do(f"echo {depth} >/sys/class/graphics/fb0/bits_per_pixel")
        bench.run(f"oledctl show {bench.file(f'levels-{user}{depth}.png', picture)}; sleep 1",
                  shows(picture), user=user)
    frames = bench.file("levels.raw", first.tobytes() + second.tobytes())
    bench.run(f"oledctl play --keep --fps 5 <{frames}", shows(second), holds(
        "the first frame was shown", lambda s: any(same(v.glass, first) for v in s.film)), film=True)


def test_screenshot(bench: Bench) -> None:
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
        bench.plug(module)
        bench.run(f"oledctl show {bench.file(f'{module}.png', picture)}; {save}", shows(picture),
                  holds("the PNG is the picture", lambda s: same(
                      Image.open(io.BytesIO(base64.b64decode(s.out))), s.glass)))
    bench.run("oledctl screenshot", as_text)


def test_wide_glass_in_a_narrow_terminal(bench: Bench) -> None:
    picture = blocks(5, (256, 64), 4).convert("L").point(lambda dot: 153 * bool(dot))

    def is_in_two_parts(step: Step) -> None:
        rows = re.findall(r"│(.*)│", re.sub(r"\x1b.*?m", "", step.out))
        cells = "".join(left + right for left, right in zip(rows[:16], rows[16:]))
        expect(cells == "".join("⠀⣿"[bool(dot)] for dot in picture.resize((128, 16), Image.NEAREST).getdata()),
               "the braille is not the picture")

    bench.plug("ssd1322-256x64")
    bench.do("mkdir -p /dev/pts; mount -t devpts devpts /dev/pts")
    bench.run(f"oledctl show {bench.file('wide-glass.png', picture)}; "
              f"python3 {bench.file('narrow.py', IN_80_COLUMNS)}", is_in_two_parts)
