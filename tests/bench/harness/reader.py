# SPDX-License-Identifier: GPL-2.0
"""Reading text off the glass, by matching each letter as Pillow draws it."""

import functools
from collections.abc import Iterable
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from steps import Check, Step, expect, same

FONTS = Path("/usr/share/fonts")
SPLEEN = {8: "spleen-5x8.pcf.gz", 12: "spleen-6x12.pcf.gz", 16: "spleen-8x16.pcf.gz",
          24: "spleen-12x24.pcf.gz", 32: "spleen-16x32.pcf.gz", 64: "spleen-32x64.pcf.gz"}
# oledctl has its own m and M in the smallest size. These are their rows, down to the baseline.
REDRAWN = {"m": "##.#. #.#.# #.#.# #.#.# #.#.#", "M": "#...# ##.## #.#.# #.#.# #...# #...#"}
Dots = frozenset[tuple[int, int]]


def dots_of(image: Image.Image, dx: int = 0, dy: int = 0) -> Dots:
    return frozenset((i % image.width + dx, i // image.width + dy)
                     for i, dot in enumerate(image.getdata()) if dot)


@functools.cache
def letter(font: str, size: int, character: str) -> tuple[Dots, int]:
    """Its dots from the start of its baseline, and its advance."""
    face = ImageFont.truetype(str(next(FONTS.rglob(font))), size, layout_engine=0)
    image = Image.new("1", (3 * size, 3 * size))
    ImageDraw.Draw(image).text((size, 2 * size), character, 255, face, anchor="ls")
    return dots_of(image, -size, -2 * size), round(face.getlength(character, "1"))


def trace(lit: Dots, letters: list[tuple[Dots, int]], x: int, y: int) -> Dots | None:
    """The dots of these letters, if they are all lit in a row from here."""
    if not letters:
        return frozenset()
    shape, advance = letters[0]
    if not all((x + dx, y + dy) in lit for dx, dy in shape):
        return None
    for slack in (0, 1, -1, 2):
        rest = trace(lit, letters[1:], x + advance + slack, y)
        if rest is not None:
            return rest | {(x + dx, y + dy) for dx, dy in shape}
    return None


def spells(lit: Dots, lines: tuple[str, ...], font: str, size: int) -> bool:
    """These lines, from the top, account for every dot."""
    if not lines:
        return not lit
    letters = [letter(font, size, character) for character in lines[0]]
    top = min((y for _, y in lit), default=0)
    anchor_x, anchor_y = min(letters[0][0])
    for x, y in lit:
        found = trace(lit, letters, x - anchor_x, y - anchor_y) if y <= top + 2 * size else None
        if found and min(y for _, y in found) == top and spells(lit - found, lines[1:], font, size):
            return True
    return False


def reads(*lines: str, sizes: range, font: str = "DejaVuSans.ttf", turn: int = 0) -> Check:
    """The glass has these lines, whole and crisp, at one of the sizes, and nothing else."""
    def check(step: Step) -> None:
        lit = dots_of(step.glass.rotate(turn, expand=True))
        expect(any(spells(lit, lines, font, size) for size in sizes),
               f"the glass does not read {lines} at a size in {sizes}")
    return check


def cells(text: str, size: int) -> Image.Image:
    """Lines of Spleen, as a terminal would set them."""
    face = ImageFont.truetype(str(next(FONTS.rglob(SPLEEN[size]))), size, layout_engine=0)
    lines = text.split("\n")
    image = Image.new("1", (round(face.getlength("0")) * max(map(len, lines)), size * len(lines)))
    for number, line in enumerate(lines):
        ImageDraw.Draw(image).text((0, size * number), line, 255, face)
        for column, character in enumerate(line):
            for up, row in enumerate(reversed(REDRAWN.get(character, "").split() if size == 8 else [])):
                for x, dot in enumerate(row):
                    image.putpixel((5 * column + x, 8 * number + 6 - up), 255 * (dot == "#"))
    return image


def find(glass: Image.Image, text: str,
         sizes: Iterable[int] = (8, 12, 16, 24, 32)) -> tuple[int, int, int, int] | None:
    """The box of its cells, where the glass has this text in Spleen of one of the sizes."""
    lit = dots_of(glass)
    for size in sizes:
        wanted = cells(text, size)
        dots = dots_of(wanted)
        (left, top, right, bottom), (first_x, first_y) = wanted.getbbox(), min(dots)
        for x, y in ((x - first_x, y - first_y) for x, y in sorted(lit)):
            if (all((x + dx, y + dy) in lit for dx, dy in dots) and len(dots) ==
                    len(dots_of(glass.crop((x + left, y + top, x + right, y + bottom))))):
                return x, y, x + wanted.width, y + wanted.height
    return None


def has(*texts: str) -> Check:
    return lambda step: [expect(find(step.glass, text), f"the glass lacks {text!r}")
                         for text in texts]


def lacks(*texts: str) -> Check:
    return lambda step: [expect(not find(step.glass, text), f"the glass has {text!r}")
                         for text in texts]


def has_only(text: str, size: int = 8) -> Check:
    """The glass is a terminal with this on it, wherever that is placed."""
    def ink(image: Image.Image) -> Image.Image:
        return image.crop(image.getbbox())

    return lambda step: expect(same(ink(step.glass), ink(cells(text, size))),
                               f"the glass does not read {text!r} in Spleen {size}")


def blobs(image: Image.Image) -> list[Dots]:
    """Each group of lit dots that touch, at a side or at a corner."""
    left, found = set(dots_of(image)), []
    while left:
        blob = [left.pop()]
        for x, y in blob:
            near = left.intersection((x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1))
            left -= near
            blob += near
        found.append(frozenset(blob))
    return found


def shape_of(blob: Dots) -> Dots:
    left, top = min(x for x, _ in blob), min(y for _, y in blob)
    return frozenset((x - left, y - top) for x, y in blob)


@functools.cache
def strokes() -> set[Dots]:
    """The separate parts of Spleen's characters, in every size that the status screen uses."""
    characters = [*map(chr, range(33, 127))]
    images = [cells(" ".join([*characters, "°"]), size) for size in SPLEEN if size < 64]
    # A few of the smallest letters, such as T, fill their cell and so join the next one in a word.
    wide = [one for one in characters if cells(one, 8).getbbox()[2] == 5]
    images.append(cells(" ".join(one + other for one in wide for other in characters), 8))
    figures = cells("0 1 2 3 4 5 6 7 8 9 :", 24)
    images += [figures.resize((2 * figures.width, 2 * figures.height)), cells("0 1 2 3 4 5 6 7 8 9 :", 64)]
    return {shape_of(blob) for image in images for blob in blobs(image)}


def is_bar_or_plate(shape: Dots) -> bool:
    """A box, with at most a dimmer or dotted track beside it; or a box with dark letters inside."""
    right, bottom = max(x for x, _ in shape), max(y for _, y in shape)
    box = {(x, y) for x in range(right + 1) for y in range(bottom + 1)}
    dark = box - shape
    return (dark == {(right, y) for y in range(bottom)} or
            all(0 < x < right and 0 < y < bottom for x, y in dark) and (not dark or right > 30))


def touching(glass: Image.Image) -> list[tuple[int, int]]:
    """Where the glass has a shape that is no whole stroke, bar or plate: two have fused, or one is cut."""
    return [min(blob) for blob in blobs(glass) if shape_of(blob) not in strokes() and
            not is_bar_or_plate(shape_of(blob))]
