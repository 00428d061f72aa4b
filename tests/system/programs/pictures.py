# SPDX-License-Identifier: GPL-2.0
"""Usage: pictures.py make WIDTHxHEIGHT DIR | check WIDTHxHEIGHT DIR NAME...

make   writes the files that the programs are given.
check  succeeds if the pictures of the glass in DIR are the named ones, in order.
"""

import random
import sys
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw

FRAMES = ("one", "two", "three")
# The layout of benchctl's PNGs.
DOT, MARGIN = 4, 8


def picture(name, size):
    """Noise, in which any misplaced pixel shows, under a label for whoever looks at it."""
    rng = random.Random(name)
    if name == "still":
        # Each channel alone lights some pixels, and the levels straddle the threshold.
        levels = bytes(rng.choices((0, 127, 128, 255), (2, 2, 1, 1), k=3 * size[0] * size[1]))
        image = Image.frombytes("RGB", size, levels)
    else:
        levels = bytes(rng.choices((0, 255), k=size[0] * size[1]))
        image = Image.frombytes("L", size, levels).convert("RGB")
    draw = ImageDraw.Draw(image)
    draw.fontmode = "1"
    draw.rectangle((4, 4, 40, 18), "black")
    draw.text((8, 6), name, "white")
    return image


def lit(image):
    """The documented default: a pixel is lit if red, green or blue is 128 or more."""
    red, green, blue = image.split()
    return ImageChops.lighter(ImageChops.lighter(red, green), blue).point(lambda v: v // 128)


def write_clip(path, size):
    """A frame a second, at twice the panel's size so that the player has to scale it."""
    width, height = 2 * size[0], 2 * size[1]
    with path.open("wb") as clip:
        clip.write(f"YUV4MPEG2 W{width} H{height} F1:1 Ip A1:1 C420jpeg\n".encode())
        # ffmpeg 7 does not wait before a clip's last frame, so that one is a repeat.
        for name in (*FRAMES, FRAMES[-1]):
            luma = lit(picture(name, size)).point(lambda v: 235 if v else 16)
            clip.write(b"FRAME\n" + luma.resize((width, height), Image.NEAREST).tobytes())
            clip.write(b"\x80" * (width * height // 2))


def make(size, folder):
    picture("still", size).save(folder / "picture.png")
    (folder / "idle.raw").write_bytes(picture("idle", size).tobytes("raw", "BGRX"))
    write_clip(folder / "clip.y4m", size)


def read_glass(path, size):
    image = Image.open(path).convert("RGB")
    dots = image.crop((MARGIN, MARGIN, image.width - MARGIN, image.height - MARGIN))
    if dots.size != (size[0] * DOT, size[1] * DOT):
        sys.exit(f"{path} is not a glass of {size[0]}x{size[1]}")
    return lit(dots.resize(size, Image.NEAREST)).tobytes()


def identify(path, size):
    glass = read_glass(path, size)
    known = {name: lit(picture(name, size)).tobytes() for name in ("idle", "still", *FRAMES)}
    known["dark"] = bytes(len(glass))
    wrong, name = min((sum(a != b for a, b in zip(glass, pixels)), name)
                      for name, pixels in known.items())
    return f"{name}({wrong} pixels differ in {path.name})" if wrong else name


def check(size, folder, wanted):
    seen = [identify(path, size) for path in sorted(folder.glob("*.png"))]
    # Programs clear the screen as they start and stop, for as long as they like.
    if [name for name in seen if name != "dark"] != wanted:
        sys.exit(f"the glass showed: {' '.join(seen)}\nand should show: {' '.join(wanted)}")


def main(verb, geometry, folder, *names):
    size = tuple(map(int, geometry.split("x")))
    if verb == "make":
        make(size, Path(folder))
    else:
        check(size, Path(folder), list(names))


if __name__ == "__main__":
    main(*sys.argv[1:])
