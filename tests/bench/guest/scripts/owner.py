# SPDX-License-Identifier: GPL-2.0
"""Usage: owner.py PRODUCT:BUS:DEGREES...   In the guest: set up each module as its owner would.

The owner knows nothing of the module but its pins, its shape and, on SPI, its label. They compare
the glass, as it is mounted, with what the terminal shows. Prints the line that resulted, how many
questions it took besides the speed, how many levels the trial showed, and whether the line gives that picture.
With COMPLAINTS in the environment, it also prints what the model reports.
"""

import os
import subprocess
import sys
from pathlib import Path

CONFIG = Path("/boot/firmware/config.txt")
# For each row of a braille character, its two dots.
DOTS = [{0x2800 + cell: f"{cell >> left & 1}{cell >> right & 1}" for cell in range(256)}
        for left, right in ((0, 3), (1, 4), (2, 5), (6, 7))]
LIT = str.maketrans("23456789abcdef", "1" * 14)


def turned(rows, degrees):
    """To the left."""
    if degrees >= 180:
        rows = [row[::-1] for row in rows[::-1]]
    pixels, width = "".join(rows), len(rows[0])
    return [pixels[x::width] for x in reversed(range(width))] if degrees % 180 else rows


def glass(degrees):
    """A hex digit for each pixel."""
    _, width, height, *_, digits = subprocess.check_output(["benchctl", "look", "0"], text=True).split()
    width, height = int(width), int(height)
    if len(digits) < width * height:
        digits = f"{int(digits, 16):0{width * height}b}"
    return turned([digits[at:at + width] for at in range(0, len(digits), width)], degrees)


def from_afar(rows):
    """Without greys. Large glass is halved, as the terminal halves it."""
    rows = [row.translate(LIT) for row in rows]
    if len(rows) <= 64 and len(rows[0]) <= 128:
        return rows
    pairs = (int(upper, 2) | int(lower, 2) for upper, lower in zip(rows[::2], rows[1::2]))
    return [f"{pair | pair >> 1:0{len(rows[0])}b}"[1::2] for pair in pairs]


def drawing(text):
    lines = [line.strip("│") for line in text.splitlines() if line.startswith("│")]
    return [line.translate(dots) for line in lines for dots in DOTS]


def verdict(seen, wanted):
    if from_afar(seen) == wanted:
        return "Yes"
    if from_afar(turned(seen, 180)) == wanted:
        return "upside down"
    if wanted in (from_afar([row[::-1] for row in seen]), from_afar(seen[::-1])):
        return "mirror"
    side = from_afar(turned(seen, 90))
    return "on its side" if wanted in (side, turned(side, 180)) else "No:"


def answer(text, product, bus, seen):
    """A letter, or words from the answer to choose."""
    chip, lit = product.split("-")[0].upper(), any(row.strip("0") for row in seen)
    if "How many pins" in text:
        return "SPI" if bus == "spi" else "I2C"
    if "most like" in text:
        return chip if chip in text else "most are"
    if "look like now" in text:
        return "Lit" if lit else "a square" if len(seen) == len(seen[0]) else "oblong"
    if "Is any of the panel lit" in text:
        return "y" if lit else "n"
    if "400 kHz?" in text:
        return ""
    return "y" if "Write this" in text else verdict(seen, drawing(text))


def typed(words, text):
    if "(y or n" in text:
        return words
    return next(line.split()[0] for line in text.splitlines() if line[:2] == "  " and words in line)


def set_up(product, bus, degrees):
    CONFIG.write_text("dtparam=audio=on\n")
    os.environ["PRODUCT"] = product
    subprocess.run(["benchctl", *(["clear"] if bus == "spi" else ["bare", product])], check=True)
    output, accepted, questions = b"", [], 0
    with subprocess.Popen(["oledctl", "setup"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          bufsize=0) as setup:
        while more := setup.stdout.read(65536):
            output += more
            if not output.endswith(b"\n> "):
                continue
            text, output, questions = output.decode(), b"", questions + (b"kHz" not in output)
            looks = any(words in text for words in ("look like now", "panel lit", "panel show"))
            seen = glass(degrees) if looks else []
            words = answer(text, product, bus, seen)
            if words == "Yes":
                accepted = seen
            if seen and "COMPLAINTS" in os.environ:
                for complaint in subprocess.check_output(["client", "complaints"], text=True).splitlines():
                    print(product, "when flooded:" if "look like now" in text else "complains:", complaint)
            setup.stdin.write(f"{typed(words, text)}\n".encode())
    # As at the next boot.
    line = CONFIG.read_text().splitlines()[-1]
    subprocess.run(["dtoverlay", *line.removeprefix("dtoverlay=").split(",")], check=True)
    subprocess.run(["oledctl", "test"], stdout=subprocess.DEVNULL, check=True)
    right = b"ready" in output and not setup.returncode and glass(degrees) == accepted
    print(product, bus, degrees, line, questions, len(set("".join(accepted))),
          "right" if right else "wrong")


CONFIG.parent.mkdir(parents=True, exist_ok=True)
for case in sys.argv[1:]:
    name, wires, mounting = case.split(":")
    set_up(name, wires, int(mounting))
CONFIG.unlink()
