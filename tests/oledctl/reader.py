# SPDX-License-Identifier: GPL-2.0
"""Reading text off the glass, by matching each letter as Pillow draws it."""

import functools
import os
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from bench import Check, Step, expect

FONTS = Path(os.environ["SYSROOT"], "usr/share/fonts")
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
