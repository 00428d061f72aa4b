# SPDX-License-Identifier: GPL-2.0
"""Pictures to send, and ways to judge those that come back. None of it uses oledctl."""

import random
import struct
import zlib

from PIL import Image, ImageDraw, ImageStat

from steps import Check, Step, expect

SIZE = (128, 64)
DARK = Image.new("1", SIZE)
LIT = Image.new("1", SIZE, 255)
LEVELS = range(0, 256, 17)
Box = tuple[int, int, int, int]


def blocks(seed: int, size: tuple[int, int] = SIZE, side: int = 8) -> Image.Image:
    """Random squares: like no turn or mirror of itself and, at 8, unharmed by JPEG."""
    cells = Image.new("1", (size[0] // side, size[1] // side))
    cells.putdata(random.Random(seed).choices((0, 255), k=cells.width * cells.height))
    return cells.resize(size, Image.NEAREST)


def levels(seed: int | str, size: tuple[int, int]) -> Image.Image:
    """Each pixel is one of the 16 levels, at random."""
    return Image.frombytes("L", size, bytes(random.Random(seed).choices(LEVELS, k=size[0] * size[1])))


def greys_of(image: Image.Image) -> set[int]:
    return set(image.convert("L").getdata())


def boxes(*lit: Box, size: tuple[int, int] = SIZE) -> Image.Image:
    image = Image.new("1", size)
    for box in lit:
        image.paste(255, box)
    return image


def placed(image: Image.Image, at: tuple[int, int], background: int = 0) -> Image.Image:
    whole = Image.new("1", SIZE, background)
    whole.paste(image, at)
    return whole


def ramp() -> Image.Image:
    """Eight upright bands of grey, from 16 to 240."""
    image = Image.new("L", SIZE)
    for band in range(8):
        ImageDraw.Draw(image).rectangle((16 * band, 0, 16 * band + 15, 63), 32 * band + 16)
    return image


def has_greys(*greys: float) -> Check:
    """The dots of each upright band average to its grey."""
    def check(step: Step) -> None:
        width = step.glass.width // len(greys)
        for band, grey in enumerate(greys):
            dots = step.glass.crop((band * width, 0, (band + 1) * width, step.glass.height))
            mean = ImageStat.Stat(dots.convert("L")).mean[0]
            expect(abs(mean - grey) < 6, f"band {band} averages {mean:.0f}, not {grey}")
    return check


def png(size: tuple[int, int], depth: int, colour: int, rows: bytes, interlace: int = 0) -> bytes:
    """For what Pillow will not write."""
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = struct.pack(">IIBBBBB", *size, depth, colour, 0, 0, interlace)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header) +
            chunk(b"IDAT" + zlib.compress(rows)) + chunk(b"IEND"))


def gif_frame(image: Image.Image, at: tuple[int, int] = (0, 0), delay: int = 20, disposal: int = 1,
              black_is_clear: bool = False) -> bytes:
    """Pillow rearranges frames as it sees fit, so they are written here, uncompressed."""
    indices = bytes(bool(dot) for dot in image.getdata())
    # With a clear code this often, the codes stay 8 bits wide.
    codes = b"".join(b"\x80" + indices[i:i + 100] for i in range(0, len(indices), 100)) + b"\x81"
    parts = (codes[i:i + 255] for i in range(0, len(codes), 255))
    return (struct.pack("<3sBHBB", b"\x21\xf9\x04", disposal << 2 | black_is_clear, delay, 0, 0) +
            struct.pack("<c4HBB", b",", *at, *image.size, 0, 7) +
            b"".join(bytes([len(part)]) + part for part in parts) + b"\0")


def gif(*frames: bytes, repeats: int | None = None, size: tuple[int, int] = SIZE) -> bytes:
    head = b"GIF89a" + struct.pack("<HH3B", *size, 0x80, 0, 0) + b"\0\0\0\xff\xff\xff"
    if repeats is not None:
        head += b"\x21\xff\x0bNETSCAPE2.0\x03\x01" + struct.pack("<HB", repeats, 0)
    return head + b"".join(frames) + b";"
